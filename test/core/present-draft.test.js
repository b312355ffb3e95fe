// Where the protocol's present draft and its conformance suite go beyond the published schemas.
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {defineCatalog, defineFunction} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import * as z from 'zod';
import {codes, importSource, newClient, pushed} from '../support/client.js';
import {shownIn, textsIn} from '../support/resolved.js';

const surface = (components, dataModel, surfaceId = 's') => ({
  version: '1.0',
  createSurface: {surfaceId, components, dataModel},
});
const text = (id, text) => ({id, component: 'Text', text});
const button = (action) => [{id: 'root', component: 'Button', child: 't', action}, text('t', 'Go')];
const list = (children) => [{id: 'root', component: 'List', children}, text('row', {'@path': 'n'})];
const OPEN = {'@call': 'openUrl', args: {url: 'https://a.example/'}};

test('`@child` with `@path` is a template, and `@functionCall` an action', () => {
  const client = pushed(
    surface(list({'@child': 'row', '@path': '/items'}), {items: [{n: 'a'}, {n: 'b'}]}),
  );
  assert.deepEqual([textsIn(client), client.errors], [['a', 'b'], []]);
  const pressed = pushed(surface(button({'@functionCall': OPEN})));
  assert.deepEqual(
    [shownIn(pressed)[0].instance.definition.actions[0].call.name, pressed.errors],
    ['openUrl', []],
  );
});

test('no unknown `@` key is silent', () => {
  const odd = {'@odd': 1};
  const CASES = [
    list({'@child': 'row', ...odd}),
    list({'@child': 'row', '@path': '/items', ...odd}),
    list([{'@child': 'row', ...odd}]),
    list({componentId: 'row', path: '/items', ...odd}),
    button({'@action': {name: 'go'}, ...odd}),
    button({'@action': {name: 'go', ...odd}}),
    button({event: {name: 'go', context: odd}}),
    button({'@functionCall': {...OPEN, ...odd}}),
    [text('root', {'@path': '/a', ...odd})],
    [{...text('root', 'A'), ...odd}],
    [
      {
        id: 'root',
        component: 'TextField',
        label: 'A',
        checks: [{condition: {'@path': '/a'}, ...odd}],
      },
    ],
  ];
  for (const components of CASES) {
    const told = pushed(surface(components)).errors.filter(({message}) => message.includes('@odd'));
    assert.equal(told.length, 1, JSON.stringify(components));
  }
  for (const children of [
    {'@child': ['row'], '@path': '/items'},
    [{'@child': 'row', '@path': '/items'}],
  ])
    assert.deepEqual(codes(pushed(surface(list(children)))), ['VALIDATION_FAILED']);
});

test('`and`, `or` and `not` take any value as true or false', () => {
  const [good, bad] = [{valid: true}, {valid: false, message: 'Required'}];
  for (const [name, args, expected] of [
    ['and', {values: [1, '']}, false],
    ['and', {values: [1, 'some']}, true],
    ['and', {values: [good, bad]}, false],
    ['or', {values: [0, 'yes']}, true],
    ['or', {values: [bad, 'false']}, false],
    ['not', {value: ''}, true],
    ['not', {value: bad}, true],
  ]) {
    const client = pushed(surface([text('root', {'@call': name, args})]));
    assert.deepEqual(
      [textsIn(client), client.errors],
      [[String(expected)], []],
      JSON.stringify(args),
    );
  }
});

test('a call of the agent whose argument is `@index` gets an error, and does not run', async () => {
  let runs = 0;
  const count = defineFunction({
    name: 'tally',
    args: z.object({n: z.number()}),
    allowedCallers: 'agentOnly',
    run: () => runs++,
  });
  const client = newClient({
    catalogs: [defineCatalog({id: 'own', extends: basicCatalog, functions: [count]})],
  });
  const answers = [];
  client.addEventListener('a2ui-message', ({detail}) =>
    answers.push(detail.message.rendererFunctionResponse),
  );
  for (const call of [{'@call': 'tally', args: {n: {'@call': '@index'}}}, {'@call': '@index'}])
    client.push({
      version: '1.0',
      callRendererFunction: {functionCallId: 'a', callFunction: {catalogId: 'own', ...call}},
    });
  await client.whenSettled();
  assert.deepEqual([answers.map(({error}) => !!error), runs], [[true, true], 0]);
  assert.ok(answers.some(({error}) => /outside a template/.test(error.message)));
});

test('the strict check refuses an object as the single value of a call of the agent', async () => {
  const {strictChecker} = await importSource('protocol/strict/index.ts');
  const check = (value) =>
    strictChecker([])({
      version: '1.0',
      callRendererFunction: {
        functionCallId: 'a',
        callFunction: {'@call': 'required', catalogId: 'c', args: {value}},
      },
    }).map(({path}) => path);
  assert.deepEqual(check({nested: 'object'}), ['/callRendererFunction/callFunction/args/value']);
  assert.deepEqual([check('a'), check({'@path': '/a'})], [[], []]);
});

test('a list of envelopes shows all their surfaces, as a value and as text that streams', () => {
  const envelopes = ['a', 'b'].map((id) => ({
    a2ui_operations: [surface([text('root', id)], {}, id)],
  }));
  const streamed = newClient();
  for (const character of JSON.stringify(envelopes, null, 1)) streamed.write(character);
  streamed.end();
  for (const client of [pushed(envelopes), streamed])
    assert.deepEqual([client.surfaces.map(({id}) => id), client.errors], [['a', 'b'], []]);
});

test('a bare path in a Text is warned of, unless it is code', () => {
  const warningsFor = (words) => pushed(surface([text('root', words)])).errors;
  const [{severity, path, message}] = warningsFor('Hello, ${/user/name}!');
  assert.deepEqual([severity, path], ['warning', '/components/0/text']);
  assert.match(message, /formatString/);
  for (const words of ['Write `${/name}`.', 'echo ${HOME}'])
    assert.deepEqual(warningsFor(words), []);
});
