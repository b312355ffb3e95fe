import {
  action,
  child,
  children,
  defineCatalog,
  defineComponent,
  defineFunction,
  loadCatalog,
  toCapabilities,
  toJsonSchema,
  toPrompt,
} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import * as mini from 'zod/mini';
import * as zod3 from 'zod3';
import * as zod3v4 from 'zod3/v4';
import {codes, newClient, pushed} from '../support/client.js';
import {examples, officialSchema} from '../support/examples.js';
import {column, component, create, define, text} from '../support/messages.js';
import {assertValidReply, messageValidator} from '../support/schemas.js';

const render = () => '';
const Rating = defineComponent({
  name: 'Rating',
  description: 'Stars.',
  props: z.object({
    value: z.number().describe('How many'),
    max: z.number().int().max(10).default(5),
    size: z.enum(['small', 'large']).optional(),
    tags: z.array(z.object({label: z.string()})).optional(),
    caption: z.optional(child()),
    onRate: z.optional(action()),
  }),
  render,
});
const Menu = defineComponent({
  name: 'Menu',
  props: mini.object({items: children()}),
  allowedChildren: ['Item'],
  render,
});
const Item = defineComponent({
  name: 'Item',
  props: mini.object({}),
  allowedParents: ['Menu'],
  render,
});
const double = defineFunction({
  name: 'double',
  args: z.object({value: z.number().max(100)}),
  returnType: 'number',
  allowedCallers: 'rendererOrAgent',
  async run({value}) {
    if (value < 0) throw new Error('Too small');
    return value * 2;
  },
});
const shop = defineCatalog({
  id: 'urn:shop',
  extends: basicCatalog,
  without: ['Video'],
  components: [Rating, Menu, Item],
  functions: [double],
});
const inShop = (components, version = '1.0') => [
  create({catalogId: shop.id}, version),
  define(components, version),
];
const catalogs = [shop];

test("a host's component is checked by its schema, like a basic one", () => {
  const client = pushed(inShop([component('root', 'Rating', {value: 3, max: 11, size: 'smal'})]), {
    catalogs,
  });
  assert.deepEqual(
    client.errors.map(({path, suggestion}) => [path, suggestion]),
    [
      ['/components/0/max', undefined],
      ['/components/0/size', 'small'],
    ],
  );
  assert.deepEqual(client.getSurface('s').definitionOf('root').constants, {
    value: 3,
    max: 5,
    size: undefined,
  });
});

test('a catalog extends, narrows and overrides', () => {
  assert.deepEqual(codes(pushed(inShop([component('root', 'Video', {url: 'a'})]), {catalogs})), [
    'UNKNOWN_COMPONENT_TYPE',
  ]);
  const Text = defineComponent({name: 'Text', props: z.object({words: z.string()}), render});
  const small = defineCatalog({
    id: 'x',
    extends: basicCatalog,
    only: ['Text', 'Row', 'not'],
    components: [Text],
  });
  assert.deepEqual(
    [[...small.components.keys()], [...small.functions.keys()]],
    [['Text', 'Row'], ['not']],
  );
  assert.equal(small.components.get('Text'), Text);
  assert.throws(() => defineCatalog({id: 'x', extends: basicCatalog, only: ['Txet']}), /Txet/);
});

test('a replacement keeps the id, the schema and the prompt, and must name a component and a way', () => {
  const replacing = (replace) => defineCatalog({extends: basicCatalog, replace});
  const catalog = replacing({Button: {render}, TextField: {render}});
  assert.deepEqual(toJsonSchema(catalog), toJsonSchema(basicCatalog));
  assert.equal(toPrompt(catalog, {syntax: 'express'}), toPrompt(basicCatalog, {syntax: 'express'}));
  assert.throws(() => replacing({Buton: {render}}), /no component "Buton"/);
  assert.throws(() => replacing({Button: {}}), /render, mount, element and load/);
  assert.throws(() => defineCatalog({}), /needs an "id"/);
});

test("a schema alone is enough for a server, with classic zod's methods on actions and children", () => {
  const props = z.object({
    done: action().describe('When it ends').optional(),
    parts: child().array().optional(),
    hint: child().nullable(),
  });
  const components = [defineComponent({name: 'Wizard', props})];
  const catalog = defineCatalog({extends: basicCatalog, components});
  assert.match(
    toPrompt(catalog),
    /Wizard \{done\?: action \(When it ends\), parts\?: \[id\], hint\?: id\}/,
  );
  const check = (done) =>
    codes(pushed([create(), define([component('root', 'Wizard', {done})])], {catalogs: [catalog]}));
  assert.deepEqual(check(undefined), []);
  assert.deepEqual(check({event: {name: 'done'}}), []);
  assert.deepEqual(check(7), ['VALIDATION_FAILED']);
});

