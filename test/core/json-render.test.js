// A differential test against `@json-render/core`.
import * as theirs from '@json-render/core';
import {defineCatalog, defineComponent, defineFunction} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import {extendedCatalog} from 'a2ui-elements/extended';
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import fc from 'fast-check';
import {z} from 'zod';
import {codes, importSource, pushed} from '../support/client.js';
import {shownIn, textsIn} from '../support/resolved.js';

const options = {seed: 11, numRuns: Number(process.env.RUNS ?? 500)};
const functions = {pair: ({a, b}) => [b, a]};
const catalog = defineCatalog({
  id: 'probe',
  extends: extendedCatalog,
  components: [
    defineComponent({
      name: 'Probe',
      props: z.object({value: z.unknown().optional()}),
      render: () => '',
    }),
  ],
  functions: [
    defineFunction({
      name: 'pair',
      args: z.object({a: z.unknown().optional(), b: z.unknown().optional()}),
      run: functions.pair,
    }),
  ],
});
const plain = (value) => JSON.parse(JSON.stringify({value})).value;
const record = (members, requiredKeys) => fc.record(members, {requiredKeys, noNullPrototype: true});

const scalar = fc.constantFrom(0, 1, 7, -2.5, '', 'a', '7', 'false', true, false, null);
const item = record(
  {a: scalar, b: scalar, more: fc.array(record({a: scalar}, []), {maxLength: 2})},
  [],
);
const state = record({a: scalar, c: scalar, deep: item, list: fc.array(item, {maxLength: 3})}, [
  'list',
]);
const statePath = fc.constantFrom('/a', '/c', '/deep/a', '/list/0/b', '/list', '/none', 'a');
const itemPath = fc.constantFrom('a', 'b', 'more/0/a', 'none', '');
const subject = fc.oneof(
  record({$state: statePath}),
  record({$item: itemPath}),
  fc.constant({$index: true}),
);
const comparison = fc.dictionary(
  fc.constantFrom('eq', 'neq', 'gt', 'gte', 'lt', 'lte'),
  fc.oneof(scalar, record({$state: statePath})),
  {maxKeys: 1},
);
const single = fc
  .tuple(subject, comparison, record({not: fc.constant(true)}, []))
  .map((parts) => Object.assign({}, ...parts));
const {condition, expression} = fc.letrec((tie) => ({
  condition: fc.oneof(
    {maxDepth: 2},
    single,
    fc.boolean(),
    fc.array(single, {maxLength: 2}),
    record({$and: fc.array(tie('condition'), {maxLength: 2})}),
    record({$or: fc.array(tie('condition'), {maxLength: 2})}),
  ),
  expression: fc.oneof(
    {maxDepth: 3},
    scalar,
    subject,
    record({$bindState: statePath}),
    record({
      $template: fc
        .array(
          fc.constantFrom(
            '${/a}',
            '${a}',
            '${b}',
            '${c}',
            '${/deep}',
            '${none}',
            ' and ',
            '$',
            '{}',
          ),
          {maxLength: 3},
        )
        .map((parts) => parts.join('')),
    }),
    record({$cond: tie('condition'), $then: tie('expression'), $else: tie('expression')}),
    record({
      $computed: fc.constant('pair'),
      args: record({
        a: record({$state: fc.constantFrom('/deep', '/list', '/none')}),
        b: fc.constantFrom(1, 'a', {$index: true}),
      }),
    }),
    fc.array(tie('expression'), {maxLength: 2}),
    record({call: tie('expression'), x: tie('expression')}),
  ),
}));

const probe = record(
  {type: fc.constant('Probe'), props: record({value: expression}), visible: condition},
  ['type', 'props'],
);
const repeating = (path, children) =>
  record(
    {
      type: fc.constant('Stack'),
      props: fc.constant({}),
      repeat: fc.constant({statePath: path}),
      children: fc.constant(children),
      visible: condition,
    },
    ['type', 'props', 'repeat', 'children'],
  );
const spec = record({
  root: fc.constant('top'),
  state,
  elements: record({
    top: fc.constant({type: 'Stack', props: {}, children: ['p', 'rows']}),
    p: probe,
    rows: repeating('/list', ['q', 'inner']),
    q: probe,
    inner: repeating({$item: 'more'}, ['r']),
    r: probe,
  }),
});

/** The values of the visible probes, by json-render's own functions. */
function theirValues({root, elements, state: stateModel = {}}) {
  function visit(key, context) {
    const element = elements[key];
    if (!element) return [];
    const {container, itemFilter} = element.repeat
      ? theirs.splitRepeatVisibility(element.visible)
      : {container: element.visible};
    if (!theirs.evaluateVisibility(container, context)) return [];
    if (element.type === 'Probe')
      return [[key, plain(theirs.resolveElementProps(element.props, context).value)]];
    const children = (inner) => element.children.flatMap((child) => visit(child, inner));
    if (!element.repeat) return children(context);
    const path = theirs.resolveRepeatStatePath(element.repeat.statePath, context.repeatBasePath);
    const items = theirs.getByPath(stateModel, path);
    return (Array.isArray(items) ? items : []).flatMap((repeatItem, repeatIndex) => {
      const inner = {...context, repeatItem, repeatIndex, repeatBasePath: `${path}/${repeatIndex}`};
      return theirs.evaluateVisibility(itemFilter, inner) ? children(inner) : [];
    });
  }
  return visit(root, {stateModel, functions});
}

