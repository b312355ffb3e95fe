import {
  action,
  defineCatalog,
  defineComponent,
  defineFunction,
  toPrompt,
} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import {extendedCatalog} from 'a2ui-elements/extended';
import {countTokens} from 'gpt-tokenizer/encoding/o200k_base';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {codes, newClient} from '../support/client.js';
import {officialSchema} from '../support/examples.js';
import {CATALOGS} from '../support/messages.js';
import {textsIn} from '../support/resolved.js';

const own = (name, shape) => defineComponent({name, props: z.object(shape), render: () => ''});
const size = z.enum(['small', 'large']);
const harbour = defineCatalog({
  id: 'urn:harbour',
  extends: basicCatalog,
  components: [
    own('Log', {entry: z.unknown()}),
    own('Depths', {values: z.array(z.number())}),
    own('Links', {items: z.array(z.object({label: z.string(), action: action()}))}),
    own('Tide', {port: z.string(), size: size.optional(), height: z.number().optional()}),
    own('Flag', {size}),
  ],
  functions: [
    defineFunction({
      name: 'ring',
      args: z.object({times: z.number()}),
      allowedCallers: 'agentOnly',
      run: () => 1,
    }),
  ],
});
const other = defineCatalog({
  id: 'urn:other',
  components: [own('Buoy', {name: z.string()}), own('Text', {words: z.string()})],
});

/** The messages that a client applies for a text, and its errors. */
function read(text, options = {catalogs: [harbour]}) {
  const client = Object.assign(newClient(options), {messages: []});
  client.parts.pipeline.journal.taps.add(({message}) => message && client.messages.push(message));
  client.push(text);
  return client;
}
const block = (source, options) => read(`<a2ui>\n${source}\n</a2ui>`, options);
const at = (path) => ({'@path': path});
const call = (name, args) => ({'@call': name, args});
const text = (id, words, props) => ({id, component: 'Text', text: words, ...props});
const root = (component, props) => ({id: 'root', component, ...props});
const acting = (action) => [
  root('Button', {child: 'root_child', action}),
  text('root_child', 'Go'),
];
const checking = (...rules) => [
  root('TextField', {
    label: 'A',
    value: at('/a'),
    checks: rules.map(([name, args, message = '']) => ({
      condition: call(name, {value: at('/a'), ...args}),
      message,
    })),
  }),
];

