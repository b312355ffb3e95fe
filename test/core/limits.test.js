import fc from 'fast-check';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {codes, importSource, newClient, pushed} from '../support/client.js';
import {
  call,
  column,
  component,
  create,
  define,
  surface,
  text,
  write,
} from '../support/messages.js';

const range = (length, make) => Array.from({length}, (_, index) => make(index));
const nest = (depth, wrap, core) => range(depth, () => 0).reduce(wrap, core);
const chain = (depth, childrenOf) =>
  define(
    range(depth, (index) => column(index ? `c${index}` : 'root', childrenOf(`c${index + 1}`))),
  );
const each = (componentId) => ({componentId, path: '/items'});
const negated = (depth) => nest(depth, (value) => call('not', {value}), true);

for (const [name, limit, input] of [
  ['a huge message', 'messageBytes', () => write('/a', 'x'.repeat(2 ** 25))],
  [
    'a huge message as text',
    'messageBytes',
    () => JSON.stringify(write('/a', 'x'.repeat(2 ** 25))),
  ],
  [
    'objects shared at every level',
    'messageBytes',
    () =>
      write(
        '/a',
        nest(60, (inner) => [inner, inner], 'x'.repeat(100)),
      ),
  ],
  [
    'deep JSON',
    'jsonDepth',
    () =>
      write(
        '/a',
        nest(300, (inner) => [inner], 1),
      ),
  ],
  ['deep JSON as text', 'jsonDepth', () => `{"version":"v0.9","a":${'['.repeat(1e6)}`],
  ['a deep path', 'jsonDepth', () => write('/a'.repeat(300), 1)],
  ['deep components', 'componentDepth', () => chain(5000, (next) => [next])],
  ['deep calls', 'expressionDepth', () => define([text('root', negated(33))])],
  [
    'a deep format string',
    'expressionDepth',
    () => define([text('root', call('formatString', {value: '${'.repeat(1e5)}))]),
  ],
  [
    'too many components',
    'componentsPerSurface',
    () => define(range(100_000, (index) => text(`t${index}`, ''))),
  ],
  [
    'children that double at each level',
    'elementsPerSurface',
    () => chain(40, (next) => [next, next]),
  ],
  ['templates that multiply', 'elementsPerSurface', () => chain(6, each)],
  ['a template inside itself', 'elementsPerSurface', () => define([column('root', each('root'))])],
  ['a write to index 10^9', 'arrayGap', () => write('/items/1000000000', 1)],
  ['a gap in a new array', 'arrayGap', () => write('/new/1000000000/a', 1)],
]) {
  test(`${name} is refused, and what was shown stays`, () => {
    const data = {items: range(20, (index) => index)};
    const client = pushed(surface([text('root', 'Kept')], data));
    client.push(input());
    assert.deepEqual(codes(client), ['LIMIT_EXCEEDED']);
    assert.ok(client.errors[0].message.includes(limit), client.errors[0].message);
    assert.deepEqual(client.getData('s'), data);
    assert.equal(client.getSurface('s').definitionOf('root').constants.text, 'Kept');
  });
}

test('data that would multiply a template past the limit is refused', () => {
  const client = pushed([
    create(),
    chain(3, each),
    write('/items', [1]),
    write('/items', range(100, Number)),
  ]);
  assert.deepEqual([codes(client), client.getData('s')], [['LIMIT_EXCEEDED'], {items: [1]}]);
});

test('input at the limits is taken', () => {
  const list = component('root', 'List', {children: each('row')});
  for (const messages of [
    [create(), chain(127, (next) => [next])],
    surface([text('root', negated(32))]),
    [create(), write('/a/10000', 1)],
    surface([list, column('row', ['a', 'a', 'a']), text('a', '')], {items: range(100_000, Number)}),
  ]) {
    assert.deepEqual(pushed(messages).errors, []);
  }
});

