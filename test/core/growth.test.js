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
