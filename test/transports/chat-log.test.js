import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {launchChromium} from '../../scripts/find-browser.js';
import {startAgent} from '../support/agents.js';
import {button, column, field, remove, surface} from '../support/messages.js';

const browser = await launchChromium();
after(() => browser.close());

async function open(context, attributes = '', protocol = 'http') {
  const agent = await startAgent(
    protocol,
    `<!doctype html><script type="module" src="/dist/a2ui-agent.js"></script><script type="module" src="/dist/a2ui.js"></script>
    <a2ui-chat id="chat" agent="/agent" agent-protocol="${protocol.split(' ')[0]}" style="height: 400px" ${attributes}></a2ui-chat>`,
  );
  const page = await browser.newPage();
  context.after(() => page.close().then(agent.kill));
  await page.goto(agent.origin);
  const shows = (words) => page.getByText(words, {exact: true}).waitFor();
  const load = (saved) => page.evaluate((saved) => window.chat.load(saved), saved);
  return {agent, page, shows, load};
}

for (const protocol of ['http', 'sse', 'websocket', 'a2a 1.0', 'a2a 0.3', 'ag-ui']) {
  test(`Express comes over ${protocol}, and one statement mends its fault`, async (context) => {
    const {agent, page, shows} = await open(context, '', protocol);
    await page.evaluate(async (name) => {
      const transports = await import(`/dist/a2ui-transport-${name}.js`);
      window.chat.transport = Object.values(transports)[0]('/agent', {repairRounds: 1});
      void window.chat.send('express');
    }, protocol.split(' ')[0]);
    await shows('Tides');
    await shows('Calm');
    assert.match(agent.turns[1].errors.message, /^note: .*Did you mean "Text"/);
  });
}

test('the log follows the newest text, until the user scrolls up', async (context) => {
  const {page, shows} = await open(context);
  await page.evaluate(() => {
    window.chat.transport = {send: (_, link) => new Promise(() => (window.say = link.say))};
    void window.chat.send('Hi');
  });
  await page.waitForFunction('window.say');
  const log = page.locator('[part=log]');
  const toEnd = () =>
    log.evaluate((it) => Math.round(it.scrollHeight - it.clientHeight - it.scrollTop));
  const say = async (word) => {
    await page.evaluate((word) => window.say(`${'A line.\n\n'.repeat(30)}${word}\n\n`), word);
    await shows(word);
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
  };
  const scrollTo = (top) =>
    log.evaluate(
      (it, top) =>
        new Promise((resolve) => ((it.onscroll = () => resolve()), (it.scrollTop = top))),
      top,
    );
  await say('One');
  await say('Two');
  assert.equal(await toEnd(), 0);
  await scrollTo(100);
  await say('Three');
  assert.equal(await log.evaluate((it) => it.scrollTop), 100);
  await scrollTo(1e6);
  await say('Four');
  assert.equal(await toEnd(), 0);
});

test("in review mode, the agent's changes wait in the log", async (context) => {
  const {page, shows} = await open(context, 'review prompt="Hi"');
  const stateNow = () => page.evaluate('chat.view.getData("s")?.state');
  await shows('Hello.');
  assert.equal(await stateNow(), undefined);
  await page.getByRole('button', {name: 'Accept'}).click();
  await page.getByRole('button', {name: 'Go'}).click();
  await page.waitForFunction('chat.view.client.proposal && chat.view.status === "idle"');
  await page.getByRole('button', {name: 'Reject'}).click();
  assert.equal(await stateNow(), 'Ready');
});

for (const [protocol, idOf] of Object.entries({
  http: (raw) => raw.conversationId,
  'ag-ui': (raw) => raw.threadId,
  'a2a 1.0': (raw) => raw.contextId,
})) {
  test(`${protocol}: a saved conversation goes on after a reload`, async (context) => {
    const {agent, page, shows, load} = await open(context, '', protocol);
    await page.evaluate('chat.send("Hi")');
    await page.getByLabel('Name').fill('Ada');
    const saved = await page.evaluate('chat.save()');
    await page.reload();
    await load(saved);
    await shows('Hello.');
    assert.deepEqual(await page.evaluate('chat.save()'), saved);
    await page.getByRole('button', {name: 'Go'}).click();
    await shows('Thanks, Ada');
    const [first, second] = agent.turns.map(({raw}) => idOf(raw));
    assert.ok(first && first === second);
  });
}

