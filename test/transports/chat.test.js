import assert from 'node:assert/strict';
import {once} from 'node:events';
import {createServer as createHttpServer} from 'node:http';
import {json} from 'node:stream/consumers';
import {after, test} from 'node:test';
import {createServer} from 'vite';
import {FORM} from '../support/agents.js';
import {violationsIn} from '../support/chat-page.js';
import {jsonLines, remove, write} from '../support/messages.js';
import {startSite, VIEW_PAGE} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const textOf = (page, selector) =>
  page.locator(selector).evaluate((root) => {
    const walk = (node) =>
      node.nodeType === 3
        ? node.data
        : [...(node.assignedNodes?.() ?? (node.shadowRoot ?? node).childNodes)].map(walk).join(' ');
    return walk(root).replace(/\s+/g, ' ').trim();
  });

async function openDemo(context, environment) {
  const saved = {...process.env};
  Object.assign(process.env, {OPENAI_BASE_URL: '', ...environment});
  const server = await createServer({
    logLevel: 'silent',
    cacheDir: '../node_modules/.vite-chat',
    server: {port: 0},
  });
  await server.listen();
  const page = await site.browser.newPage();
  context.after(async () => {
    process.env = saved;
    await page.close();
    await server.close();
  });
  await page.goto(server.resolvedUrls.local[0]);
  const say = async (prompt) => {
    await page.getByLabel('Message').fill(prompt);
    await page.keyboard.press('Enter');
  };
  return {page, say};
}

test('the scripted demo agent books a trip in the chat, from what the user entered', async (context) => {
  const {page} = await openDemo(context);
  await page.getByRole('button', {name: 'Book a train to Lisbon'}).click();
  await page.getByLabel('Travellers').press('ArrowRight');
  await page.getByRole('button', {name: 'Find trains'}).click();
  await page.getByRole('button', {name: '€70.00'}).click();
  await page.getByLabel('Name').fill('Ada');
  await page.getByLabel('Email').fill('ada@example.com');
  await page.getByRole('button', {name: 'Book', exact: true}).click();
  await page.getByText('09:40 to Lisbon, €70.00. The ticket goes to ada@example.com.').waitFor();
  assert.match(
    await textOf(page, '[part=log]'),
    /^Book a train to Lisbon Lisbon is a fine .*Find trains These made-up .*Who is .*Done\..* good trip, Ada/,
  );
  assert.deepEqual(await violationsIn(page), []);
});

