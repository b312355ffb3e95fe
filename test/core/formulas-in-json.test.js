import {loadCatalog, toJsonSchema} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import {extendedCatalog} from 'a2ui-elements/extended';
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import {test} from 'node:test';
import {GALLERY} from '../../demo/site/gallery-entries.js';
import {importSource, pushed} from '../support/client.js';
import {component, create, define, jsonLines, text, write} from '../support/messages.js';
import {shownIn, textsIn} from '../support/resolved.js';
import {assertValidReply, messageValidator} from '../support/schemas.js';

const {schemaChecker} = await importSource('protocol/strict/index.ts');
const {performAction} = await importSource('model/action.ts');

const CLI = 'dist/lib/cli.js';
const TO_DO_REPLY = '../shared/apps/todo.txt';

const cli = (args, input) =>
  execFileSync('node', [CLI, ...args, '--catalog', 'extended'], {input, encoding: 'utf8'});
const isPlainObject = (value) => value?.constructor === Object;

for (const [version, folder, mark] of [
  ['v0.9', 'v0_9', ''],
  ['1.0', 'v1_0', '@'],
]) {
  const isValid = messageValidator(folder, toJsonSchema(extendedCatalog, version));
  const call = (name, args = {}) => ({[`${mark}call`]: name, args});
  const at = (path) => ({[`${mark}path`]: path});
  const step = (name, args) => ({functionCall: call(name, args)});
  const named = (name) => call('formula', {name});
  const surface = (components, data = {}, catalogId = extendedCatalog.id) => [
    create({catalogId}, version),
    write('/', data, version),
    define(components, version),
  ];
  const strictErrors = (messages) => messages.flatMap(schemaChecker([extendedCatalog]));

  function assertOfficial(messages) {
    for (const message of messages) assert.ok(isValid(message), JSON.stringify(message));
    assert.deepEqual(strictErrors(messages), []);
  }
  const assertValidates = (messages) => {
    assertOfficial(messages);
    assert.doesNotMatch(
      cli(['validate', '--strict', '-'], jsonLines(messages)),
      /\d: (warning|error) /,
    );
  };

  const items = [
    {name: 'Tea', price: 4, kind: 'drink'},
    {name: 'Pie', price: 7, kind: 'food'},
    {name: 'Ale', price: 1, kind: 'drink'},
  ];
  const [list, price, name] = [at('/items'), at('price'), at('name')];
  const isDear = call('gt', {a: price, b: 3});
  const names = (list) => call('join', {list: call('map', {list, to: name}), separator: '+'});
  const pair = (sign, a = 7, b = 2) => call(sign, {a, b});
  const VALUES = [
    [pair('add'), '9'],
    [pair('subtract'), '5'],
    [pair('multiply'), '14'],
    [pair('divide'), '3.5'],
    [pair('modulo'), '1'],
    [pair('power'), '49'],
    [call('negate', {value: 2}), '-2'],
    ...Object.entries({eq: 0, neq: 1, gt: 1, gte: 1, lt: 0, lte: 0}).map(([sign, holds]) => [
      pair(sign),
      String(!!holds),
    ]),
    [pair('both', true, 'b'), 'b'],
    [pair('either', false, 'b'), 'b'],
    [pair('otherwise', '', 'b'), 'b'],
    [call('if', {condition: call('isFalse', {value: 1}), then: 'a', else: 'b'}), 'b'],
    [call('get', {value: {sum: pair('add')}, key: 'sum'}), '9'],
    [named('total'), '12'],
    [call('sum', {list, of: call('index')}), '3'],
    [call('sum', {list, of: call('sum', {list: [1, 2], of: call('outer', {value: price})})}), '24'],
    [call('count', {list, where: isDear}), '2'],
    [call('average', {list, of: price}), '4'],
    [call('min', {list, of: price}), '1'],
    [call('max', {list: [1, pair('add')]}), '9'],
    [names(call('filter', {list, where: isDear})), 'Tea+Pie'],
    [call('get', {value: call('find', {list, where: isDear}), key: 'name'}), 'Tea'],
    [names(call('take', {list: call('sort', {list, by: price, descending: true}), n: 1})), 'Pie'],
    [call('join', {list: call('unique', {list: ['a', 'a', 'b']})}), 'a, b'],
    [call('join', {list: call('range', {from: 1, to: 3})}), '1, 2, 3'],
    [call('count', {list: call('groupBy', {list, by: at('kind')})}), '2'],
    [names(call('search', {list, text: 'DRINK'})), 'Tea+Ale'],
    [call('contains', {text: 'Tea', part: 'EA'}), 'true'],
    [call('round', {x: 1.005, digits: 2}), '1.01'],
    [call('floor', {x: 1.5}), '1'],
    [call('ceil', {x: 1.5}), '2'],
    [call('abs', {x: -2}), '2'],
    [
      call('daysBetween', {from: call('today'), to: call('addDays', {date: call('today'), n: 3})}),
      '3',
    ],
    [call('formatNumber', {value: named('total'), decimals: pair('modulo')}), '12.0'],
  ];
  const figures = surface(
    [
      component('root', 'Column', {children: VALUES.map((_, index) => `t${index}`)}),
      component('total', 'Formula', {value: call('sum', {list, of: price})}),
      ...VALUES.map(([value], index) => text(`t${index}`, value)),
    ],
    {items},
  );

  const steps = [
    step('validateForm'),
    step('confirm', {question: pair('add', 'Buy ', name), variant: pair('either', '', 'danger')}),
    step('update', {list, changes: {price: pair('add', price, 1)}, where: isDear}),
    step('append', {list, item: {name: pair('add', name, '2'), price: 9}}),
    step('steps', {
      steps: [{event: {name: 'buy', context: {total: call('sum', {list, of: price})}}}],
    }),
    step('set', {path: at('/last'), value: [name, call('otherwise', {a: call('result'), b: 0})]}),
    step('remove', {list, where: pair('eq', name, 'Ale')}),
    step('refresh'),
    step('notify', {text: name}),
  ];
  const shop = surface(
    [
      component('root', 'Column', {children: {componentId: 'buy', path: 'formula:dear'}}),
      component('dear', 'Formula', {value: call('filter', {list, where: isDear})}),
      component('buy', 'Button', {
        child: 'label',
        disabled: pair('gt', price, 5),
        weight: pair('multiply', price, 2),
        variant: call('if', {condition: pair('gt', price, 5), then: 'borderless', else: 'primary'}),
        checks: [{condition: call('must', {condition: isDear}), message: 'Too cheap'}],
        action: step('steps', {steps, onError: step('notify', {text: call('errorMessage')})}),
      }),
      text('label', name),
    ],
    {items},
  );

  test(`${version}: every function passes the schemas, and gives its value`, () => {
    const written = JSON.stringify([figures, shop]);
    for (const [name, {engine}] of extendedCatalog.functions)
      if (engine) assert.ok(written.includes(`call":"${name}"`), name);
    assertValidates(figures);
    const client = pushed(figures);
    assert.deepEqual([textsIn(client), client.errors], [VALUES.map(([, shown]) => shown), []]);
  });

  test(`${version}: a template over a named formula, with steps, passes and runs`, async () => {
    assertValidates(shop);
    const client = pushed(shop);
    const buttons = shownIn(client).filter(({type}) => type === 'Button');
    assert.deepEqual(
      buttons.map(({props, instance}) => [props.variant, props.weight, instance.isDisabled]),
      [
        ['primary', 8, false],
        ['borderless', 14, true],
      ],
    );
    const seen = [];
    const [{instance}] = buttons;
    await performAction(instance, instance.definition.actions.at(-1), {
      announce: ({context}) => seen.push(context),
      openUrl() {},
      confirm: async ({title, variant}) => seen.push(`${title} ${variant}`),
      tell: (words) => seen.push(words),
    });
    assert.deepEqual(seen, ['Buy Tea danger', {total: 23}, 'Tea']);
    assert.deepEqual(
      [textsIn(client), instance.surface.data.peek(['last']), client.errors],
      [['Tea', 'Pie', 'Tea2'], ['Tea', 0], []],
    );
  });

  test(`${version}: any property of any component may be a formula`, () => {
    const formula = (value) => call('if', {condition: true, then: value});
    const isDynamic = (value) =>
      isPlainObject(value) && /^@?(path|call)$/.test(Object.keys(value)[0]);
    const leaves = (value) =>
      Array.isArray(value)
        ? value.map(leaves)
        : isPlainObject(value) && !isDynamic(value)
          ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, leaves(each)]))
          : formula(value);
    const spelt = (value) =>
      JSON.parse(JSON.stringify(value).replace(/\{"@?(path|call)":/g, `{"${mark}$1":`));
    const schemas = toJsonSchema(extendedCatalog, version).components;
    const shown = (messages) => shownIn(pushed(messages)).map(({props}) => props);

    const entries = Object.assign({}, ...Object.values(GALLERY));
    for (const [type, {alias}] of extendedCatalog.components) {
      if (alias) continue;
      const entry = entries[type];
      const components = spelt(entry.components).map(({checks: _checks, ...rest}) => rest);
      const index = components.findIndex((each) => each.component === type);
      const {properties} = schemas[type].allOf.at(-1);
      const withProp = (key, value) =>
        surface(components.with(index, {...components[index], [key]: value}), entry.data);
      for (const [key, schema] of Object.entries(properties)) {
        const written = JSON.stringify(schema);
        if (key === 'component' || /\/(ComponentId|ChildList|Action)"/.test(written)) continue;
        assertOfficial(withProp(key, named('any')).toSpliced(1, 1));
        const word = schema.anyOf?.[0].enum?.at(-1);
        const value = word ?? (key === 'weight' ? 2 : components[index][key]);
        if (value === undefined || isDynamic(value)) continue;
        const expected = shown(withProp(key, value));
        for (const form of [formula, leaves]) {
          const messages = withProp(key, form(value));
          assertOfficial(messages.toSpliced(1, 1));
          assert.deepEqual(shown(messages), expected, `${type}.${key}`);
        }
      }
    }
  });

  test(`${version}: a wrong word or step still fails, and so does a formula with the basic catalog`, () => {
    const button = (props) => [
      component('root', 'Button', {child: 'a', action: {event: {name: 'go'}}, ...props}),
    ];
    for (const props of [{variant: 'loud'}, {action: step('steps', {steps: [{name: 'go'}]})}]) {
      const messages = surface(button(props));
      assert.ok(!isValid(messages[2]));
      assert.ok(strictErrors(messages).length);
    }
    const isBasic = messageValidator(folder, toJsonSchema(basicCatalog, version));
    for (const key of ['variant', 'weight', 'disabled']) {
      const messages = surface(button({[key]: at('/a')}), {}, basicCatalog.id);
      assert.ok(!isBasic(messages[2]));
      assert.deepEqual(
        strictErrors(messages).map(({path}) => path),
        [`/updateComponents/components/0/${key}`],
      );
    }
  });

  test(`${version}: the catalog's JSON loads back`, () => {
    const json = toJsonSchema(extendedCatalog, version);
    if (version === '1.0') assertValidReply('catalog', json);
    const components = {Button: {render: () => ''}};
    const loaded = loadCatalog(json, {extends: extendedCatalog, components});
    const keysOf = (catalog) => Object.keys(catalog.components.get('Button').props._zod.def.shape);
    assert.deepEqual(keysOf(loaded), keysOf(extendedCatalog));
    assert.deepEqual(toJsonSchema(loaded, version), json);
    assert.deepEqual(textsIn(pushed(figures, {catalogs: [loaded]})), textsIn(pushed(figures)));
  });

  test(`${version}: converted Express passes`, {skip: !existsSync(TO_DO_REPLY)}, () => {
    const reply = readFileSync(TO_DO_REPLY, 'utf8')
      .replace('urn:example:app', extendedCatalog.id)
      // The third position of a TextField differs between the versions.
      .replace('$/new, "What', '$/new, placeholder="What');
    const lines = cli(['convert', '-', '--to', 'json', '--protocol', version], reply)
      .trim()
      .split('\n');
    assertValidates(lines.map((line) => JSON.parse(line)));
  });
}
