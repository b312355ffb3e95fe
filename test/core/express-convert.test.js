import {basicCatalog} from 'a2ui-elements/core';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {importSource, pushed} from '../support/client.js';
import {examples} from '../support/examples.js';
import {button, column, create, define, remove, surface, text, write} from '../support/messages.js';
import {textsIn} from '../support/resolved.js';

const {toExpress} = await importSource('protocol/express/print.ts');
const {changesOfMeaning} = await importSource('cli/changes-of-meaning.ts');

function converted(messages) {
  const losses = [];
  const onLoss = (reason) => losses.push(reason);
  const client = pushed(toExpress(messages, {catalogs: [basicCatalog], onLoss}));
  return {client, losses, changes: changesOfMeaning(pushed(messages).surfaces, client.surfaces)};
}

function about(surfaceId, {version, ...message}) {
  const [[kind, body]] = Object.entries(message);
  return {version, [kind]: {...body, surfaceId}};
}

test('interleaved surfaces both come through Express', () => {
  const {client} = converted(
    [0, 1, 2].flatMap((step) =>
      ['a', 'b'].map((id) => about(id, surface([text('root', {path: '/id'})], {id})[step])),
    ),
  );
  assert.deepEqual([textsIn(client, 'a'), textsIn(client, 'b')], [['a'], ['b']]);
});

test('a deletion stays one, and a stored null stays null', () => {
  const start = (version) => surface([text('root', 'Hi')], {a: 1, b: 2}, version);
  const old = converted([...start('v0.9'), write('/a'), write('/b', null)]);
  assert.deepEqual(old.client.getData('s'), {b: null});
  assert.deepEqual(converted([...start('1.0'), write('/a', null, '1.0')]).client.getData('s'), {
    b: 2,
  });
});

test('any run of messages about two surfaces ends the same in Express', () => {
  const path = fc.constantFrom('/', '/a', '/b', '/b/c', '/first-name', '/b/d e');
  const step = fc.oneof(
    fc.tuple(fc.constant('write'), path, fc.constantFrom(undefined, null, {}, {c: 1})),
    fc.tuple(fc.constantFrom('root', 'label'), fc.constantFrom('One', 'Two')),
    fc.constant(['anew']),
  );
  const steps = fc.array(fc.tuple(fc.constantFrom('a', 'b'), step), {maxLength: 10});
  fc.assert(
    fc.property(fc.constantFrom('v0.9', '1.0'), steps, (version, chosen) => {
      const tree = define([column('root', ['label']), text('label', 'Last')], version);
      const messagesOf = ([kind, first, value]) =>
        kind === 'write'
          ? [write(first, version === '1.0' ? (value ?? null) : value, version)]
          : kind === 'anew'
            ? [tree, remove(), create({}, version)]
            : [define([text(kind, first)], version)];
      const messages = [
        ...['a', 'b'].map((id) => about(id, create({}, version))),
        ...chosen.flatMap(([id, each]) => messagesOf(each).map((it) => about(id, it))),
        ...['a', 'b'].map((id) => about(id, tree)),
      ];
      const ending = (client) =>
        client.surfaces.map(({id, version}) => [id, version, client.getData(id)]);
      const {client, losses, changes} = converted(messages);
      assert.deepEqual([ending(client), losses, changes], [ending(pushed(messages)), [], []]);
    }),
    {seed: 20_261_225, numRuns: 200},
  );
});

test('a v0.9 surface that names no catalog stays in v0.9', () => {
  const {client} = converted([create({catalogId: undefined}), define([text('root', 'Hi')])]);
  assert.equal(client.surfaces[0].version, 'v0.9');
});

test('what Express cannot say is told', () => {
  assert.deepEqual(converted([create()]).losses, [
    'The surface "s" cannot be created, since it has no root.',
  ]);
  assert.deepEqual(converted([write('/a')]).losses, [
    'The change to /a cannot be written in this version.',
  ]);
  const action = {event: {name: 'go'}, confirm: 'Sure?'};
  const {losses, changes} = converted(surface(button('root', 'Go', {action})));
  assert.deepEqual(
    [losses, changes],
    [
      ['An action cannot have "confirm".'],
      ['The surface "s" changes in Express: "action" of "root" differs.'],
    ],
  );
});

test('reading back finds no change in the official examples', () => {
  const changes = examples
    .filter(({name, version}) => version !== 'v0_8' && !name.includes('37_native'))
    .flatMap(({messages}) => converted(messages).changes);
  assert.deepEqual(changes, []);
});
