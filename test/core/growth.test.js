// The short cuts that keep large inputs cheap must give the results of the long way.
import assert from 'node:assert/strict';
import {test} from 'node:test';
import fc from 'fast-check';
import {codes, importSource, newClient} from '../support/client.js';
import {column, component, create, define, text, write} from '../support/messages.js';

test('a Table that sorts only its changed cells has the order of a fresh sort', async () => {
  const {RowOrder} = await importSource('components/extended/table/row-order.ts');
  const cell = fc.constantFrom(1, 2, 10, '$3', 'a', 'B', 'b10', 'b9', '2026-01-02', '', null, [1]);
  const versions = fc.array(fc.array(cell, {maxLength: 12}), {maxLength: 5});
  fc.assert(
    fc.property(versions, fc.boolean(), (versions, isDescending) => {
      const kept = new RowOrder('en', isDescending);
      for (const cells of versions)
        assert.deepEqual(kept.sort(cells), new RowOrder('en', isDescending).sort(cells));
    }),
    {seed: 4, numRuns: 300},
  );
  assert.deepEqual(new RowOrder('en', true).sort(['', 'a', 1, '$3', 1]), [3, 2, 4, 1, 0]);
});

for (const [change, isRefused] of [
  [write('/form/note', 'b'), false],
  [define([text('note', 'Other')]), false],
  [write('/form/rows/0/name', 'b'), true],
  [write('/form/rows/1', {name: 'b'}), true],
  [write('/form', {}), true],
  [write('/form/rows/0/unread', 1), false],
  [write('/isShown', false), true],
  [define([text('name', 'Other')]), true],
  [define([column('note', ['rows'])]), true],
])
  test(`beside a locked List, ${JSON.stringify(change)} is ${isRefused ? 'refused' : 'taken'}`, async () => {
    const client = newClient({policy: {protect: {rows: 'locked'}}});
    client.push(
      [
        create(),
        write('/', {isShown: true, form: {note: 'a', rows: [{name: 'a'}]}}),
        define([
          column('root', ['note', 'rows'], {visible: {path: '/isShown'}}),
          text('note', {path: '/form/note'}),
          component('rows', 'List', {children: {componentId: 'name', path: '/form/rows'}}),
          text('name', {path: 'name'}),
        ]),
      ],
      {trusted: true},
    );
    client.push(change);
    await client.whenSettled();
    assert.deepEqual(codes(client), isRefused ? ['POLICY_VIOLATION'] : []);
  });

for (const [change, isRefused] of [
  [write('/rows/1999/name', 'b'), true],
  [write('/rows/1999/rows/0/name', 'b'), true],
  [write('/rows/1999/rows/0/name', null), true],
  [write('/rows/1999/rows/1', {}), true],
  [write('/rows/1999/rows/0/unread', 'b'), false],
])
  test(`at the end of a locked tree with more rows than a surface may show at once, ${JSON.stringify(change)} is ${isRefused ? 'refused' : 'taken'}`, () => {
    const client = newClient({
      policy: {protect: {root: 'locked'}, limits: {elementsPerSurface: 4000}},
    });
    const rows = Array.from({length: 2000}, () => ({name: 'a', rows: [{name: 'a'}]}));
    const components = [
      component('root', 'List', {children: {componentId: 'row', path: 'rows'}}),
      column('row', ['name', 'inner']),
      text('name', {path: 'name'}),
      component('inner', 'Column', {children: {componentId: 'row', path: 'rows'}}),
    ];
    client.push([create(), write('/', {rows}), define(components)], {trusted: true});
    assert.deepEqual(codes(client), []);
    client.push(change);
    assert.deepEqual(codes(client), isRefused ? ['POLICY_VIOLATION'] : []);
  });

function withRepeatedPrice(level, count) {
  const client = newClient({policy: {protect: {price: level}, limits: {elementsPerSurface: 2000}}});
  const rows = Array.from({length: count}, (_, index) => ({price: index % 2, shows: index !== 1}));
  const components = [
    component('root', 'List', {children: {componentId: 'row', path: '/rows'}}),
    column('row', ['name', 'price'], {visible: {path: 'shows'}}),
    text('name', {path: 'name'}),
    text('price', {path: 'price'}),
  ];
  client.push([create(), write('/', {rows}), define(components)], {trusted: true});
  assert.deepEqual(codes(client), []);
  return client;
}

for (const [level, change, isRefused] of [
  ['locked', write('/rows/2999/price', 0), true],
  ['locked', write('/rows/2999/shows', false), true],
  ['locked', write('/rows/3000', {price: 0, shows: true}), true],
  ['locked', write('/rows/2999/name', 'b'), false],
  [['style'], write('/rows/2999/price', 0), true],
  [['style'], write('/rows/2999/name', 'b'), false],
  [['props'], write('/rows/2999/shows', false), true],
  [['props'], write('/rows/2999/price', 7), false],
  [['props'], write('/rows/3000', {price: 7, shows: true}), false],
])
  test(`far down a List that repeats a component protected as ${level}, ${JSON.stringify(change)} is ${isRefused ? 'refused' : 'taken'}`, () => {
    const client = withRepeatedPrice(level, 3000);
    client.push(change);
    assert.deepEqual(codes(client), isRefused ? ['POLICY_VIOLATION'] : []);
  });