test('the 5,001st surface is refused', () => {
  const client = pushed(range(5001, (index) => create({surfaceId: `s${index}`})));
  assert.deepEqual([client.surfaces.length, codes(client)], [5000, ['LIMIT_EXCEEDED']]);
});

test('a cycle is reported once', () => {
  const cycle = [column('root', ['a']), column('a', ['root'])];
  assert.deepEqual(codes(pushed([...surface(cycle), define(cycle)])), ['CYCLIC_REFERENCE']);
});

test('the host can change a limit, and a malformed policy throws', () => {
  assert.deepEqual(codes(pushed([create(), write('/a/5', 1)], {policy: {limits: {arrayGap: 2}}})), [
    'LIMIT_EXCEEDED',
  ]);
  for (const policy of [{limits: {arrayGap: 'x'}}, {limits: {gap: 1}}, {nonsense: {}}]) {
    assert.throws(() => newClient({policy}), TypeError);
  }
});

const {isSafeUrl} = await importSource('common/urls.ts');

test('one rule judges every URL', () => {
  const active = [
    'javascript:x',
    ' JaVa\tScript:x',
    '\x01javascript:x',
    'vbscript:x',
    'data:text/html,x',
    'file:///x',
    'blob:x',
  ];
  for (const url of [...active, '//host/x', '\\\\host/x', '/\\host/x']) {
    assert.deepEqual([isSafeUrl(url, 'media'), isSafeUrl(url, 'link')], [false, false], url);
  }
  for (const [url, media, link] of [
    ['https://example.com/a b', true, true],
    ['../a.png', true, true],
    ['data:image/png;base64,AA', true, false],
    ['mailto:a@example.com', false, true],
    ['tel:+1', false, true],
  ]) {
    assert.deepEqual([isSafeUrl(url, 'media'), isSafeUrl(url, 'link')], [media, link], url);
  }
});

test("an agent's colour and font cannot carry CSS", () => {
  const styles = {primaryColor: 'red;background:url(x)', font: 'a;} *{color:red'};
  const client = pushed({beginRendering: {surfaceId: 's', root: 'root', styles}});
  assert.deepEqual(
    client.errors.map((error) => error.path),
    ['/styles/primaryColor', '/styles/font'],
  );
  assert.deepEqual(client.getSurface('s').theme.get(), {});
});

const {matchesLinearly} = await importSource('common/regex/linear.ts');

test('the linear engine agrees with JavaScript', () => {
  const atom = fc.constantFrom(
    ...String.raw`a b . \s \S \d [^\s@] [^] [a-b1] \u0061 \x62 \n 😀 @`.split(' '),
  );
  const quantifier = fc.constantFrom('', '', '*', '+', '?', '*?', '{2}', '{0,2}', '{1,}');
  const {pattern} = fc.letrec((tie) => ({
    term: fc.oneof(
      {maxDepth: 3},
      fc.tuple(atom, quantifier).map((parts) => parts.join('')),
      fc.constantFrom('^', '$', '\\b', '\\B'),
      fc
        .tuple(fc.constantFrom('(', '(?:'), tie('pattern'), quantifier)
        .map(([open, inner, times]) => `${open}${inner})${times}`),
      fc
        .tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('pattern'))
        .map(([sign, inner]) => `(?${sign}${inner})`),
    ),
    pattern: fc
      .array(fc.array(tie('term'), {maxLength: 3}), {minLength: 1, maxLength: 2})
      .map((options) => options.map((terms) => terms.join('')).join('|')),
  }));
  const sample = fc.string({unit: fc.constantFrom(...'ab1 @\u00a0\né'), maxLength: 6});
  const property = fc.property(pattern, fc.boolean(), sample, (source, isUnicode, value) => {
    const native = isUnicode ? new RegExp(`^\\p{L}?(?:${source})$`, 'u') : new RegExp(`${source}$`);
    assert.equal(matchesLinearly(native, value), native.test(value), String(native));
  });
  fc.assert(property, {seed: 5, numRuns: Number(process.env.RUNS ?? 2000)});
});
