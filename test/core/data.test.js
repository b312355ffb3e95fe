import {Signal} from 'signal-polyfill';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {codes, pushed} from '../support/client.js';
import {create, surface, text, write} from '../support/messages.js';

const after = (data, ...messages) => pushed([create(), write('/', data), ...messages]);
const old = (contents, path) => ({dataModelUpdate: {surfaceId: 's', path, contents}});

for (const [name, start, message, expected] of [
  ['replaces, never merges', {a: {x: 1}, b: 2}, write('/a', {y: 1}), {a: {y: 1}, b: 2}],
  ['creates parents by the next key', {}, write('/a/0/b', 5), {a: [{b: 5}]}],
  ['leaves holes past the end', {a: []}, write('/a/2', 1), {a: [null, null, 1]}],
  ['decodes escapes in one pass', {}, write('/a~1b/~01', 1), {'a/b': {'~1': 1}}],
  ['deletes without a value', {a: 1, b: 2}, write('/a'), {b: 2}],
  ['empties an array slot', {a: [1, 2]}, write('/a/0'), {a: [null, 2]}],
  ['stores null in v0.9', {a: 1}, write('/a', null), {a: null}],
  ['deletes on null in v1.0', {a: 1}, write('/a', null, '1.0'), {}],
  ['creates nothing for a deletion', {}, write('/a/b'), {}],
  ['nests v0.8 maps', {}, old([{key: 'a', valueMap: [{key: 'b', valueNumber: 1}]}]), {a: {b: 1}}],
  ['reads the v0.8 key "."', {}, old([{key: '.', valueNumber: 3}], 'n'), {n: 3}],
  [
    'parses JSON in v0.8 strings',
    {},
    old([
      {key: 'a', valueString: '[1]'},
      {key: 'b', valueString: '[x]'},
    ]),
    {a: [1], b: '[x]'},
  ],
  [
    'splits v0.8 paths at dots and brackets',
    {a: 7},
    old([{key: 'c.d', valueBoolean: true}], 'a[0]'),
    {a: {0: {c: {d: true}}}},
  ],
]) {
  test(`a write ${name}`, () => {
    const client = after(start, message);
    assert.deepEqual([client.getData('s'), client.errors], [expected, []]);
  });
}

for (const path of [
  '/n/x',
  '/list/x',
  '/list/-',
  '/list/01',
  '/list/length',
  '/a~2',
  '/__proto__/x',
  '/constructor/prototype/x',
  7,
]) {
  test(`a write to ${path} is refused and changes nothing`, () => {
    const client = after({n: 1, list: [1]}, write(path, 2));
    assert.deepEqual(client.getData('s'), {n: 1, list: [1]});
    assert.equal(client.errors.length, 1);
    assert.equal({}.x, undefined);
  });
}

test('a misnamed "value" does not delete the data', () => {
  const client = after({a: 1}, {version: 'v0.9', updateDataModel: {surfaceId: 's', data: {b: 2}}});
  assert.deepEqual(client.getData('s'), {a: 1});
  assert.equal(client.errors.at(-1).path, '/value');
});

test('"__proto__" is left out of data, and harmless as an id', () => {
  const line =
    '{"version":"v0.9","updateDataModel":{"surfaceId":"s","value":{"__proto__":{"x":1},"a":1}}}';
  for (const input of [line, JSON.parse(line)]) {
    const client = pushed(surface([text('__proto__', 'a'), text('constructor', 'b')]));
    client.push(input);
    assert.deepEqual([client.getData('s'), codes(client)], [{a: 1}, ['VALIDATION_FAILED']]);
    assert.equal(client.getData('s', '/x'), undefined);
    assert.equal(client.getData('s', '/toString'), undefined);
  }
});

test('the model shares nothing with the host', () => {
  const given = {list: [1]};
  const client = after(given);
  given.list.push(2);
  client.getData('s', '/list').push(3);
  client.setData('s', '/other', given);
  given.list.push(4);
  assert.deepEqual(client.getData('s'), {list: [1], other: {list: [1, 2]}});
});

const isIndex = (key) => /^\d$/.test(key);

/** The protocol's rules, written plainly on immutable values. Throws on an impossible write. */
function referenceWrite(node, [key, ...rest], value) {
  if (key === undefined) return value;
  node ??= isIndex(key) ? [] : {};
  if (typeof node !== 'object' || (Array.isArray(node) && !isIndex(key)))
    throw new Error('impossible');
  const copy = Array.isArray(node) ? node.slice() : {...node};
  copy[key] = referenceWrite(copy[key], rest, value);
  if (copy[key] === undefined) delete copy[key];
  return copy;
}

const referenceRead = (root, path) =>
  path.reduce((node, key) => (typeof node === 'object' ? node?.[key] : undefined), root);
const json = (value) => JSON.stringify(value);

test('random writes agree with a reference, and wake exactly the readers that they concern', () => {
  const key = fc.constantFrom('a', 'b', '0', '1');
  const path = fc.array(key, {maxLength: 3});
  const {value} = fc.letrec((tie) => ({
    value: fc.oneof(
      {maxDepth: 2},
      fc.nat(2),
      fc.constant(null),
      fc.array(tie('value'), {maxLength: 2}),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
    ),
  }));
  const writes = fc.array(fc.tuple(path, fc.option(value, {nil: undefined})), {maxLength: 15});
  const property = fc.property(fc.array(path, {maxLength: 6}), writes, (watched, changes) => {
    const client = pushed(create());
    const {data} = client.getSurface('s');
    const readers = watched.map(
      (each) => new Signal.Computed(() => ({seen: json(data.read(each))})),
    );
    let expected = {};
    for (const [at, next] of changes) {
      const before = readers.map((reader) => reader.get());
      try {
        if (next !== undefined || referenceRead(expected, at) !== undefined)
          expected = referenceWrite(expected, at, next) ?? {};
      } catch {
        // The client must refuse it too.
      }
      client.push(write(`/${at.join('/')}`, next));
      assert.equal(json(client.getData('s')), json(expected));
      watched.forEach((each, index) => {
        const now = readers[index].get();
        assert.equal(now.seen, json(referenceRead(expected, each)));
        const isApart = each.some((step, depth) => depth < at.length && step !== at[depth]);
        if (isApart) assert.equal(now, before[index]);
      });
    }
  });
  fc.assert(property, {seed: 1, numRuns: 500});
});
