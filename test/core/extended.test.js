import {toJsonSchema, toPrompt} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import {extendedCatalog} from 'a2ui-elements/extended';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {GALLERY} from '../../demo/site/gallery-entries.js';
import {codes, importSource, pushed} from '../support/client.js';
import {call, column, component, define, field, surface, text} from '../support/messages.js';
import {shownIn, textsIn} from '../support/resolved.js';
import {assertValidReply, messageValidator} from '../support/schemas.js';

test('a client with no set-up knows every name of the extended catalog', () => {
  for (const name of extendedCatalog.components.keys())
    assert.ok(
      !codes(pushed(surface([component('root', name)]))).includes('UNKNOWN_COMPONENT_TYPE'),
      name,
    );
  for (const name of extendedCatalog.functions.keys())
    assert.ok(
      !codes(pushed(surface([text('root', call(name, {}))]))).includes('EXPRESSION_ERROR'),
      name,
    );
  assert.deepEqual(
    codes(pushed(surface([component('root', 'Badge', {text: 'A'})]), {catalogs: [basicCatalog]})),
    ['UNKNOWN_COMPONENT_TYPE'],
  );
});

test('the gallery has every component', () => {
  const entries = Object.assign({}, ...Object.values(GALLERY));
  for (const name of extendedCatalog.components.keys())
    assert.ok(
      entries[name]?.components.some(({component}) => component === name),
      name,
    );
});

test('the catalog exports as a schema and as a prompt', () => {
  const schema = toJsonSchema(extendedCatalog);
  assertValidReply('catalog', schema);
  assert.ok(
    messageValidator(
      'v1_0',
      schema,
    )(
      define(
        [component('root', 'Badge', {text: 'A', visible: {'@call': 'gt', args: {a: 1, b: 2}}})],
        '1.0',
      ),
    ),
  );
  assert.match(toPrompt(extendedCatalog), /"visible"[^]*- Chart \{chartType[^]*- Formula \{/);
});

test('aliases are basic components', () => {
  const client = pushed(
    surface([
      component('root', 'Center', {children: ['h', 'r', 's']}),
      component('h', 'Heading', {text: 'H', level: 3}),
      component('r', 'RichText', {spans: [{text: 'a* '}, {text: 'b ', bold: true}]}),
      component('s', 'Spacer'),
    ]),
  );
  assert.deepEqual(
    shownIn(client).map(({type, props}) => [
      type,
      props.text ?? props.weight ?? props.align,
      props.variant,
    ]),
    [
      ['Column', 'center', undefined],
      ['Text', 'H', 'h3'],
      ['Text', 'a\\* **b** ', 'body'],
      ['Row', 1, undefined],
    ],
  );
  assert.deepEqual(client.errors, []);
});

test('comparisons and the url check', () => {
  const holds = (name, args) =>
    textsIn(pushed(surface([text('root', 'Shown', {visible: call(name, args)})]))).length === 1;
  for (const [name, a, b, expected] of [
    ['eq', '5', 5, true],
    ['eq', '', 0, false],
    ['eq', [1], [1], true],
    ['neq', {path: '/none'}, 'a', true],
    ['gt', '10', '9', true],
    ['gte', 2, 2, true],
    ['lt', '2026-01-02', '2026-01-10', true],
    ['lte', {path: '/none'}, 1, false],
  ])
    assert.equal(holds(name, {a, b}), expected, `${a} ${name} ${b}`);
  assert.deepEqual(
    ['https://a.example/b', 'a.example', 'javascript:a', 'https://', 'https://a b'].map((value) =>
      holds('url', {value}),
    ),
    [true, false, false, false, false],
  );
});

test('validating a form checks its visible fields', async () => {
  const checks = (path) => [{condition: call('required', {value: {path}}), message: 'Needed'}];
  const client = pushed(
    surface(
      [
        column('root', ['a', 'b', 'c']),
        field('a', '/a', {checks: checks('/a')}),
        field('b', '/b', {checks: checks('/b'), visible: false}),
        field('c', '/c', {validationRegexp: '\\d+'}),
      ],
      {c: 'x'},
    ),
  );
  assert.deepEqual(await client.validate('s'), {
    valid: false,
    errors: [
      {componentId: 'a', path: '/a', message: 'Needed'},
      {componentId: 'c', path: '/c', message: 'regex'},
    ],
  });
  client.setData('s', '/', {a: 'a', c: '1'});
  assert.deepEqual(await client.validate('s'), {valid: true, errors: []});
});

for (const [row, isValid] of [
  [text('row', 'No checks'), true],
  [field('row', 'code', {validationRegexp: '\\d+'}), false],
])
  test(`a form beside a List of more ${row.component}s than the limit is ${isValid ? 'valid' : 'not taken as valid'}`, async () => {
    const rows = Array.from({length: 3000}, (_, index) => ({code: index < 2999 ? '1' : 'x'}));
    const list = component('list', 'List', {children: {componentId: 'row', path: '/rows'}});
    const client = pushed(
      surface([column('root', ['list', 'last']), list, row, field('last', '/last')], {rows}),
      {policy: {limits: {elementsPerSurface: 2000}}},
    );
    assert.equal((await client.validate('s')).valid, isValid);
    assert.deepEqual(codes(client), isValid ? [] : ['LIMIT_EXCEEDED']);
  });

test("a chart's data is read in each form that agents write", async () => {
  const {readChartData} = await importSource('components/extended/chart/chart-data.ts');
  for (const data of [
    {labels: ['a', 'b'], values: [1, '2']},
    {labels: ['a', 'b'], datasets: [{data: [1, 2]}]},
    [
      {label: 'a', value: 1},
      {label: 'b', value: 2},
    ],
    {0: {label: 'a', value: 1}, 1: {label: 'b', value: 2}},
    {a: 1, b: 2},
    [
      {month: 'a', sales: 1},
      {month: 'b', sales: 2},
    ],
  ]) {
    const {labels, series} = readChartData(data);
    assert.deepEqual(
      [labels, series.map(({values}) => values)],
      [['a', 'b'], [[1, 2]]],
      JSON.stringify(data),
    );
  }
  assert.deepEqual(readChartData([{x: 3, y: 4}]).series, [{name: '', values: [4]}]);
  for (const data of [undefined, null, 3, 'text', [], {}])
    assert.deepEqual(readChartData(data).labels, []);
});