test('a conversation of format 1 opens whole, and anything else changes nothing', async (context) => {
  const {page, shows, load} = await open(context);
  const saved = JSON.parse(readFileSync('test/transports/conversation-1.json', 'utf8'));
  await load(saved);
  await assert.rejects(load({...saved, entries: [{}]}), /not a saved conversation/);
  for (const words of ['Hi', 'Hello.', 'Ready']) await shows(words);
  assert.equal(await page.getByLabel('Name').inputValue(), 'Ada');
  assert.deepEqual(await page.evaluate('chat.save()'), saved);
});

test('a surface of many thousand elements has left the log once the view has settled', async (context) => {
  const {page} = await open(context);
  await page.waitForFunction('window.chat.view');
  const counts = await page.evaluate(async () => {
    const {chat} = window;
    const components = [
      {id: 'root', component: 'Column', children: {componentId: 'row', path: '/rows'}},
      {id: 'row', component: 'Text', text: 'Row'},
    ];
    const dataModel = {rows: Array(8500).fill(0)};
    const counts = [];
    for (const message of [
      {createSurface: {surfaceId: 's', components, dataModel}},
      {deleteSurface: {surfaceId: 's'}},
    ]) {
      chat.view.push({version: '1.0', ...message});
      await chat.view.whenSettled();
      counts.push(chat.querySelectorAll('a2ui-surface, a2ui-text').length);
    }
    return counts;
  });
  assert.deepEqual(counts, [8501, 0]);
});

test('a save just after a reply that waited for a chunk, or during a load, holds the surface', async (context) => {
  const {page} = await open(context);
  const saved = await page.evaluate(async () => {
    window.chat.transport = {send: (_, link) => link.say('<a2ui>root = Badge("New")</a2ui>')};
    await window.chat.send('Hi');
    return window.chat.save();
  });
  assert.deepEqual(saved.entries.at(-1), {surfaceId: 'default_surface'});
  await page.reload();
  const meanwhile = await page.evaluate(async (saved) => {
    const {chat} = window;
    const loading = chat.load(saved);
    const ofChat = chat.save();
    while (!chat.view) await new Promise(requestAnimationFrame);
    chat.view.client.load(saved.state);
    const ofClient = chat.view.client.save();
    await loading;
    return [ofChat, ofClient];
  }, saved);
  assert.deepEqual(meanwhile, [saved, saved.state]);
});

test('a saved chat has no password that was sent, even when its form is gone', async (context) => {
  const {page} = await open(context);
  // The AI SDK's transport keeps each action in its history.
  await page.route('**/agent', (route) => route.fulfill({body: 'Welcome.'}));
  await page.evaluate(() => window.chat.setAttribute('agent-protocol', 'ai-sdk'));
  const action = {event: {name: 'go', context: {word: {path: '/word'}}}};
  const form = surface([
    column('root', ['word', 'go']),
    field('word', '/word', {variant: 'obscured'}),
    ...button('go', 'Go', {action}),
  ]);
  const state = {format: 1, messages: form};
  await page.evaluate((state) => window.chat.load({format: 1, entries: [], state}), state);
  await page.getByLabel('word').fill('hunter2');
  await page.getByRole('button', {name: 'Go'}).click();
  await page.waitForFunction(() =>
    JSON.stringify(window.chat.save({secrets: true}).transport ?? '').includes('hunter2'),
  );
  await page.getByLabel('word').fill('another');
  await page.evaluate((message) => window.chat.view.push(message), remove());
  assert.doesNotMatch(await page.evaluate('JSON.stringify(chat.save())'), /hunter2|another/);
});
