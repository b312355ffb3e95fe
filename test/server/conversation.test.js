import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import {encode} from 'gpt-tokenizer';
import {createAgent} from '../../dist/lib/server.js';
import {block, gate, poster, press, startRoute, until} from '../support/route.js';

const form = (id, label) =>
  block(
    `surface("${id}")`,
    `title = Text("${label}")`,
    `root = Column([title, Button(Text("Go"), action=Event("go_${id}"))])`,
  );
const history = (messages) => messages.slice(1).map(({content}) => content);

test('a short conversation is sent as it was, without the reasoning', async (t) => {
  const {post, model} = await startRoute(t, [
    [{delta: {reasoning_content: 'Hmm.'}}, `<think>Let me see.</think>Here.\n${form('a', 'A')}`],
  ]);
  const {events} = await post({prompt: 'One', metadata: {stale: 1}});
  assert.deepEqual(events[1], {type: 'reasoning-delta', delta: 'Hmm.'});
  await post({prompt: 'Two', metadata: {fresh: 2}});
  assert.deepEqual(history(model.requests[1]), [
    'One',
    `Here.\n${form('a', 'A')}`,
    'Two\n\nThe data that the interface holds now:\n{"fresh":2}',
  ]);
});

test('a long conversation stays bounded, and has each live surface as it now stands', async (t) => {
  const store = new Map();
  const rows = JSON.stringify(Array.from({length: 60}, (_, n) => ({n, name: `Row ${n}`})));
  const {post, model} = await startRoute(
    t,
    (messages) => {
      const turn = Number(/(\d+)$/.exec(messages.at(-1).content)?.[1]);
      if (turn === 0) return form('first', 'Version zero');
      if (turn === 1) return block('surface("first", update=true)', 'title = Text("Version one")');
      return `Reply ${turn}.\n${block('surface("table")', `$/rows = ${rows}`, `root = Text("Table ${turn}")`)}`;
    },
    {store},
  );
  for (let turn = 0; turn < 40; turn++) await post(`Prompt ${turn}`);
  const sizes = model.requests.map((messages) => encode(history(messages).join('\n')).length);
  assert.ok(Math.max(...sizes) < 9500, `${Math.max(...sizes)} tokens`);
  const last = history(model.requests.at(-1)).join('\n');
  assert.match(last, /title = Text\("Version one"\)/);
  assert.match(last, /Prompt 2\nReply 2\.[^]*Table 38/);
  assert.doesNotMatch(last, /Version zero|Table 2"/);
  assert.deepEqual([...store.keys()], ['a2ui:c1']);
  assert.ok(store.get('a2ui:c1').length < 50_000);
  assert.equal((await post(press('first', 'go_first'))).status, 200);
});

test('a surface too large for the history is given with a sample of its data', async (t) => {
  const list = JSON.stringify(Array.from({length: 900}, (_, n) => `Item ${n}`));
  const big = block('surface("big")', `$/list = ${list}`, 'root = Text("Many")');
  const {post, model} = await startRoute(t, [big], {limits: {historyTokens: 1000}});
  await post('One');
  await post('Two');
  assert.match(
    history(model.requests[1]).at(-1),
    /longer than shown[^]*"Item 2"\][^]*Text\("Many"\)/,
  );
});

test('a turn that replaces the last one takes back its words and its surfaces', async (t) => {
  const {post, model} = await startRoute(t, [
    form('a', 'A'),
    `${form('b', 'B')}\n${block('deleteSurface("a")')}`,
  ]);
  await post('One');
  await post({prompt: 'Two', turnId: 'two'});
  assert.equal((await post({...press('a', 'go_a'), replaces: 'two'})).status, 200);
  assert.doesNotMatch(history(model.requests[2]).join(), /Two|"b"/);
  assert.equal((await post(press('b', 'go_b'))).status, 403);
});

/** Each step takes a while of its own, as over a network, so that two servers' steps interleave. */
function slowStore() {
  const values = new Map();
  let steps = 0;
  const slowly =
    (method) =>
    async (...args) => {
      await new Promise((resolve) => setTimeout(resolve, (steps++ * 7) % 4));
      return values[method](...args);
    };
  return {get: slowly('get'), set: slowly('set'), delete: slowly('delete')};
}

