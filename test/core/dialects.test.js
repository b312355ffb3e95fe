import {textToSurface} from 'a2ui-elements/extended';
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import fc from 'fast-check';
import {codes, newClient, pushed} from '../support/client.js';
import {jsonLines} from '../support/messages.js';
import {mutated} from '../support/mutations.js';
import {shownIn, textsIn} from '../support/resolved.js';

const samples = ['canvas', 'envelope', 'json-render'].map((name) => {
  const text = readFileSync(`demo/samples/${name}.jsonl`, 'utf8');
  return {
    name,
    text,
    messages: text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  };
});
const look = (client) => shownIn(client).map(({id, type, props}) => [id, type, props]);
const on = (key, body) => ({[key]: {surfaceId: 's', ...body}});

for (const {name, text, messages} of samples) {
  test(`${name} is recognised by its shape, in any framing, and survives saving`, () => {
    const client = pushed(messages);
    assert.deepEqual([client.errors, client.surfaces[0].version], [[], name]);
    const streamed = newClient();
    for (const character of `Here you are:\n\`\`\`json\n${text}\`\`\`\nAnything else?`)
      streamed.write(character);
    streamed.end();
    assert.deepEqual([look(streamed), streamed.errors], [look(client), []]);
    const loaded = newClient();
    loaded.load(JSON.parse(JSON.stringify(client.save())));
    assert.deepEqual(
      [look(loaded), loaded.errors, loaded.surfaces[0].version],
      [look(client), [], name],
    );
  });
}

test('a damaged message of any dialect gets an error of our own, and all can be undone', () => {
  const property = fc.property(mutated(samples), (messages) => {
    const client = pushed(messages);
    shownIn(client);
    for (const {message} of client.errors)
      assert.doesNotMatch(message, /Cannot read|is not a function|not iterable|Cannot convert/);
    while (client.undo());
    assert.deepEqual(client.surfaces, []);
  });
  fc.assert(property, {seed: 8, numRuns: Number(process.env.RUNS ?? 500)});
});

test('canvas: components stack under the title, and can be replaced and removed', () => {
  const text = (id, words) => ({id, component: 'Text', text: words});
  const client = pushed([
    on('createSurface', {title: 'Title'}),
    on('updateComponents', {components: [text('a', 'A'), text('b', 'B')]}),
  ]);
  client.push(on('updateComponents', {components: [text('c', 'C'), text('a', 'New')]}));
  assert.deepEqual(textsIn(client), ['Title', 'New', 'B', 'C']);
  client.push(on('removeComponents', {componentIds: ['b', 'unknown']}));
  assert.deepEqual(textsIn(client), ['Title', 'New', 'C']);
  client.push(on('destroySurface'));
  assert.deepEqual([client.surfaces, client.errors], [[], []]);
});

test('canvas: a string path is a binding, and text that only looks like one stays text', () => {
  const components = [
    {id: 'a', component: 'Text', text: '/words'},
    {id: 'b', component: 'Text', text: '/usr/bin'},
    {id: 'c', component: 'Media', src: '/images/logo'},
  ];
  const client = pushed([
    on('createSurface'),
    on('updateComponents', {components}),
    on('updateDataModel', {path: '/words', value: 'Bound'}),
  ]);
  assert.deepEqual(textsIn(client), ['Bound', '/usr/bin']);
  assert.equal(shownIn(client).at(-1).props.src, '/images/logo');
});

test('canvas: appendData and patchDataModel', () => {
  const client = pushed([
    on('createSurface'),
    on('appendData', {path: '/list', items: [1]}),
    on('appendData', {path: '/list', items: [2, [3]]}),
    on('patchDataModel', {patch: {user: {name: 'Ada', age: 36, none: null}}}),
    on('patchDataModel', {patch: {user: {age: null, city: 'Rome'}}}),
  ]);
  assert.deepEqual(
    [client.getData('s'), client.errors],
    [{list: [1, 2, [3]], user: {name: 'Ada', city: 'Rome'}}, []],
  );
  client.push([
    on('appendData', {path: '/user', items: [1]}),
    {appendData: {surfaceId: 'x', path: '/a', items: []}},
  ]);
  assert.deepEqual(codes(client), ['DATA_ERROR', 'INTEGRITY_ERROR']);
});

test('an envelope that is sent again replaces its components, and keeps what was typed', () => {
  const envelope = (id, initialState) => ({
    type: 'a2ui-surface',
    surfaceId: 's',
    surface: {initialState, components: [{id, component: {Text: {text: {literalString: id}}}}]},
  });
  const client = pushed(envelope('first', {name: '', count: 1}));
  client.setData('s', '/name', 'Ada');
  client.push(envelope('second', {name: '', count: 2}));
  assert.deepEqual(
    [textsIn(client), client.getData('s'), client.errors],
    [['second'], {name: 'Ada', count: 2}, []],
  );
  assert.equal(
    client.toErrorMessage({code: 'DATA_ERROR', surfaceId: 's', message: 'No'}).type,
    'a2ui-error',
  );
});