test('a file that a server shares with the page may call mountVue and mountSvelte', async () => {
  const [{mountVue}, {mountSvelte}] = await Promise.all([
    import('a2ui-elements/vue'),
    import('a2ui-elements/svelte'),
  ]);
  assert.deepEqual([typeof mountVue({}), typeof mountSvelte(() => {})], ['function', 'function']);
});

test('a component uses its own catalog, else that of the surface; an unknown one is reported', () => {
  const both = {catalogs: [basicCatalog, shop]};
  const rating = (extra) => define([component('root', 'Rating', {value: 1, ...extra})], '1.0');
  assert.deepEqual(codes(pushed([create({}, '1.0'), rating()], both)), ['UNKNOWN_COMPONENT_TYPE']);
  assert.deepEqual(codes(pushed([create({}, '1.0'), rating({catalogId: shop.id})], both)), []);
  const unknown = pushed([create({catalogId: 'urn:other'}, '1.0'), rating()], both);
  assert.deepEqual(
    [codes(unknown), unknown.getSurface('s').typeOf('root')],
    [['CATALOG_NOT_FOUND'], Rating],
  );
});

test('a forbidden parent or child rejects the message, whenever the child arrives', () => {
  const menu = (items) => component('root', 'Menu', {items});
  assert.deepEqual(codes(pushed(inShop([menu(['a']), component('a', 'Item')]), {catalogs})), []);
  for (const [first, second, code] of [
    [menu({componentId: 'a', path: '/x'}), text('a', ''), 'UNALLOWED_CHILD'],
    [column('root', ['a']), component('a', 'Item'), 'UNALLOWED_PARENT'],
    [text('b', ''), component('root', 'Item'), 'UNALLOWED_PARENT'],
  ]) {
    const client = pushed([...inShop([first]), define([second], '1.0')], {catalogs});
    assert.deepEqual([codes(client), client.getSurface('s').componentCount], [[code], 1]);
    assertValidReply('v1_0', client.toErrorMessage(client.errors[0]));
  }
});

for (const [name, change, outcome] of [
  ['gets a value', {}, {value: 8}],
  ['may bind to a surface', {surfaceId: 's', args: {value: {'@path': '/n'}}}, {value: 14}],
  ['hears of a failure', {args: {value: -1}}, 'EXECUTION_ERROR'],
  ['is refused bad arguments', {args: {value: 101}}, 'INVALID_FUNCTION_CALL'],
  [
    'is refused a function for the renderer only',
    {'@call': 'not', args: {value: true}},
    'INVALID_FUNCTION_CALL',
  ],
  [
    'is refused openUrl',
    {'@call': 'openUrl', args: {url: 'https://example.invalid'}},
    'INVALID_FUNCTION_CALL',
  ],
  ['is refused an unknown function', {'@call': 'unheardOf'}, 'INVALID_FUNCTION_CALL'],
  ['is refused an unknown catalog', {catalogId: 'urn:other'}, 'INVALID_FUNCTION_CALL'],
  ['is refused an unknown surface', {surfaceId: 'gone'}, 'INVALID_FUNCTION_CALL'],
]) {
  test(`an agent that calls the renderer ${name}`, async () => {
    const client = newClient({catalogs});
    const sent = [];
    client.addEventListener('a2ui-message', ({detail}) => sent.push(detail.message));
    const {surfaceId, ...call} = change;
    const callFunction = {'@call': 'double', catalogId: shop.id, args: {value: 4}, ...call};
    client.push([
      create({dataModel: {n: 7}}, '1.0'),
      {version: '1.0', callRendererFunction: {functionCallId: 'c1', surfaceId, callFunction}},
    ]);
    await new Promise((resolve) => setTimeout(resolve));
    assert.equal(sent.length, 1);
    assertValidReply('v1_0', sent[0]);
    const {functionCallId, error, ...rest} = sent[0].rendererFunctionResponse;
    assert.deepEqual([functionCallId, error?.code ?? rest], ['c1', outcome]);
  });
}

