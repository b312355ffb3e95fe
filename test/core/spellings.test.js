// What models and other tools write gives the clean input's result, or an error with the cause.
import {
  children,
  defineCatalog,
  defineComponent,
  loadCatalog,
  toJsonSchema,
} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {codes, importSource, newClient, pushed} from '../support/client.js';
import {
  CATALOGS,
  column,
  component,
  create,
  define,
  jsonLines,
  remove,
  surface,
  text,
  write,
} from '../support/messages.js';

const MESSAGES = surface([text('root', 'Hi')], {on: true, off: false, none: null});
const LINES = jsonLines(MESSAGES);
const CLEAN = pushed(LINES).save();
const bodiesAs = (change) =>
  MESSAGES.map(({version, ...rest}) => ({
    version,
    ...Object.fromEntries(Object.entries(rest).map(([key, body]) => [key, change(body)])),
  }));
const losses = (client) => client.errors.filter(({severity}) => severity === 'error');

for (const [name, input] of Object.entries({
  "Python's words": LINES.replaceAll('"', "'")
    .replace('true', 'True')
    .replace('false', 'False')
    .replace('null', 'None'),
  'JSON encoded twice': JSON.stringify(JSON.stringify(MESSAGES, null, 2)),
  'lines encoded twice': jsonLines(MESSAGES.map((each) => JSON.stringify(each))),
  'a list of strings': JSON.stringify(MESSAGES.map((each) => JSON.stringify(each))),
  'bodies encoded twice': jsonLines(bodiesAs(JSON.stringify)),
  'unused keys set to null': jsonLines(
    bodiesAs((body) => ({theme: null, ...body})).map((each) => ({
      createSurface: null,
      deleteSurface: null,
      ...each,
    })),
  ),
  snake_case: LINES.replace(/"(create|update|surface|catalog)[A-Za-z]*":/g, (key) =>
    key.replace(/[A-Z]/g, '_$&').toLowerCase(),
  ),
  PascalCase: LINES.replace(
    /"(create|update|surface|catalog|version|component|id|text)[A-Za-z]*":/g,
    (key) => `"${key[1].toUpperCase()}${key.slice(2)}`,
  ).replace('"Text":', '"text":'),
  'the a2ui_operations wrapper': JSON.stringify({a2ui_operations: MESSAGES}),
  'lines commented out with #': `${LINES}# ${JSON.stringify(remove())}\n`,
})) {
  test(`${name} gives the clean result, however it is cut`, () => {
    fc.assert(
      fc.property(fc.integer({min: 1, max: 600}), (size) => {
        const client = newClient();
        for (let at = 0; at < input.length; at += size) client.write(input.slice(at, at + size));
        client.end();
        assert.deepEqual([losses(client), client.save(), client.prose.trim()], [[], CLEAN, '']);
      }),
      {seed: 1, numRuns: 15, examples: [[1]]},
    );
  });
}

test('the same wrappers are taken as objects', () => {
  for (const input of [{a2ui_operations: MESSAGES}, MESSAGES.map((each) => JSON.stringify(each))])
    assert.deepEqual(pushed(input).save(), CLEAN);
});

test('YAML, other JSON and empty input are called what they are', async () => {
  assert.match(
    pushed('- version: v0.9\n  createSurface:\n    surfaceId: s\n').errors[0].message,
    /YAML.*"createSurface"/,
  );
  assert.match(
    pushed({page: {title: 'Hi'}}).errors[0].message,
    /"page" is not an A2UI message.*"createSurface"/,
  );
  const client = newClient();
  await client.consume(new Response(' \n'));
  assert.deepEqual(
    losses(client).map(({message}) => message),
    ['The input is empty.'],
  );
});

test('a number that overflows is an error, and a long id keeps its digits', () => {
  const client = pushed(
    jsonLines([create(), write('/', {big: 1, id: 2})])
      .replace(':1,', ':1e999,')
      .replace(':2}', ':12345678901234567891}'),
  );
  assert.deepEqual(
    [client.getData('s'), codes(client)],
    [{big: null, id: '12345678901234567891'}, ['VALIDATION_FAILED']],
  );
});

test('an error in a call by the agent goes back with the id of the call', () => {
  for (const [callFunction, cause] of [
    [undefined, /callFunction/],
    [{'@call': 'formatString', catalogId: CATALOGS['1.0'], args: 'no'}, /args/],
    [{'@call': 'formatString', args: {value: 'a'}}, /catalogId/],
  ]) {
    const client = pushed({
      version: '1.0',
      callRendererFunction: {functionCallId: 'one', callFunction},
    });
    const {message, ...rest} = client.toErrorMessage(client.errors[0]).error;
    assert.deepEqual(rest, {code: 'INVALID_FUNCTION_CALL', functionCallId: 'one'});
    assert.match(message, cause);
  }
});

test("a surface's metadata reaches the host and the saved state", () => {
  const metadata = {extensions: {trace: 7}};
  const client = newClient();
  client.load(pushed(create({metadata}, '1.0')).save());
  assert.deepEqual(client.getSurface('s').metadata, metadata);
});

const {instancesOf} = await importSource('model/walk.ts');
const propsOfRoot = (client) => {
  const [root] = instancesOf(client.getSurface('s'));
  return root.props(root.definition);
};
const render = () => '';

