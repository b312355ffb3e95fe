import {observe, Recorder, replay} from 'a2ui-elements/devtools';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {newClient, pushed} from '../support/client.js';
import {readJson} from '../support/examples.js';
import {
  column,
  create,
  define,
  field,
  jsonLines,
  surface,
  text,
  write,
} from '../support/messages.js';
import {shownIn, textsIn} from '../support/resolved.js';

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

test('a stored recording with entries and a change of sign-in replays', () => {
  const client = replayed(readJson('test/core/recording-1-entered.json'));
  const note = instanceNamed(client, 'note').withDrafts({}).value;
  assert.deepEqual(
    [client.environment.signedIn, note, client.getData('s'), client.errors],
    [true, 'Unbound', {name: 'Ada'}, []],
  );
});

const instanceNamed = (client, id) => shownIn(client).find((each) => each.id === id).instance;
const form = [
  column('root', ['name', 'note']),
  field('name', '/name'),
  field('note', '', {value: undefined}),
];

function replayed(recording, count) {
  const copy = newClient();
  replay(JSON.parse(JSON.stringify(recording)), copy, count);
  return copy;
}

test('a replay has the sign-in state, unbound text and the state of components, step by step', () => {
  const client = pushed(surface(form), {environment: {signedIn: true}});
  const {recording} = new Recorder(client);
  instanceNamed(client, 'note').edit('value', 'Unbound');
  instanceNamed(client, 'root').local('sort').set({key: 'name'});
  client.environment = {};
  instanceNamed(client, 'root').local('sort').set(undefined);
  const steps = [0, 1, 2, 3, 4].map((count) => {
    const copy = replayed(recording, count);
    const note = instanceNamed(copy, 'note').withDrafts({}).value;
    return [copy.environment.signedIn, note, instanceNamed(copy, 'root').local('sort').peek()?.key];
  });
  assert.deepEqual(steps, [
    [true, undefined, undefined],
    [true, 'Unbound', undefined],
    [true, 'Unbound', 'name'],
    [false, 'Unbound', 'name'],
    [false, 'Unbound', undefined],
  ]);
});

test('a replay keeps what was typed in mid-stream, wherever the reply had got to', async () => {
  const dataModel = {name: 'Agent', more: 'Some more text'};
  const reply = jsonLines([create({components: form, dataModel}, '1.0')]).replaceAll(
    '"path"',
    '"@path"',
  );
  for (const cut of [reply.indexOf('"dataModel"'), reply.indexOf('more text')]) {
    const client = newClient();
    const {recording} = new Recorder(client);
    client.write(reply.slice(0, cut));
    await client.whenSettled();
    instanceNamed(client, 'name').edit('value', 'Ada');
    await client.whenSettled();
    assert.equal(replayed(recording).getData('s', '/name'), 'Ada');
    client.write(reply.slice(cut));
    client.end();
    const copy = replayed(recording);
    assert.deepEqual([copy.getData('s'), copy.errors], [{...dataModel, name: 'Ada'}, []]);
  }
});

test('replies that nobody interrupted leave one state in a recording, and can be undone in its replay', async () => {
  const client = pushed(surface([text('root', 'One')]));
  const {recording} = new Recorder(client);
  for (const word of ['Two', 'Three'])
    await client.consume(jsonLines([define([text('root', word)])]));
  await client.whenSettled();
  const copy = replayed(recording);
  copy.undo();
  assert.deepEqual(
    [recording.events.filter(({state}) => state).length, textsIn(copy)],
    [1, ['Two']],
  );
});

test('a replay has what a cut reply left', async () => {
  const client = pushed(create());
  const {recording} = new Recorder(client);
  const reply = JSON.stringify(define([...form, text('more', 'Never ends')]));
  client.write(reply.slice(0, reply.indexOf('"more"')));
  await client.whenSettled();
  client.end();
  await client.whenSettled();
  const idsIn = (each) => shownIn(each).map(({id}) => id);
  assert.deepEqual(idsIn(replayed(recording)), ['root', 'name', 'note']);
});