test('turns at once on several servers lose none, and a repeated one runs once', async (t) => {
  const {settings, model} = await startRoute(
    t,
    (messages) => form(messages.at(-1).content, 'Title'),
    {store: slowStore()},
  );
  const servers = [0, 1, 2].map(() => poster(createAgent(settings)));
  const answers = await Promise.all(
    ['a', 'b', 'c', 'a', 'b', 'c'].map((id, index) =>
      servers[index >> 1]({prompt: id, turnId: id}),
    ),
  );
  assert.deepEqual(answers.map(({status}) => status).sort(), [200, 200, 200, 409, 409, 409]);
  await servers[0]('d');
  assert.equal(model.requests.length, 4);
  assert.deepEqual(
    history(model.requests[3]).sort(),
    ['a', 'b', 'c', 'd', ...['a', 'b', 'c'].map((id) => form(id, 'Title'))].sort(),
  );
});

test('a slow reply does not undo a later one', async (t) => {
  const rest = gate();
  const {post, model} = await startRoute(t, [
    [form('a', 'A'), rest, 'Done.'],
    block('surface("a", update=true)', 'root = Button(Text("Next"), action=Event("next"))'),
  ]);
  const slow = post('One');
  await until(async () => model.requests.length && (await post(press('a', 'go_a'))).status === 200);
  rest.open();
  await slow;
  assert.equal((await post(press('a', 'go_a'))).status, 403);
  assert.equal((await post(press('a', 'next'))).status, 200);
});

test('a conversation belongs to its user', async (t) => {
  function context({headers}) {
    if (!headers.has('user')) throw new Response('Please sign in.', {status: 401});
    return {user: {id: headers.get('user'), seenAt: Math.random()}};
  }
  const {post, model} = await startRoute(t, [form('a', 'A')], {context});
  const as = (user, turn) => post(turn, {headers: {user}});
  assert.deepEqual(await post('One').then(({status, raw}) => [status, raw]), [
    401,
    'Please sign in.',
  ]);
  await as('ada', 'One');
  for (const turn of ['Repeat that', press('a', 'go_a')])
    assert.equal((await as('eve', turn)).status, 403);
  assert.equal(model.requests.length, 1);
  assert.equal((await as('ada', press('a', 'go_a'))).status, 200);
});

test('the default store forgets the conversation that was used longest ago', async (t) => {
  const {agent, post} = await startRoute(t, [form('a', 'A')]);
  await post('One');
  const signal = AbortSignal.abort();
  for (let other = 0; other < 1000; other++) await poster(agent, `other ${other}`)('Hi', {signal});
  assert.match((await post(press('a', 'go_a'))).words, /no longer knows/);
});

test('a store that is down gives plain words, and the model is not asked', async (t) => {
  t.mock.method(console, 'error', () => {});
  const store = {get() {}, set: () => false, delete() {}};
  const {post, model} = await startRoute(t, [], {store});
  const {status, words} = await post('One');
  assert.deepEqual(
    [status, words, model.requests],
    [500, 'The agent is not available. Please try again.', []],
  );
});

test('a read that fails in silence does not wipe the conversation', async (t) => {
  const store = new Map();
  const {post, model} = await startRoute(t, ['First.'], {store});
  await post('One');
  let hasFailed = false;
  store.get = (key) =>
    key !== 'a2ui:c1' || hasFailed ? Map.prototype.get.call(store, key) : void (hasFailed = true);
  await post('Two');
  assert.deepEqual(history(model.requests[1]), ['One', 'First.', 'Two']);
});

test('a server that is slow while it holds the lock loses no turn of another', async (t) => {
  const values = new Map();
  const {settings, model, post} = await startRoute(t, [], {store: values});
  const [hasRead, goOn] = [gate(), gate()];
  async function get(key) {
    const value = values.get(key);
    if (key === 'a2ui:c1') await (hasRead.open(), goOn);
    return value;
  }
  await post('One');
  const store = {get, set: values.set.bind(values), delete: values.delete.bind(values)};
  const slow = poster(createAgent({...settings, store}))('Two');
  await hasRead;
  // As when the lock has run out.
  for (const key of values.keys()) if (key !== 'a2ui:c1') values.delete(key);
  await post('Three');
  goOn.open();
  await slow;
  await post('Four');
  assert.match(history(model.requests.at(-1)).join(), /One.*Three.*Two.*Four/);
});

test('a stored conversation of format 1 opens whole', async (t) => {
  const stored = readFileSync(new URL('stored-conversation-1.json', import.meta.url), 'utf8');
  const {post, model} = await startRoute(t, [], {store: new Map([['a2ui:c1', stored]])});
  for (const id of ['a', 'b']) assert.equal((await post(press(id, `go_${id}`))).status, 200);
  const [one, reply, two, cut] = history(model.requests[0]);
  assert.deepEqual([one, reply, two], ['One', `Here.\n${form('a', 'A')}`, 'Two']);
  assert.match(cut, /go_b[^]*broke off/);
});
