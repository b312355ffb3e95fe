import {observe, Recorder, replay} from 'a2ui-elements/devtools';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {newClient, pushed} from '../support/client.js';
import {readJson} from '../support/examples.js';
import {create, define, surface, text, write} from '../support/messages.js';
import {textsIn} from '../support/resolved.js';

test('a hook hears of messages, refusals, edits, history and rendering, until it is stopped', async () => {
  const client = newClient({policy: {data: {'/fixed': 'read-only'}}});
  const events = [];
  const stop = observe(client, (event) => events.push(event));
  client.push([create(), write('/fixed', 1)]);
  client.setData('s', '/a', 1);
  client.undo();
  await new Promise((resolve) => setTimeout(resolve));
  stop();
  client.clear();
  await client.whenSettled();
  assert.deepEqual(
    events.map(({type, outcome, error}) => [type, outcome ?? error?.rule].join(' ').trim()),
    ['message applied', 'message refused', 'error data./fixed', 'edit', 'history undone', 'render'],
  );
});

test('a recording replays to any step, past an undo of what came before it', () => {
  const client = pushed(surface([text('root', 'Before')]));
  client.push(define([text('root', {path: '/a'})]));
  const {recording} = new Recorder(client);
  client.setData('s', '/a', 'Typed');
  client.undo();
  client.push(define([text('root', 'Last')]));
  const copy = newClient();
  const shown = [0, 1, 2, 3].map(
    (count) => (replay(JSON.parse(JSON.stringify(recording)), copy, count), textsIn(copy)[0]),
  );
  assert.deepEqual(shown, ['', 'Typed', 'Before', 'Last']);
  for (const wrong of [null, {}, {...recording, format: 2}, {...recording, events: [1]}])
    assert.throws(() => replay(wrong, copy), /not a recording/);
  assert.deepEqual(textsIn(copy), ['Last']);
});

test('a long recording drops its oldest events, and still replays', () => {
  const client = pushed(create());
  const {recording} = new Recorder(client);
  for (let index = 0; index < 6000; index++) client.setData('s', `/n${index % 4000}`, index);
  const copy = newClient();
  replay(recording, copy);
  assert.ok(recording.events.length <= 5000);
  assert.deepEqual(copy.getData('s'), client.getData('s'));
});

test('a stored recording of format 1 replays', () => {
  const client = newClient();
  replay(readJson('test/core/recording-1.json'), client);
  assert.deepEqual([textsIn(client), client.errors], [['Ada'], []]);
});
