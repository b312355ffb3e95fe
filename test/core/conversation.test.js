// A Conversation in Node, where there is no DOM.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {test} from 'node:test';
import {Conversation} from '../../dist/lib/agent.js';
import {A2uiClient} from '../../dist/lib/core.js';
import {httpTransport} from '../../dist/lib/transport-http.js';
import {block, gate, startRoute, until} from '../support/route.js';

const card = (id) => block(`surface("${id}")`, 'root = TextField("Name", $/name)');
const logOf = ({entries}) =>
  entries.map(
    (each) => (each.text?.trim() ?? `[${each.surface.id}]`) + (each.waiting ? ' (waits)' : ''),
  );

async function start(t, replies) {
  const {agent, model} = await startRoute(t, replies, {repairRounds: 0});
  const fetch = (url, init) => agent(new Request(url, init));
  const another = () =>
    new Conversation(new A2uiClient(), httpTransport('http://app.test/agent', {fetch}));
  const told = () =>
    model.requests
      .at(-1)
      .filter(({role}) => role === 'user')
      .map(({content}) => content);
  return {chat: another(), another, told};
}

test('a reply streams into the entries, with a change for each step, and a prompt waits for it', async (t) => {
  const rest = gate();
  const {chat} = await start(t, [['Here it', rest, ` is.\n${card('a')}`], 'Fine.']);
  const seen = [];
  chat.addEventListener('change', () => seen.push([chat.busy, ...logOf(chat)].join()));
  const first = chat.send('One');
  await until(() => seen.includes('true,One,Here it'));
  const [prompt, text] = chat.entries;
  assert.equal(text.streaming, true);
  const second = chat.send('Two');
  assert.deepEqual(logOf(chat), ['One', 'Here it', 'Two (waits)']);
  rest.open();
  assert.deepEqual([await first, await second], [true, true]);
  await until(() => seen.at(-1) === 'false,One,Here it is.,[a],Two,Fine.');
  assert.equal(chat.entries[0], prompt);
  assert.deepEqual([chat.entries[1].id, chat.entries[1].streaming], [text.id, false]);
});

test('a stopped reply stays, until Retry takes its place', async (t) => {
  const {chat, told} = await start(t, [['So far', gate()], 'All of it.']);
  const sent = chat.send('One');
  await until(() => chat.entries.length === 2);
  chat.stop();
  assert.equal(await sent, false);
  assert.deepEqual(
    [logOf(chat), chat.notice.kind, chat.canRetry],
    [['One', 'So far'], 'stopped', true],
  );
  assert.equal(await chat.retry(), true);
  assert.deepEqual([logOf(chat), chat.notice, told()], [['One', 'All of it.'], undefined, ['One']]);
});

test('editing the last prompt takes back its surfaces, here and for the model', async (t) => {
  const {chat, told} = await start(t, [card('a'), card('b'), card('c')]);
  assert.equal(await chat.edit('Nothing yet'), false);
  await chat.send('One');
  await chat.edit('Other');
  assert.deepEqual([logOf(chat), told()], [['Other', '[b]'], ['Other']]);
  await chat.regenerate();
  assert.deepEqual(
    [logOf(chat), chat.client.surfaces.map(({id}) => id)],
    [['Other', '[c]'], ['c']],
  );
});

test('a saved conversation goes on in another, and anything else is refused', async (t) => {
  const {chat, another, told} = await start(t, [`Here.\n${card('a')}`, 'Fine.']);
  await chat.send('One');
  chat.client.setData('a', '/name', 'Ada');
  const later = another();
  await later.load(JSON.parse(JSON.stringify(chat.save())));
  await assert.rejects(later.load({format: 2}), /not a saved conversation/);
  assert.deepEqual(
    [logOf(later), later.client.getData('a', '/name')],
    [['One', 'Here.', '[a]'], 'Ada'],
  );
  await later.send('Two');
  assert.match(told().join(), /^One,[^]*Two/);
});

test('on a feed, the agent may speak first and at any time, until it is closed', async () => {
  const [opened, prompts] = [gate(), []];
  const chat = new Conversation(new A2uiClient(), {
    open(link) {
      link.connected();
      opened.open(link);
      return once(link.signal, 'abort');
    },
    send: async ({prompt}) => void prompts.push(prompt),
  });
  const feed = await opened;
  feed.receive('Welcome.');
  await until(() => chat.entries.length);
  assert.equal(await chat.send('One'), true);
  assert.deepEqual([chat.busy, chat.notice, prompts], [false, undefined, ['One']]);
  feed.receive(`Here.\n${card('a')}\n`);
  await until(() => logOf(chat).includes('[a]'));
  assert.deepEqual(logOf(chat), ['Welcome.', 'One', 'Here.', '[a]']);
  chat.close();
  assert.equal(feed.signal.aborted, true);
});
