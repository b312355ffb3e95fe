// What the agent is told of each kind of fault, in the protocol's own codes and paths.
import {defineCatalog, defineComponent} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {newClient} from '../support/client.js';
import {CATALOGS, column, component, create, define, text, write} from '../support/messages.js';

const opening = create({}, '1.0');
const having = (...components) => [opening, define(components, '1.0')];
const calling = (callFunction) => ({
  version: '1.0',
  callRendererFunction: {functionCallId: 'c1', callFunction},
});
const own = (name, rules) =>
  defineComponent({name, props: {type: 'object', properties: {}}, render: () => '', ...rules});
const catalogs = [
  defineCatalog({
    id: CATALOGS['1.0'],
    extends: basicCatalog,
    components: [
      own('Berth', {allowedParents: ['Card']}),
      defineComponent({
        name: 'Fleet',
        props: {
          type: 'object',
          properties: {children: {$ref: 'common_types.json#/$defs/ChildList'}},
        },
        allowedChildren: ['Berth'],
        render: () => '',
      }),
    ],
  }),
];

// Messages, then the code, a word of the message, and the path where the protocol gives one.
const FAULTS = {
  'a colour of the wrong type': [
    [create({theme: {primaryColor: 7}})],
    'VALIDATION_FAILED',
    'primaryColor',
    '/theme/primaryColor',
  ],
  'an unknown catalog': [[create({catalogId: 'nonesuch'}, '1.0')], 'CATALOG_NOT_FOUND', 'nonesuch'],
  'a surface made twice': [[opening, opening], 'INTEGRITY_ERROR', 'already exists'],
  'components for no surface': [[define([text('root', 'A')], '1.0')], 'INTEGRITY_ERROR', '"s"'],
  'data for no surface': [[write('/a', 1, '1.0')], 'INTEGRITY_ERROR', '"s"'],
  'an id used twice': [having(text('root', 'A'), text('root', 'B')), 'INTEGRITY_ERROR', 'root'],
  'an unknown type': [
    having(component('root', 'Gizmo')),
    'VALIDATION_FAILED',
    'Gizmo',
    '/components/0/component',
  ],
  'a property of the wrong type': [
    having(text('root', 7)),
    'VALIDATION_FAILED',
    '7',
    '/components/0/text',
  ],
  'an unknown property': [
    having(text('root', 'A', {glow: true})),
    'VALIDATION_FAILED',
    'glow',
    '/components/0/glow',
  ],
  'a wrong parent': [
    having(column('root', ['b']), component('b', 'Berth')),
    'UNALLOWED_PARENT',
    'Berth',
    '/components/1',
  ],
  'a wrong root': [
    having(component('root', 'Berth')),
    'UNALLOWED_PARENT',
    'Berth',
    '/components/0',
  ],
  'a wrong child': [
    having(component('root', 'Fleet', {children: ['t']}), text('t', 'A')),
    'UNALLOWED_CHILD',
    'Text',
    '/components/0/children/0',
  ],
  'a cycle': [
    having(column('root', ['a']), column('a', ['root'])),
    'RECURSION_LIMIT_EXCEEDED',
    'contains itself',
  ],
  'a child that never comes': [having(column('root', ['lost'])), 'INTEGRITY_ERROR', 'lost'],
  'a forbidden path': [[opening, write('/__proto__/a', 1, '1.0')], 'DATA_ERROR', '__proto__'],
  'a path that is no pointer': [
    [opening, write('a', 1, '1.0')],
    'VALIDATION_FAILED',
    'path',
    '/path',
  ],
  'a deletion of nothing': [
    [{version: '1.0', deleteSurface: {}}],
    'VALIDATION_FAILED',
    'surfaceId',
    '/surfaceId',
  ],
  'a call of nothing': [[calling()], 'INVALID_FUNCTION_CALL', 'callFunction'],
  'arguments that are no object': [
    [calling({'@call': 'not', catalogId: CATALOGS['1.0'], args: 'a'})],
    'INVALID_FUNCTION_CALL',
    'args',
  ],
  'a call with no catalog': [
    [calling({'@call': 'not', args: {value: true}})],
    'INVALID_FUNCTION_CALL',
    'catalogId',
  ],
};

for (const [name, [messages, code, word, path]] of Object.entries(FAULTS)) {
  test(`the agent is told of ${name}`, async () => {
    const client = newClient({catalogs: messages[0].version === '1.0' ? catalogs : undefined});
    client.push(messages);
    client.end();
    await client.whenSettled();
    const {version, error} = client.toErrorMessage(client.errors[0]);
    assert.deepEqual([version, error.code], [messages[0].version, code]);
    assert.ok(error.message.includes(word), error.message);
    if (path) assert.equal(error.path, path);
    const isCall = code === 'INVALID_FUNCTION_CALL';
    assert.deepEqual(
      [error.functionCallId, 'surfaceId' in error],
      isCall ? ['c1', false] : [undefined, true],
    );
  });
}