const ourValues = (client) =>
  shownIn(client).flatMap(({id, type, props}) => (type === 'Probe' ? [[id, props.value]] : []));

test('specs resolve to the same values', () => {
  const property = fc.property(spec, (given) => {
    const client = pushed(given, {catalogs: [catalog]});
    assert.deepEqual([ourValues(client), client.errors], [theirValues(plain(given)), []]);
  });
  fc.assert(property, options);
});

const place = fc.constantFrom(
  '/state/a',
  '/state/c',
  '/state/deep/a',
  '/state/deep/b',
  '/state/new/x',
  '/state/list/0/a',
  '/state/tags/0',
  '/state/tags/-',
);
const patch = fc.oneof(
  record({op: fc.constantFrom('add', 'replace'), path: place, value: scalar}),
  record({
    op: fc.constantFrom('add', 'replace'),
    path: fc.constantFrom('/state/list/0', '/state/list/-', '/state/list/2', '/state/deep'),
    value: item,
  }),
  record({
    op: fc.constant('remove'),
    path: fc.oneof(
      place,
      fc.constantFrom('/state/list/0', '/state/list/1', '/elements/q', '/elements/rows/visible'),
    ),
  }),
  record({op: fc.constantFrom('move', 'copy', 'test'), from: place, path: place, value: scalar}),
  record({
    op: fc.constant('replace'),
    path: fc.constantFrom('/elements/p/props/value', '/elements/r/props/value'),
    value: expression,
  }),
  record({
    op: fc.constant('add'),
    path: fc.constantFrom('/elements/p', '/elements/q'),
    value: probe,
  }),
  record({
    op: fc.constant('add'),
    path: fc.constant('/elements/top/children/0'),
    value: fc.constant('r'),
  }),
);

test('patch streams lead to the same state and values', () => {
  const property = fc.property(spec, fc.array(patch, {maxLength: 8}), (given, more) => {
    const opening = [
      {op: 'add', path: '/root', value: given.root},
      {op: 'add', path: '/state', value: given.state},
      ...Object.entries(given.elements).map(([key, value]) => ({
        op: 'add',
        path: `/elements/${key}`,
        value,
      })),
    ];
    const expected = {};
    const client = pushed([], {catalogs: [catalog]});
    for (const line of [...opening, ...more]) {
      // json-render would store `undefined`; we refuse the line.
      if (/move|copy/.test(line.op) && theirs.getByPath(expected, line.from) === undefined)
        continue;
      const errors = client.errors.length;
      client.push(JSON.stringify(line));
      try {
        theirs.applySpecStreamPatch(expected, plain(line));
        if (line.op === 'test') assert.equal(client.errors.length, errors);
      } catch (error) {
        assert.match(error.message, /Test operation failed/);
        assert.equal(client.errors.length, errors + 1);
      }
    }
    assert.deepEqual(
      [client.getData('json-render'), ourValues(client)],
      [plain(expected.state), theirValues(expected)],
    );
  });
  fc.assert(property, options);
});

test('checks pass and fail alike', () => {
  const value = fc.constantFrom(
    undefined,
    null,
    '',
    ' ',
    'abc',
    'a@b.co',
    'a@b',
    'https://a.b',
    '3',
    '12',
    '3x',
    0,
    3,
    12,
    true,
    [],
    [1],
  );
  const type = fc.constantFrom(...Object.keys(theirs.builtInValidationFunctions));
  const args = fc.constant({
    min: 3,
    max: 3,
    pattern: '^\\w+$',
    other: {$state: '/other'},
    field: {$state: '/other'},
  });
  const property = fc.property(
    record({type, args, message: fc.constant('No')}),
    record({own: value, other: value}),
    (check, data) => {
      const client = pushed({
        root: 'f',
        state: data,
        elements: {f: {type: 'Input', props: {value: {$bindState: '/own'}, checks: [check]}}},
      });
      const {valid} = theirs.runValidationCheck(check, {value: data.own, stateModel: plain(data)});
      assert.equal(shownIn(client)[1].instance.failedChecks().length === 0, valid);
    },
  );
  fc.assert(property, {...options, numRuns: options.numRuns * 3});
});

