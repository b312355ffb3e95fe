import assert from 'node:assert/strict';
import {test} from 'node:test';
import {newClient, pushed} from '../support/client.js';
import {column, field, jsonLines, surface, text, write} from '../support/messages.js';
import {shownIn, textsIn} from '../support/resolved.js';

const on = (id, messages) =>
  JSON.parse(JSON.stringify(messages).replaceAll('"surfaceId":"s"', `"surfaceId":"${id}"`));
const form = (id, label, data = {name: ''}) =>
  on(id, surface([column('root', ['t', 'name']), text('t', label), field('name', '/name')], data));
const ids = (client) => client.surfaces.map(({id}) => id);
const pinned = (id, label) => pushed(form(id, label, {name: 'saved'})).save({surfaceId: id});

function type(client, surfaceId, value) {
  const {instance} = shownIn(client, surfaceId).find(({id}) => id === 'name');
  client.parts.pipeline.edit(instance.surface, {path: ['name'], value}, instance);
}

test('one surface is saved as if it were the only one', () => {
  const [both, alone] = [pushed(form('a', 'A')), newClient()];
  for (const client of [both, alone]) client.push(form('b', 'B'), {trusted: true});
  assert.deepEqual(both.save({surfaceId: 'b'}), alone.save());
  assert.deepEqual([alone.save().format, alone.save().trusted], [1, [1]]);
  assert.throws(() => both.save({surfaceId: 'c'}), /There is no surface "c" to save/);
});

test('a pinned surface has no password', () => {
  const client = pushed(surface([field('root', '/pin', {variant: 'obscured'})], {pin: 'hunter22'}));
  assert.doesNotMatch(JSON.stringify(client.save({surfaceId: 's'})), /hunter22/);
  assert.match(JSON.stringify(client.save({surfaceId: 's', secrets: true})), /hunter22/);
});

test('a merge replaces a surface in its place, adds a new one, and leaves the others', () => {
  const client = pushed([...form('a', 'Old'), ...form('b', 'B')]);
  const other = client.getSurface('b');
  type(client, 'a', 'lost');
  type(client, 'b', 'typed');
  const changes = [];
  client.addEventListener('a2ui-change', () => changes.push(ids(client).join()));
  client.load(pinned('a', 'New'), {merge: true});
  client.load(pinned('c', 'C'), {merge: true});
  assert.deepEqual(changes, ['a,b', 'a,b,c']);
  assert.equal(client.getSurface('b'), other);
  assert.deepEqual(
    ids(client).map((id) => [...textsIn(client, id), client.getData(id, '/name')]),
    [
      ['New', 'saved'],
      ['B', 'typed'],
      ['C', 'saved'],
    ],
  );
  assert.throws(() => client.load({format: 2, messages: []}, {merge: true}), TypeError);
  assert.deepEqual([ids(client), client.errors], [['a', 'b', 'c'], []]);
});

test('a merge keeps the history of other surfaces, and is no step of it', () => {
  const client = pushed([...form('b', 'B'), ...form('a', 'Old')]);
  client.push(on('b', [write('/n', 1), write('/n', 2)]));
  client.undo();
  client.load(pinned('a', 'New'), {merge: true});
  assert.deepEqual([client.redo(), client.getData('b', '/n')], [true, 2]);
  while (client.undo());
  assert.deepEqual([ids(client), textsIn(client, 'a')], [['a'], ['New']]);
});

test('a stream goes on through a merge, and brings back nothing typed into a replaced surface', () => {
  const client = pushed(form('a', 'Old'));
  const reply = jsonLines([...form('b', 'Streamed text'), on('a', write('/n', 1))]);
  const cut = reply.indexOf(' text');
  client.write(reply.slice(0, cut));
  type(client, 'a', 'lost');
  client.load(pinned('a', 'New'), {merge: true});
  assert.equal(client.busy, true);
  client.write(reply.slice(cut));
  client.end();
  assert.deepEqual(textsIn(client, 'b'), ['Streamed text']);
  assert.deepEqual([client.getData('a'), client.errors], [{name: 'saved', n: 1}, []]);
});

test("a merged surface that holds the host's data stays confined", () => {
  const confined = [{surfaceId: 'a', keys: ['name']}];
  const client = pushed(form('b', 'B'));
  client.load({...pinned('a', 'A'), confined}, {merge: true});
  assert.deepEqual(client.save({surfaceId: 'a'}).confined, confined);
  assert.equal(client.save({surfaceId: 'b'}).confined, undefined);
});