test("an envelope's surface may come in a tool's result or a surfaceUpdate", () => {
  const surface = {
    surfaceId: 's',
    components: [{id: 't', component: {Text: {text: {path: 'who'}, usageHint: 'h3'}}}],
    initialState: {who: 'Ada'},
  };
  for (const message of [
    {success: true, result: {surfaceId: 's', surface}},
    {surfaceUpdate: surface},
  ]) {
    const client = pushed(message);
    assert.deepEqual([textsIn(client), client.errors], [['Ada'], []]);
  }
});

test('json-render: the older set lines, conditions and string bindings', () => {
  const element = (key, rest) => ({
    op: 'set',
    path: `/elements/${key}`,
    value: {key, type: 'Text', props: {text: key}, ...rest},
  });
  const conditions = {
    in: {auth: 'signedIn'},
    out: {auth: 'signedOut'},
    admin: {and: [{auth: 'signedIn'}, {path: '/admin'}, {gt: [{path: '/level'}, 5]}]},
    low: {not: {gte: [{path: '/level'}, 5]}},
    either: {or: [false, {eq: [{path: '/level'}, 9]}]},
    never: false,
  };
  const client = pushed(
    jsonLines([
      {op: 'set', path: '/root', value: 'all'},
      element('all', {type: 'Column', props: {}, children: [...Object.keys(conditions), 'metric']}),
      ...Object.entries(conditions).map(([key, visible]) => element(key, {visible})),
      element('metric', {type: 'Metric', props: {label: 'Level', valuePath: '/level'}}),
    ]),
  );
  client.setData('json-render', '/', {admin: true, level: 1});
  assert.deepEqual(textsIn(client), ['out', 'low']);
  client.environment = {signedIn: true};
  client.setData('json-render', '/level', 9);
  assert.deepEqual([textsIn(client), client.errors], [['in', 'admin', 'either'], []]);
  assert.equal(shownIn(client).find(({type}) => type === 'Metric').props.value, 9);
});

test('json-render: nested specs, data parts, merge edits and a spec fence', () => {
  const spec = {
    type: 'Card',
    props: {title: 'Title'},
    state: {who: 'Ada'},
    children: [{type: 'Text', props: {text: {$template: 'Hi ${/who}'}}}],
  };
  const client = pushed({type: 'data-spec', data: {type: 'nested', spec}});
  assert.deepEqual(textsIn(client), ['Title', 'Hi Ada']);
  client.push({__json_edit: true, state: {who: 'Bo'}, elements: {'el-0': {props: {title: null}}}});
  assert.deepEqual(textsIn(client), ['Hi Bo']);
  assert.equal(client.surfaces[0].definitionOf('el-0#title'), undefined);
  client.push(
    'Done.\n```spec\n{"op":"replace","path":"/elements/el-1/props/text","value":"Bye"}\n```',
  );
  assert.deepEqual([textsIn(client), client.prose, client.errors], [['Bye'], 'Done.', []]);
});

test('json-render: a fault is told with its place in the spec', () => {
  const client = pushed({root: 'a', elements: {a: {type: 'Slider', props: {max: 'many'}}}});
  client.push([
    {op: 'test', path: '/root', value: 'b'},
    {op: 'jump', path: '/root'},
    {op: 'add', path: '/state/__proto__/x', value: 1},
  ]);
  assert.deepEqual(
    client.errors.map(({code, path}) => `${code} ${path}`),
    [
      'VALIDATION_FAILED /elements/a/props/max',
      'DATA_ERROR /value',
      'VALIDATION_FAILED /op',
      'DATA_ERROR /',
    ],
  );
});

test('plain text becomes a Code, a Timeline or a Document', () => {
  const shown = (text) => shownIn(pushed(textToSurface(text)))[0];
  assert.deepEqual(
    [shown('```python\nprint("a")\n```').props.code, shown('```python\nx\n```').props.language],
    ['print("a")', 'python'],
  );
  assert.deepEqual(shown('2024-01-01 Start\n- 2025: End').props.events, [
    {date: '2024-01-01', title: 'Start'},
    {date: '2025', title: 'End'},
  ]);
  for (const text of ['# Hello', '2024 was a good year', '```\na\n```\nand\n```\nb\n```', ''])
    assert.equal(shown(text).type, 'Document');
});

test('other JSON that starts with the same keys stays prose', () => {
  for (const json of [
    '{"root": true, "rules": {}}',
    '{"type": "module"}',
    '{"op": "add", "path": "/a", "value": 1}',
  ]) {
    const text = `Use ${json}, or:\n\`\`\`json\n${json}\n\`\`\``;
    const client = pushed(text);
    assert.deepEqual([client.prose, client.surfaces], [text, []]);
  }
});

test('json-render: a container of unknown type still shows its children', () => {
  const client = pushed({
    root: 'a',
    elements: {a: {type: 'Shelf', children: ['b']}, b: {type: 'Text', props: {text: 'Here'}}},
  });
  assert.deepEqual([textsIn(client), codes(client)], [['Here'], ['UNKNOWN_COMPONENT_TYPE']]);
});