const COMPONENTS = [
  [
    'root = Column([maß]); maß = Text("a=b")',
    [root('Column', {children: ['maß']}), text('maß', 'a=b')],
  ],
  [
    'root = Card(\n  child = Row([Text("a"), Text("b"),],)\n)',
    [
      root('Card', {child: 'root_child'}),
      {
        id: 'root_child',
        component: 'Row',
        children: ['root_child_children_0', 'root_child_children_1'],
      },
      text('root_child_children_0', 'a'),
      text('root_child_children_1', 'b'),
    ],
  ],
  ['root = Text("a", variant="caption")', [text('root', 'a', {variant: 'caption'})]],
  ['root = TextField("A", _, "hint")', [root('TextField', {label: 'A', placeholder: 'hint'})]],
  [
    'root = DateTimeInput($/d, true, label="Day")',
    [root('DateTimeInput', {value: at('/d'), enableDate: true, label: 'Day'})],
  ],
  [String.raw`root = Text(r"C:\new\")`, [text('root', 'C:\\new\\')]],
  [String.raw`root = Text("a\n\t\"\\ \u00e9")`, [text('root', 'a\n\t"\\ \\u00e9')]],
  ['root = Text("\nkept -- whole\nand this\n")', [text('root', 'kept -- whole\nand this')]],
  [
    'root = Text("""a "b"\nc = Text("d") $/\ne </a2ui>""")',
    [text('root', 'a "b"\nc = Text("d") $/\ne </a2ui>')],
  ],
  ['# a\n-- b\nroot = Text("</a2ui>") // c -- d\n/* </a2ui>\n*/', [text('root', '</a2ui>')]],
  [
    'root = Depths([.5, -.25, 1e2, 2E-2, +3, 1., 9007199254740991])',
    [root('Depths', {values: [0.5, -0.25, 100, 0.02, 3, 1, 2 ** 53 - 1]})],
  ],
  [
    'root = List(_template($/boats, row)); row = Text($)',
    [root('List', {children: {componentId: 'row', path: '/boats'}}), text('row', at(''))],
  ],
  [
    'root = List(_template($/boats, Text($name)))',
    [
      root('List', {children: {componentId: '_inline_1', path: '/boats'}}),
      text('_inline_1', at('name')),
    ],
  ],
  [
    'root = Tabs([{title: "A", child: Text("a")}])',
    [root('Tabs', {tabs: [{title: 'A', child: '_inline_1'}]}), text('_inline_1', 'a')],
  ],
  ['root = Card(t); t = Text("a", id="own")', [root('Card', {child: 'own'}), text('own', 'a')]],
  [
    'root = Text(formatCurrency($/sum, "EUR", 0))',
    [text('root', call('formatCurrency', {value: at('/sum'), currency: 'EUR', decimals: 0}))],
  ],
  ['root = Button(Text("Go"), _, Event("go"))', acting({event: {name: 'go'}})],
  [
    'c = {n: formatString("a")}; e = Event("go", context=c, userMessage=$/m); root = Button(Text("Go"), action=e)',
    acting({
      event: {name: 'go', context: {n: call('formatString', {value: 'a'})}, userMessage: at('/m')},
    }),
  ],
  [
    'root = Button(Text("Go"), _, openUrl("https://example.com"))',
    acting({functionCall: call('openUrl', {url: 'https://example.com'})}),
  ],
  [
    'one = {label: "A", action: openUrl("/a")}; root = Links([one])',
    [root('Links', {items: [{label: 'A', action: {functionCall: call('openUrl', {url: '/a'})}}]})],
  ],
  ['root = TextField("A", ?required, $/a)', checking(['required'])],
  [
    'root = TextField("A", $/a, [?email("No"), ?regex(r"^\\d$", "Digit"), ?length(8, "Short")])',
    checking(
      ['email', {}, 'No'],
      ['regex', {pattern: '^\\d$'}, 'Digit'],
      ['length', {min: 8}, 'Short'],
    ),
  ],
  ['root = TextField("A", $/a, ?required($/b))', checking(['required', {value: at('/b')}])],
  [
    'root = ChoicePicker(options=["a"], value=$/v)',
    [root('ChoicePicker', {options: [{label: 'a', value: 'a'}], value: at('/v')})],
  ],
  ['root = Text("a", 2)', [text('root', 'a', {weight: 2})]],
  ['root = Tide("Oban", 3, weight=1)', [root('Tide', {port: 'Oban', height: 3, weight: 1})]],
  [
    'm = "x"; root = Log({path: "p", "call": "m", v: m, "@call": 1})',
    [root('Log', {entry: {path: 'p', call: 'm', v: 'x', '@@call': 1}})],
  ],
  ['root = Text("a", extensions={k: 1})', [text('root', 'a', {metadata: {extensions: {k: 1}}})]],
  [
    'long_\nname = Text($/a/\nb)\nroot = Card(\n  long_\n  name\n)',
    [text('long_name', at('/a/b')), root('Card', {child: 'long_name'})],
  ],
  ['unused = $/a/\nroot = Text("a")', [text('root', 'a')]],
];
for (const [source, components] of COMPONENTS) {
  test(`compiles ${JSON.stringify(source)}`, () => {
    const client = block(source);
    const createSurface = {surfaceId: 'default_surface', catalogId: 'urn:harbour', components};
    assert.deepEqual([client.errors, client.messages], [[], [{version: '1.0', createSurface}]]);
  });
}