test('an own component may have properties named as those of the protocol', () => {
  const props = z.object({
    metadata: z.string(),
    checks: z.array(z.string()),
    catalogId: z.string(),
  });
  const catalog = defineCatalog({
    id: 'own',
    components: [defineComponent({name: 'Book', props, render})],
  });
  const given = {metadata: 'Old', checks: ['Spine'], catalogId: 'B-12'};
  for (const each of [
    catalog,
    loadCatalog(toJsonSchema(catalog), {components: {Book: {render}}}),
  ]) {
    const client = pushed(
      [create({catalogId: 'own'}, '1.0'), define([component('root', 'Book', given)], '1.0')],
      {catalogs: [each]},
    );
    assert.deepEqual([client.errors, propsOfRoot(client)], [[], given]);
  }
});

test('a child that is not allowed is reported where its parent names it', () => {
  const Shelf = defineComponent({
    name: 'Shelf',
    props: z.object({children: children()}),
    allowedChildren: ['Book'],
    render,
  });
  const catalogs = [defineCatalog({id: 'own', extends: basicCatalog, components: [Shelf]})];
  const client = pushed(
    [
      create({catalogId: 'own'}),
      define([component('root', 'Shelf', {children: ['a']}), text('a', 'Hi')]),
    ],
    {catalogs},
  );
  assert.deepEqual(
    [codes(client), client.errors[0].path],
    [['UNALLOWED_CHILD'], '/components/0/children/0'],
  );
});

test('a catalog survives a round trip, with relative references', () => {
  const props = z.object({
    stars: z.int().min(1).max(5),
    tags: z.array(z.string()).optional(),
    size: z.enum(['s', 'l']).default('s'),
  });
  const json = toJsonSchema(
    defineCatalog({
      id: 'own',
      components: [defineComponent({name: 'Rating', description: 'Stars', props, render})],
    }),
  );
  assert.deepEqual(toJsonSchema(loadCatalog(json, {components: {Rating: {render}}})), json);
  assert.match(JSON.stringify(json), /"\$ref":"common_types\.json#/);
});

test("a v0.8 catalog's component gets plain values, literal or bound", () => {
  const wrapping = (key, schema) => ({
    type: 'object',
    properties: {[key]: schema, path: {type: 'string'}},
  });
  const items = {type: 'object', properties: {label: {type: 'string'}, value: {type: 'number'}}};
  const properties = {
    title: wrapping('literalString', {type: 'string'}),
    slices: wrapping('literalArray', {type: 'array', items}),
  };
  const catalog = loadCatalog(
    {catalogId: 'own', components: {Pie: {type: 'object', properties}}},
    {components: {Pie: {render}}},
  );
  const plain = {title: 'Sales', slices: [{label: 'Tea', value: 3}]};
  const contents = [
    {key: 'title', valueString: 'Sales'},
    {key: 'slices[0].label', valueString: 'Tea'},
    {key: 'slices[0].value', valueNumber: 3},
  ];
  for (const Pie of [
    {title: {literalString: 'Sales'}, slices: {literalArray: plain.slices}},
    {title: {path: '/title'}, slices: {path: '/slices'}},
  ]) {
    const client = pushed(
      [
        {beginRendering: {surfaceId: 's', root: 'root', catalogId: 'own'}},
        {surfaceUpdate: {surfaceId: 's', components: [{id: 'root', component: {Pie}}]}},
        {dataModelUpdate: {surfaceId: 's', contents}},
      ],
      {catalogs: [catalog]},
    );
    assert.deepEqual([client.errors, propsOfRoot(client)], [[], plain]);
  }
});

test('strict mode takes and refuses what the official renderer does', async () => {
  const {strictChecker} = await importSource('protocol/strict/index.ts');
  const paths = (options) =>
    strictChecker([basicCatalog])(create(options, '1.0')).map(({path}) => path);
  const marked = {label: 'A', '@checks': [], '@accessibility': {label: 'B'}};
  assert.deepEqual(paths({components: [component('root', 'TextField', marked)]}), []);
  assert.deepEqual(paths({components: [text('a-b', 'Hi')]}), ['/createSurface/components/0/id']);
  assert.deepEqual(
    paths({catalogId: undefined, components: [text('root', 'Hi')]}).at(-1),
    '/createSurface/components/0',
  );
});

test('options count as elements, literal or bound', () => {
  const options = Array.from({length: 250}, (_, index) => ({label: 'A', value: `${index}`}));
  const ids = Array.from({length: 100}, (_, index) => `p${index}`);
  for (const given of [options, {path: '/options'}]) {
    const pickers = ids.map((id) => component(id, 'ChoicePicker', {options: given, value: []}));
    const client = pushed(
      [create(), define([column('root', ids), ...pickers]), write('/options', options)],
      {policy: {limits: {elementsPerSurface: 5000}}},
    );
    assert.deepEqual(codes(client), ['LIMIT_EXCEEDED']);
  }
});

test('a denied Image cannot come in as an Avatar', () => {
  const avatar = (props) =>
    codes(
      pushed(surface([component('root', 'Avatar', {name: 'A', ...props})]), {
        policy: {components: {deny: ['Image']}},
      }),
    );
  assert.deepEqual(
    [avatar({url: 'https://a.example/a.png'}), avatar({url: {path: '/u'}}), avatar()],
    [['POLICY_VIOLATION'], ['POLICY_VIOLATION'], []],
  );
});

test("an agent's names stay text in a terminal", async () => {
  const {describeSurface, surfaceLines} = await importSource('cli/report.ts');
  const id = 'a\nforged\u001b[2J\u202e';
  const lines = surfaceLines(
    describeSurface(pushed(surface([column('root', [id]), text(id, 'Hi')])).getSurface('s')),
  );
  assert.match(lines, /#a\\u000aforged\\u001b\[2J\\u202e text/);
});