for (const [version, folder] of [
  ['v0.9', 'v0_9'],
  ['1.0', 'v1_0'],
]) {
  test(`the ${version} export takes the official examples and our component, and nothing wrong`, () => {
    const isValid = messageValidator(folder, toJsonSchema(shop, version));
    // The one needs custom components, and the other the Video that this catalog leaves out.
    const basic = examples.filter(
      (example) => example.version === folder && !/native-grid|movie/.test(example.name),
    );
    for (const {name, messages} of basic)
      for (const message of messages) assert.ok(isValid(message), name);
    const rating = (props) => define([component('root', 'Rating', props)], version);
    assert.ok(
      isValid(rating({value: 3, max: 7, tags: [{label: 'a'}], onRate: {event: {name: 'rate'}}})),
    );
    for (const wrong of [{}, {value: 'x'}, {value: 1, max: 11}, {value: 1, other: 1}])
      assert.ok(!isValid(rating(wrong)));
  });

  test(`${version} capabilities are valid, with and without inline catalogs`, () => {
    for (const inline of [false, true]) {
      const [[key, capabilities]] = Object.entries(
        toCapabilities([basicCatalog, shop], {version, inline}),
      );
      assertValidReply(key, capabilities);
      assert.deepEqual(capabilities[version].supportedCatalogIds, [
        officialSchema(folder, 'catalogs/basic/catalog').catalogId,
        shop.id,
      ]);
      assert.equal(capabilities[version].inlineCatalogs?.length, inline ? 1 : undefined);
    }
  });

  test(`the ${version} prompt names every component, and its example is accepted`, () => {
    for (const catalog of [shop, defineCatalog({id: 'urn:alone', components: [Rating]})]) {
      const prompt = toPrompt(catalog, {version});
      for (const name of catalog.components.keys()) assert.ok(prompt.includes(`- ${name} {`), name);
      assert.ok(
        prompt.includes('- Rating {value: number (How many), max?: number, size?: "small"|"large"'),
      );
      const client = pushed(prompt.slice(prompt.indexOf('## Examples')), {catalogs: [catalog]});
      client.end();
      assert.deepEqual([client.errors, client.surfaces.length], [[], 1]);
    }
  });

  test(`the official ${version} catalog loads from JSON, and takes its examples`, () => {
    const json = officialSchema(folder, 'catalogs/basic/catalog');
    const components = Object.fromEntries(
      Object.keys(json.components).map((name) => [name, {render}]),
    );
    const loaded = loadCatalog(json, {components, extends: basicCatalog});
    assert.notEqual(loaded.components.get('Text'), basicCatalog.components.get('Text'));
    for (const {name, messages} of examples.filter(
      (it) => it.version === folder && !it.name.includes('native-grid'),
    )) {
      assert.deepEqual(pushed(messages, {catalogs: [loaded]}).errors, [], name);
    }
    assert.throws(() => loadCatalog(json), /no implementation/);
  });
}

test('an exported catalog loads again with the same meaning', () => {
  const components = {Rating: {render}, Menu: {render}, Item: {render}};
  const loaded = loadCatalog(toJsonSchema(shop), {
    extends: basicCatalog,
    components,
    functions: {double: () => 0},
  });
  assert.equal(toPrompt(loaded), toPrompt(shop));
});

test('a zod 3 schema, or one that is no object, is refused with the reason', () => {
  for (const [schema, reason] of [
    [zod3.object({a: zod3.string()}), /props of Old use zod 3.*zod\/v4/],
    [zod3.object({}).refine(() => true), /zod 3/],
    [z.object({}).transform(() => 1), /must be a zod object.*not a pipe/],
  ])
    assert.throws(() => defineComponent({name: 'Old', props: schema, render}), reason);
  assert.throws(
    () => defineFunction({name: 'old', args: zod3.object({})}),
    /args of old use zod 3/,
  );
});

test('the built-in schemas are zod schemas, and so is one from the "zod/v4" of zod 3.25', () => {
  const {props} = basicCatalog.components.get('Slider');
  assert.deepEqual(mini.parse(props, {value: 1}), {min: 0, max: 100, value: 1});
  assert.equal(mini.safeParse(props, {value: 'x'}).success, false);

  const Old = defineComponent({
    name: 'Old',
    props: zod3v4.object({a: zod3v4.string().min(2)}),
    render,
  });
  const catalogs = [defineCatalog({id: 'urn:old', extends: basicCatalog, components: [Old]})];
  for (const [a, expected] of [
    ['xy', []],
    ['x', ['VALIDATION_FAILED']],
  ])
    assert.deepEqual(
      codes(pushed([create(), define([component('root', 'Old', {a})])], {catalogs})),
      expected,
    );
});

test("classic zod's min, url, refine and preprocess are enforced", () => {
  const props = z.object({
    name: z.string().min(2),
    site: z.string().url(),
    even: z.number().refine((it) => it % 2 === 0, 'Must be even'),
    tags: z.preprocess((it) => it.split(','), z.array(z.string()).min(2)),
  });
  const catalogs = [
    defineCatalog({
      id: 'urn:a',
      extends: basicCatalog,
      components: [defineComponent({name: 'A', props, render})],
    }),
  ];
  const errorsOf = (given) =>
    pushed([create(), define([component('root', 'A', given)])], {catalogs}).errors.map(
      ({path}) => path,
    );
  assert.deepEqual(errorsOf({name: 'Al', site: 'https://example.com', even: 2, tags: 'a,b'}), []);
  assert.deepEqual(
    errorsOf({name: 'A', site: 'x', even: 1, tags: 'a'}),
    ['name', 'site', 'even', 'tags'].map((key) => `/components/0/${key}`),
  );
});