const FAULTS = {
  PARSE_ERROR: [
    '',
    'root = Text("a"',
    'root = Text(,)',
    'root = @Text("a")',
    'root = Column(_template($/a))',
    'root = Depths([1e999])',
    'root = Depths([1e])',
    "root = Text('a')",
    'a = Text("a"); b = Text("b"); ab = Text("c"); root = Column([a\nb])',
    'a = Text("a"); root = Column([a\nb])',
  ],
  UNKNOWN_COMPONENT_TYPE: ['root = Gizmo()'],
  MISSING_CHILD: ['root = Card(nobody)'],
  VALIDATION_FAILED: [
    'root = Text("a", glow=1)',
    'root = Text("a", text="b")',
    'root = Text()',
    'root = Text("a", "huge")',
    'root = Text("a", $/v)',
    'root = Text(nobody)',
    'root = Text(shout("a"))',
    'root = Text(formatString("a", loud=1))',
    'root = Text(formatString("a", value="b"))',
    'root = Text("a", ?required($/a))',
    'root = Image("/a.png", 200)',
    'root = Column([], 2, "center")',
    'root = Text("a", 2, weight=1)',
    'root = Tide("Oban", 3)',
    'root = Flag(1)',
    'root = Slider("A", 0, $/max, $/v)',
    'root = Log([_])',
    'a = {next: b}; b = a; root = Log(a)',
    'root = Card(t); t = Text("a", id="a-b")',
    'root_child = Text("a"); root = Card(Text("b"))',
    'root = Button(Text("a"), _, Event("e", userMessage={}))',
    'root = Button(Text("a"), _, Event("e", note="a"))',
    'root = Button(Text("a"), _, Event("e", {}, context={}))',
    'root = TextField("A", $/a, ?required({catalogId: null}))',
    'root = TextField("A", $/a, ?required({catalogId: "urn:harbour", more: 1}))',
    '$/ = 5',
    '$/a = $/b',
    'surface("s", catalogId="nonesuch")\nroot = Text("a")',
    'Text("a")',
  ],
};
for (const [code, sources] of Object.entries(FAULTS))
  for (const source of sources)
    test(`${code} for ${JSON.stringify(source)}`, () =>
      assert.deepEqual(codes(block(source)), [code]));

test('positions are those of the published catalogs, in both versions', () => {
  for (const [version, folder] of [
    ['1.0', 'v1_0'],
    ['v0.9', 'v0_9'],
  ]) {
    const {components, functions} = officialSchema(folder, 'catalogs/basic/catalog');
    const prompt = toPrompt(basicCatalog, {syntax: 'express', version});
    const taught = (name) =>
      new RegExp(`^- ${name}\\((.*)\\)`, 'm')
        .exec(prompt)[1]
        .replace(/\{.*\}/, '')
        .match(/\w+\??(?=:)/g);
    for (const [name, schema] of Object.entries({...components, ...functions})) {
      const {properties, required = []} =
        schema.properties?.args ??
        schema.allOf?.find((part) => part.properties?.component) ??
        schema;
      const published = Object.keys(properties).filter(
        (key) => !/^(component|weight|checks)$/.test(key),
      );
      assert.deepEqual(
        taught(name),
        published.map((key) => key + (required.includes(key) ? '' : '?')),
        `${version} ${name}`,
      );
    }
  }
});