test('with a model in the environment, the demo agent uses it; the chat stops and retries', async (context) => {
  const requests = [];
  const model = createHttpServer(async (request, response) => {
    const count = requests.push({
      url: request.url,
      key: request.headers.authorization,
      ...(await json(request)),
    });
    if (count === 2) return response.writeHead(500).end();
    const reply = [
      'Thinking',
      '',
      `Here:\n<a2ui-json>${jsonLines(FORM)}</a2ui-json>`,
      jsonLines([write('/state', 'Done')]),
    ][count - 1];
    for (const content of reply.match(/[^]{1,9}/g))
      response.write(`data: ${JSON.stringify({choices: [{delta: {content}}]})}\n\n`);
    if (count > 1) response.end('data: [DONE]\n\n');
  });
  await once(model.listen(0, '127.0.0.1'), 'listening');
  context.after(() => model.close().closeAllConnections());
  const environment = {
    OPENAI_BASE_URL: `http://127.0.0.1:${model.address().port}/v1`,
    OPENAI_MODEL: 'mock',
    OPENAI_API_KEY: 'test-key',
  };
  const {page, say} = await openDemo(context, environment);
  await say('Hi');
  await page.getByText('Thinking').waitFor();
  await page.getByRole('button', {name: 'Stop'}).click();
  await page.getByRole('button', {name: 'Retry'}).click();
  await page.getByText(/The model failed/).waitFor();
  await page.getByRole('button', {name: 'Retry'}).click();
  await page.getByText('Ready').waitFor();
  await page.getByRole('button', {name: 'Go', exact: true}).click();
  await page.getByText('Done').waitFor();
  const {url, key, model: name, messages} = requests[3];
  assert.deepEqual([url, key, name], ['/v1/chat/completions', 'Bearer test-key', 'mock']);
  assert.deepEqual(
    messages.map(({role}) => role),
    ['system', 'user', 'assistant', 'user'],
  );
  assert.equal(messages.at(-3).content, 'Hi');
  assert.match(messages.at(-2).content, /^Here:/);
  assert.match(messages[0].content, /- TextField\(/);
  assert.match(messages.at(-1).content, /"name":"go"/);
});

/** Starts `ask` in a new page; `outcome` waits for its result. */
async function asking(questions, options) {
  const page = await site.open(VIEW_PAGE);
  await page.evaluate(
    async (args) => {
      const {ask} = await import('/dist/a2ui-agent.js');
      window.outcome = ask(...args);
    },
    [questions, options],
  );
  return {page, outcome: () => page.evaluate('outcome')};
}

test('ask resolves with the answers to each kind of question', async () => {
  const {page, outcome} = await asking(
    [
      {id: 'name', type: 'text', message: 'Name', required: true},
      {
        id: 'size',
        type: 'single',
        message: 'Size',
        options: ['Small', {label: 'Large', value: 'l'}],
      },
      {id: 'extras', type: 'multiple', message: 'Extras', options: ['Milk', 'Sugar']},
      {id: 'sure', type: 'confirm', message: 'To go'},
    ],
    {title: 'Your order'},
  );
  const submit = page.getByRole('button', {name: 'Submit'});
  assert.equal(await submit.isDisabled(), true);
  await page.getByLabel('Name').fill('Ada');
  for (const label of ['Large', 'Sugar', 'To go']) await page.getByLabel(label).check();
  assert.deepEqual(await violationsIn(page), []);
  await submit.click();
  assert.deepEqual(await outcome(), {
    status: 'answered',
    answers: {name: 'Ada', size: 'l', extras: ['Sugar'], sure: true},
  });
  assert.equal(await page.locator('dialog').count(), 0);
});

test('ask tells no from cancel and from time-out', async () => {
  const question = [{id: 'sure', type: 'confirm', message: 'Sure?'}];
  const no = await asking(question);
  await no.page.getByRole('button', {name: 'No'}).click();
  assert.deepEqual(await no.outcome(), {status: 'answered', answers: {sure: false}});
  const cancel = await asking(question);
  await cancel.page.getByRole('dialog').press('Escape');
  assert.deepEqual(await cancel.outcome(), {status: 'cancelled'});
  assert.deepEqual(await (await asking(question, {timeoutMs: 50})).outcome(), {status: 'timeout'});
});

test('a notification takes no focus, acts, and goes with its surface', async () => {
  const page = await site.open(VIEW_PAGE);
  await page.evaluate(
    async ([form, deletion]) => {
      const [{A2uiClient}, {present}] = await Promise.all([
        import('/dist/a2ui.js'),
        import('/dist/a2ui-agent.js'),
      ]);
      const client = new A2uiClient({handlers: {go: () => client.push(deletion)}});
      client.push(form);
      window.done = present(client.getSurface('s'), {as: 'notification', title: 'News'}).closed;
    },
    [FORM, remove()],
  );
  await page.getByRole('status', {name: 'News'}).waitFor();
  assert.equal(await page.evaluate('document.activeElement === document.body'), true);
  await page.getByRole('button', {name: 'Go'}).click();
  await page.evaluate('done');
  assert.equal(await page.locator('dialog').count(), 0);
});

test('ask takes the payload of a question tool as it stands', async () => {
  const questions = [{id: 'q1', type: 'confirm', question: 'Go on?', required: true}];
  const {page, outcome} = await asking({surfaceId: 'question', title: 'One moment', questions});
  await page.getByRole('dialog', {name: 'One moment'}).waitFor();
  await page.getByText('Go on?').waitFor();
  await page.getByRole('button', {name: 'Yes'}).click();
  assert.deepEqual(await outcome(), {status: 'answered', answers: {q1: true}});
});