test("an action's parameters resolve alike", () => {
  const property = fc.property(
    state,
    fc.oneof(expression, record({$item: itemPath})),
    (data, value) => {
      const elements = {
        rows: {type: 'Stack', repeat: {statePath: '/list'}, children: ['b']},
        b: {type: 'Button', props: {label: 'Go'}, on: {press: {action: 'go', params: {value}}}},
      };
      const ours = shownIn(
        pushed({root: 'rows', state: data, elements}, {catalogs: [catalog]}),
      ).flatMap(({props}) => props.action?.context ?? []);
      const stateModel = plain(data);
      const expected = stateModel.list.map((repeatItem, repeatIndex) => ({
        value: theirs.resolveActionParam(value, {
          stateModel,
          functions,
          repeatItem,
          repeatIndex,
          repeatBasePath: `/list/${repeatIndex}`,
        }),
      }));
      assert.deepEqual(ours, plain(expected));
    },
  );
  fc.assert(property, options);
});

const {performAction} = await importSource('model/action.ts');

const sum = (text, state, options) =>
  pushed({root: 't', state, elements: {t: {type: 'Text', props: {text}}}}, options);

test('$math counts no value as 0, as it does a division by zero, and rounds halves up', async () => {
  const state = {seven: '7', empty: ''};
  for (const [$math, a, b, expected] of [
    ['add', {$state: '/seven'}, '2', '9'],
    ['add', 0.1, 0.2, '0.3'],
    ['add', {$state: '/none'}, {$state: '/empty'}, '0'],
    ['subtract', 2, {$math: 'multiply', a: 3, b: 4}, '-10'],
    ['divide', 7, 2, '3.5'],
    ['divide', 7, 0, '0'],
    ['mod', -7, 2, '-1'],
    ['mod', 7, undefined, '0'],
    ['min', 3, undefined, '0'],
    ['max', 3, '10', '10'],
    ['round', 2.5, undefined, '3'],
    ['round', -2.5, undefined, '-2'],
    ['floor', -2.5, undefined, '-3'],
    ['ceil', 2.1, undefined, '3'],
    ['abs', -2, undefined, '2'],
  ]) {
    const client = sum({$math, a, b}, state, {catalogs: [basicCatalog]});
    assert.deepEqual([textsIn(client), client.errors], [[expected], []], $math);
  }
  for (const wrong of [
    {$math: 'root', a: 4},
    {$math: 'add', a: 'tea', b: 1},
  ]) {
    const client = sum(wrong, {});
    assert.deepEqual(textsIn(client), ['']);
    await client.whenSettled();
    assert.deepEqual(codes(client), ['EXPRESSION_ERROR']);
  }
});

const button = (action, params) => ({
  type: 'Button',
  props: {label: action},
  on: {press: {action, params}},
});
const LIST = {
  root: 'all',
  state: {draft: 'Tea', items: [{name: 'Pie'}]},
  elements: {
    all: {type: 'Stack', children: ['add', 'rows']},
    add: button('pushState', {
      statePath: '/items',
      value: {id: '$id', other: {$id: true}, name: {$state: '/draft'}},
      clearStatePath: '/draft',
    }),
    rows: {type: 'Stack', repeat: {statePath: '/items'}, children: ['drop']},
    drop: button('removeState', {statePath: '/items', index: {$index: true}}),
  },
};

function press(client, id) {
  const {instance} = shownIn(client).find((each) => each.id === id);
  performAction(instance, instance.definition.actions[0], {openUrl() {}, tell() {}});
  return instance.surface.data.peek([]);
}

function assertListWorks(client) {
  press(client, 'add');
  const {draft, items} = press(client, 'drop');
  assert.deepEqual([draft, items.map(({name}) => name), client.errors], ['', ['Tea'], []]);
  assert.match(`${items[0].id} ${items[0].other}`, /^(id-\w+) (?!\1$)id-\w+$/);
}

test('lists change with any catalog, and under a policy that allows no function', () => {
  for (const options of [{}, {catalogs: [basicCatalog]}, {policy: {functions: {allow: []}}}])
    assertListWorks(pushed(LIST, options));
});

test('lists change in state that was saved in format 1', () => {
  const client = pushed([]);
  client.load(JSON.parse(readFileSync('test/core/saved-state-json-render-1.json', 'utf8')));
  assertListWorks(client);
});

test('a push that names no screen goes to the agent', () => {
  const client = pushed({root: 'a', elements: {a: button('push', {branch: 'main'})}});
  assert.deepEqual(shownIn(client)[1].props.action, {name: 'push', context: {branch: 'main'}});
});

test('a lock stops a change of what it covers, and no other', () => {
  const namesAfter = (id, locked, level = 'read-only') => {
    const client = pushed([]);
    client.push(LIST);
    client.policy = {data: {[locked]: level}};
    try {
      press(client, id);
    } catch (error) {
      assert.match(error.message, /protected data/);
    }
    return client.surfaces[0].data.peek(['items']).map(({name}) => name);
  };
  assert.deepEqual(namesAfter('add', '/items'), ['Pie']);
  assert.deepEqual(namesAfter('drop', '/items/0'), ['Pie']);
  for (const level of ['read-only', 'hidden'])
    assert.deepEqual(namesAfter('add', '/items/0', level), ['Pie', 'Tea']);
});
