import assert from 'node:assert/strict';
import {test} from 'node:test';
import {newClient, pushed} from '../support/client.js';
import {examples, readJson} from '../support/examples.js';
import {create, define, oldSurface, surface, text} from '../support/messages.js';

const stateOf = (client) =>
  client.surfaces.map((each) => [
    [
      each.id,
      each.version,
      each.catalogId,
      each.sendDataModel,
      each.rootId.get(),
      each.theme.get(),
    ],
    client.getData(each.id),
    Object.fromEntries(each.definitions().map(({id, source}) => [id, source])),
  ]);

function restored(client) {
  const other = pushed(create({surfaceId: 'replaced'}));
  other.load(JSON.parse(JSON.stringify(client.save())));
  return other;
}

test('every official example comes back as it was saved, with its edits', () => {
  for (const {name, messages} of examples) {
    const client = pushed(messages);
    client.setData(client.surfaces[0].id, '/typed', ['by the user']);
    const other = restored(client);
    assert.deepEqual(
      [stateOf(other), other.errors.length],
      [stateOf(client), client.errors.length],
      name,
    );
  }
});

test('so do a theme, mixed versions, an edited seed and a surface that has not begun', () => {
  const seeded = oldSurface(
    {root: {TextField: {label: {literalString: 'L'}, text: {path: '/v', literalString: 'seed'}}}},
    [],
    {font: 'Arial'},
  );
  for (const messages of [
    [
      create({theme: {primaryColor: '#123456'}}),
      define([text('root', {'@path': '/v'})], '1.0'),
      define([text('b', {path: '/v'})]),
    ],
    seeded,
    seeded.slice(0, 2),
  ]) {
    const client = pushed(messages);
    client.setData('s', '/v', 'edited');
    const other = restored(client);
    assert.deepEqual([stateOf(other), other.errors], [stateOf(client), []]);
  }
});

test('state that was saved in format 1 opens', () => {
  const client = newClient();
  client.load(readJson('test/core/saved-state-1.json'));
  assert.deepEqual(
    [client.getData('s'), client.getSurface('s').componentCount, client.errors],
    [{name: 'Ada'}, 1, []],
  );
});

test('anything else is refused, and changes nothing', () => {
  const client = pushed(surface([], {a: 1}));
  for (const state of [null, {}, {format: 2, messages: []}])
    assert.throws(() => client.load(state), /format 1/);
  assert.deepEqual(client.getData('s'), {a: 1});
});