test('surfaces, data and calls become their messages', () => {
  const {messages, errors} =
    block(`surface("a", sendDataModel=true); $/rows = [{n: 1}]; $/rows/0/n = 2; $/new/0/n = 3; root = Text("a")
    surface("b"); root = Text("b")
    surface("a"); $/rows/0/n = 4; $/ = {}; more = Text("c")
    surface("a", update=true); root = Card(more)
    deleteSurface(surfaceId="b"); surface("b"); root = Text("again"); ring(2)`);
  const catalogId = 'urn:harbour';
  assert.deepEqual(errors, []);
  assert.deepEqual(
    messages.map(({version: _, ...body}) => body),
    [
      {
        createSurface: {
          surfaceId: 'a',
          catalogId,
          sendDataModel: true,
          components: [text('root', 'a')],
          dataModel: {rows: [{n: 2}], new: [{n: 3}]},
        },
      },
      {createSurface: {surfaceId: 'b', catalogId, components: [text('root', 'b')]}},
      {updateComponents: {surfaceId: 'a', components: [text('more', 'c')]}},
      {updateDataModel: {surfaceId: 'a', path: '/rows/0/n', value: 4}},
      {updateDataModel: {surfaceId: 'a', path: '/', value: {}}},
      {updateComponents: {surfaceId: 'a', components: [root('Card', {child: 'more'})]}},
      {deleteSurface: {surfaceId: 'b'}},
      {createSurface: {surfaceId: 'b', catalogId, components: [text('root', 'again')]}},
      {
        callRendererFunction: {
          functionCallId: 'call_1',
          callFunction: {catalogId, ...call('ring', {times: 2})},
        },
      },
    ],
  );
});

test('with several catalogs, each component carries its own, and a shared name must say which', () => {
  const options = {catalogs: [harbour, other]};
  assert.deepEqual(block('root = Buoy("a")', options).messages[0].createSurface, {
    surfaceId: 'default_surface',
    components: [root('Buoy', {catalogId: 'urn:other', name: 'a'})],
  });
  assert.deepEqual(
    [
      'root = Text("a")',
      'root = Text("a", catalogId="urn:other")',
      'surface("s", "urn:harbour"); root = Buoy("a")',
    ].map((each) => codes(block(each, options))),
    [['VALIDATION_FAILED'], [], ['UNKNOWN_COMPONENT_TYPE']],
  );
});

test('the version is v0.9 where the host, the catalog or the surface says so', () => {
  const field = 'root = TextField("A", $/a, "obscured"); $/a = "b"';
  for (const client of [
    block(field, {environment: {expressVersion: 'v0.9'}}),
    block(`surface("default_surface", "${CATALOGS['v0.9']}"); ${field}`, {}),
  ]) {
    client.push(
      '<a2ui>surface("default_surface", update=true); root = Button(Text($/a), _, Event("e", userMessage="a"))</a2ui>',
    );
    assert.deepEqual(
      client.messages.map(({version}) => version),
      ['v0.9', 'v0.9', 'v0.9'],
    );
    assert.deepEqual(client.messages[1].updateComponents.components, [
      root('TextField', {label: 'A', value: {path: '/a'}, variant: 'obscured'}),
    ]);
    assert.match(client.errors[0].message, /only from v1.0/);
  }
});

for (const bad of [
  'b = Text("b", "huge")',
  'b = Text("b"',
  'b = Text("b)',
  'b = Text("b",',
  'b = Text(\n  text = "b" "c"\n)',
]) {
  test(`${JSON.stringify(bad)} costs that statement, and one line mends it`, () => {
    const client = block(`root = Column([a, b, c])\na = Text("a")\n${bad}\nc = Text("c")`);
    const [{line, componentId, expected}] = client.errors;
    assert.deepEqual(
      [textsIn(client), client.errors.length, componentId, expected],
      [['a', 'c'], 1, 'b', 'Text(text, variant?, weight?)'],
    );
    assert.ok(line >= 4 && line <= 6);
    assert.match(
      client.toErrorMessage(client.errors[0]).error.message,
      /^b: .*Text\(text, variant\?, weight\?\).*Line \d/,
    );
    client.push('<a2ui>surface("default_surface", update=true)\nb = Text("b")</a2ui>');
    assert.deepEqual(textsIn(client), ['a', 'b', 'c']);
  });
}

test('a fault inside a nested statement costs the component that has it', () => {
  const client = block('root = Column([Text("a"), Text("b", 1, 2), Text("c")])');
  assert.deepEqual(
    [textsIn(client), client.errors[0].componentId],
    [['a', 'c'], 'root_children_1'],
  );
});