test('a change is refused if a protected component shows in too many places to check', () => {
  const client = newClient({policy: {protect: {price: ['props']}}});
  const list = (id, componentId, path) => component(id, 'List', {children: {componentId, path}});
  const data = {outer: Array(5000).fill(0), inner: Array(300).fill(0)};
  const components = [
    list('root', 'row', '/outer'),
    list('row', 'price', '/inner'),
    text('price', {path: '/price'}),
  ];
  client.push([create(), write('/', data), define(components)], {trusted: true});
  client.push([write('/other', 1), write('/price', 1)]);
  assert.deepEqual(codes(client), ['POLICY_VIOLATION']);
  assert.match(client.errors[0].message, /too many places/);
  assert.deepEqual([client.getData('s', '/other'), client.getData('s', '/price')], [1, undefined]);
});

test('a message too long to preview keeps its last preview, and applies when it is whole', () => {
  const client = newClient();
  client.push([create(), define([text('root', 'Rows')])]);
  const count = () => client.getData('s', '/rows').length;
  const rows = `"${'x'.repeat(997)}",`.repeat(700);
  client.write('{"version":"v0.9","updateDataModel":{"surfaceId":"s","path":"/rows","value":[');
  const counts = [1, 2, 3].map(() => (client.write(rows), count()));
  client.write('"last"]}}');
  assert.deepEqual([...counts, count()], [700, 1400, 1400, 2101]);
});

test('the limits hold after any changes as they do on a surface that is counted anew', () => {
  const id = fc.constantFrom('root', 'a', 'b', 'c', 'd');
  const path = fc.constantFrom('/rows', '/rows', 'tags', 'tags', '/rows/0/tags');
  const long = fc.tuple(fc.integer({min: 62, max: 70}), fc.array(id, {maxLength: 2}));
  const definition = fc.oneof(
    id.map((id) => text(id, 'Hi')),
    fc.tuple(id, fc.array(id, {maxLength: 3})).map((args) => column(...args)),
    fc.tuple(id, long).map(([id, [n, ids]]) => column(id, [...ids, ...Array(n).fill('d'), ...ids])),
    fc.tuple(id, id, path).map(([id, componentId, path]) => column(id, {componentId, path})),
  );
  const tags = fc.nat(60).map((length) => Array.from({length}, () => ({})));
  const row = tags.map((tags) => ({tags}));
  const change = fc.oneof(
    fc.array(definition, {minLength: 1, maxLength: 2}).map((list) => define(list)),
    fc.tuple(fc.nat(3), row).map(([at, value]) => write(`/rows/${at}`, value)),
    fc.tuple(fc.nat(3), tags).map(([at, value]) => write(`/rows/${at}/tags`, value)),
    fc.constant('undo'),
  );
  const isRefused = (errors) => errors.some(({code}) => code === 'LIMIT_EXCEEDED');
  const starts = fc.constantFrom({componentId: 'a', path: '/rows'}, ['b', 'c']);
  let refusals = 0;
  fc.assert(
    fc.property(starts, fc.array(change, {minLength: 20, maxLength: 30}), (start, changes) => {
      const client = newClient({policy: {limits: {elementsPerSurface: 100, componentDepth: 5}}});
      const tagged = column('a', {componentId: 'd', path: 'tags'});
      client.push([create(), write('/rows', []), define([column('root', start), tagged])]);
      for (const each of changes) {
        if (each === 'undo') {
          if (client.history.length > 3) client.undo();
          continue;
        }
        // A dry run has a copy of the surface, which has never been counted.
        const expected = isRefused(client.check(each).errors);
        client.errors.length = 0;
        client.push(each);
        assert.equal(isRefused(client.errors), expected);
        refusals += Number(expected);
      }
    }),
    {seed: 4, numRuns: 100},
  );
  assert.ok(refusals > 50);
});

test('Express is previewed once for a run of tokens, and at once for whoever reads it', async () => {
  const client = newClient();
  client.write('<a2ui>\nroot = Text($/note)\n$/note = "a');
  const [{id}] = client.surfaces;
  let changes = 0;
  client.addEventListener('a2ui-change', () => changes++);
  for (const token of 'bcd') client.write(token);
  assert.equal(changes, 0);
  assert.equal(client.getData(id, '/note'), 'abcd');
  client.write('"\nsurface("next")\nroot = Text("e');
  assert.deepEqual(
    client.surfaces.map((surface) => surface.id),
    [id, 'next'],
  );
  client.write('"\nsurface("last")\nroot = Text("f');
  await client.whenSettled();
  const last = new Promise((resolve) => client.addEventListener('a2ui-change', resolve));
  client.write('"\nsurface("more")\nroot = Text("g');
  assert.equal((await last).detail.surfaces.length, 4);
});
