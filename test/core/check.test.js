import {defineCatalog, defineComponent} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import fc from 'fast-check';
import * as z from 'zod';
import {codes, pushed} from '../support/client.js';
import {
  column,
  component,
  create,
  define,
  remove,
  surface,
  text,
  write,
} from '../support/messages.js';

const hundred = (make) => Array.from({length: 100}, (_, index) => make(index));

test('check compiles only the components in its input', () => {
  const compiled = new Set();
  const Probe = defineComponent({
    name: 'Probe',
    props: z.object({name: z.string().refine((name) => compiled.add(name))}),
    render: () => '',
  });
  const catalog = defineCatalog({id: 'probes', extends: basicCatalog, components: [Probe]});
  const probe = (name) => component(name, 'Probe', {name});
  const names = hundred((index) => `old-${index}`);
  const client = pushed(
    [create({catalogId: 'probes'}), define([column('root', names), ...names.map(probe)])],
    {catalogs: [catalog]},
  );
  assert.equal(compiled.size, 100);
  compiled.clear();
  const {changes} = client.check(define([probe('new')]));
  assert.deepEqual(changes, [{kind: 'added', surfaceId: 's', componentId: 'new'}]);
  assert.deepEqual([...compiled], ['new']);
});

test('check reads only the rows that its input writes to', () => {
  const client = pushed(surface([text('root', 'Rows')], {rows: hundred(() => ({name: 'a'}))}));
  const read = new Set();
  for (const [index, row] of client.getSurface('s').data.peek(['rows']).entries())
    Object.defineProperty(row, 'name', {get: () => read.add(index) && 'a'});
  const {changes} = client.check(write('/rows/7/name', 'b'));
  assert.deepEqual(changes, [{kind: 'changed', surfaceId: 's', path: '/rows/7/name'}]);
  assert.deepEqual([...read], [7]);
});

test('check looks only at the surfaces that its input names', (context) => {
  const client = pushed(hundred((index) => create({surfaceId: index ? `other-${index}` : 's'})));
  const spies = client.surfaces.map((each) => context.mock.method(each, 'definitions'));
  assert.equal(client.check(write('/a', 1)).changes.length, 1);
  assert.deepEqual(
    spies.flatMap(({mock}, index) => (mock.callCount() ? index : [])),
    [0],
  );
});

test('check blames its input for a new cycle, and not for an old one', () => {
  const client = pushed(surface([column('root', ['loop', 'b']), column('loop', ['loop'])]));
  assert.deepEqual(codes(client), ['CYCLIC_REFERENCE']);
  assert.deepEqual(client.check(define([column('b', ['c']), text('c', 'C')])).errors, []);
  const {errors} = client.check(define([column('b', ['b'])]));
  assert.deepEqual(
    errors.map(({code, componentId}) => [code, componentId]),
    [['CYCLIC_REFERENCE', 'b']],
  );
});

test('check foretells what push does, and leaves the surfaces as they are', () => {
  const id = fc.constantFrom('a', 'b', 'c', 'd');
  const path = fc.constantFrom('/', '/rows', '/rows/0', '/rows/0/name', '/rows/2/name', '/x/y');
  const value = fc.constantFrom(undefined, 'text', {}, {name: 'n'}, [], [{}, {}, {}, {}, {}, {}]);
  const message = fc.oneof(
    {arbitrary: fc.tuple(path, value).map((args) => write(...args)), weight: 6},
    {arbitrary: id.map((each) => define([text(each, {path: 'name'})])), weight: 3},
    {arbitrary: fc.constantFrom(remove(), create(), create({surfaceId: 'new'})), weight: 1},
  );
  const components = [
    column('root', ['title', 'list']),
    text('title', 'Rows'),
    column('list', {componentId: 'a', path: '/rows'}),
    text('a', 'A'),
  ];
  const start = surface(components, {rows: [{name: 'first'}, {name: 'second'}]});
  const policy = {limits: {componentsPerSurface: 6, elementsPerSurface: 8}};
  const faults = (errors) => errors.map(({code, message}) => [code, message]);
  fc.assert(
    fc.property(fc.array(message, {minLength: 1, maxLength: 6}), (input) => {
      const [client, proposing] = [pushed(start, {policy}), pushed(start, {policy})];
      const before = client.save();
      const {errors, changes} = client.check(input);
      assert.deepEqual([client.save(), client.errors], [before, []]);

      proposing.review = true;
      proposing.push(input);
      assert.deepEqual(changes, proposing.proposal?.changes ?? []);
      client.push(input);
      const refused = client.errors.filter(({severity}) => severity === 'error');
      assert.deepEqual(faults(errors), faults(refused));
    }),
    {seed: 1, numRuns: 500},
  );
});