test('an edit replaces no component that has a number for an id', () => {
  const client = block(
    'root = Column([a, b]); a = Tabs([{title: "A", child: Text("a")}]); b = Text("b")',
  );
  client.push(
    '<a2ui>surface("default_surface", update=true); b = Tabs([{title: "B", child: Text("new")}])</a2ui>',
  );
  assert.deepEqual([textsIn(client), client.errors], [['a', 'new'], []]);
});

test('a block is found among prose and fences, and a mention of the tag is prose', () => {
  for (const [input, prose, texts = ['a']] of [
    ['Here.\n<a2ui version="1">root = Text("a") # end </a2ui>\nDone.', 'Here. Done.'],
    ['Here.\n```xml\n<a2ui>\nroot = Text("a")\n</a2ui>\n```\nDone.', 'Here. Done.'],
    ['`<a2ui>root = Text("a")</a2ui>` Done.', 'Done.'],
    ['<a2ui>\n```python\nroot = Text("a")\n```\n</a2ui>', ''],
    ['Here.\n```a2ui\nroot = Text("a")\n```\nDone.', 'Here. Done.'],
    ['root = Text("a")\n', ''],
    [
      'Use `<a2ui>` or the <a2ui> tag, with\nroot = Text("a")',
      'Use `<a2ui>` or the <a2ui> tag, with root = Text("a")',
      [],
    ],
  ]) {
    for (const size of [1, 1000]) {
      const client = newClient();
      for (const piece of input.match(new RegExp(`[^]{1,${size}}`, 'g'))) client.write(piece);
      client.end();
      assert.deepEqual(
        [client.prose.replace(/\s+/g, ' ').trim(), textsIn(client), codes(client)],
        [prose, texts, texts.length ? [] : ['NO_MESSAGES']],
        input,
      );
    }
  }
});

test('a block that is cut off keeps its whole statements, and no half text', () => {
  const client = read('<a2ui>root = Column([a, b])\na = Text("a")\nb = Text("Pay $1');
  assert.deepEqual([textsIn(client), codes(client)], [['a'], ['INCOMPLETE_MESSAGE']]);
});

test('the policy, history and review apply as to any message', () => {
  const source = 'root = Column([Text("a"), Image("https://example.com/a.png")])';
  const denied = block(source, {policy: {components: {deny: ['Image']}}});
  assert.deepEqual([codes(denied), denied.surfaces], [['POLICY_VIOLATION'], []]);
  const client = block(source, {review: true});
  client.push('<a2ui>surface("default_surface", update=true); root_children_0 = Text("b")</a2ui>');
  client.proposal.accept();
  assert.deepEqual([textsIn(client), client.undo(), textsIn(client)], [['b'], true, ['a']]);
});

test('variables that multiply and brackets without end are refused', () => {
  const doubling = Array.from({length: 40}, (_, n) => `v${n} = [v${n + 1}, v${n + 1}]`).join('\n');
  assert.deepEqual(codes(block(`${doubling}\nv40 = 1\nroot = Log(v0)`)), ['LIMIT_EXCEEDED']);
  assert.deepEqual(codes(block(`root = Log(${'['.repeat(50_000)}`)), ['PARSE_ERROR']);
  assert.equal(block('a = [Column(a)]; root = Column(a)').errors.length > 0, true);
});

test('the prompt is short, and its examples work', () => {
  assert.ok(countTokens(toPrompt(basicCatalog, {syntax: 'express'})) <= 2000);
  for (const [catalog, version] of [
    [basicCatalog],
    [basicCatalog, 'v0.9'],
    [defineCatalog({extends: extendedCatalog, without: ['sum']})],
    [harbour],
    [other],
  ]) {
    const prompt = toPrompt(catalog, {syntax: 'express', version});
    const client = read(prompt.split('## Examples')[1], {catalogs: [catalog]});
    assert.deepEqual([client.errors, client.surfaces[0].version], [[], version ?? '1.0']);
    if (catalog !== other) assert.deepEqual(textsIn(client), ['Welcome back.', 'Send']);
  }
});
