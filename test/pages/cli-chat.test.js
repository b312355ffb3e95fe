// `a2ui chat` against a mock that streams as OpenAI's API does. No real model is involved.
import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdtempSync, writeFileSync} from 'node:fs';
import {createServer, request} from 'node:http';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {text as textOf} from 'node:stream/consumers';
import {after, test} from 'node:test';
import {component, text} from '../support/messages.js';
import {created, fillInForm, say, startOpenAi} from '../support/mock-openai.js';
import {block, until} from '../support/route.js';
import {startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

function saved(name, value) {
  const path = join(mkdtempSync(join(tmpdir(), 'a2ui-')), name);
  writeFileSync(path, JSON.stringify(value));
  return path;
}

/** Runs the command until it serves or ends. */
async function start(context, baseUrl, {key = 'test-key', model = 'mock', flags = []} = {}) {
  const args = ['dist/lib/cli.js', 'chat', '--base-url', baseUrl, '--model', model, ...flags];
  const child = spawn(process.execPath, args, {env: {...process.env, OPENAI_API_KEY: key}});
  context.after(() => child.kill());
  const run = {errors: ''};
  child.stderr.on('data', (chunk) => (run.errors += chunk));
  const [first] = await Promise.race([once(child.stdout, 'data'), once(child, 'close')]);
  return Object.assign(run, {child, code: child.exitCode, url: /http:\S+/.exec(first)?.[0]});
}

async function openChat(context, replyTo, options) {
  const model = await startOpenAi(context, replyTo);
  const run = await start(context, model.baseUrl + (options?.suffix ?? ''), options);
  const page = await site.browser.newPage();
  context.after(() => page.close());
  await page.goto(run.url);
  return {page, run, ...model};
}

test('it holds a conversation, keeps the key, and shows the inspector on request', async (context) => {
  const {page, run, requests} = await openChat(context);
  await fillInForm(page);
  assert.deepEqual(
    requests[1].map(({role}) => role),
    ['system', 'user', 'assistant', 'user'],
  );
  assert.match(requests[1][0].content, /- TextField\([^]*- Chart\(/);
  assert.doesNotMatch(await (await fetch(run.url)).text(), /test-key/);
  const tab = page.getByRole('button', {name: /^Actions/});
  assert.equal(await tab.isVisible(), false);
  await page.getByLabel('Inspector').first().check();
  await tab.click();
  await page.locator('a2ui-inspector').getByText('Ada').first().waitFor();
});

test('its chats last as long as the model knows them, and a page that outlives them is told', async (context) => {
  const {page, run, requests, baseUrl} = await openChat(context, () => 'Gladly.');
  const file = {name: 'guests.txt', mimeType: 'text/plain', buffer: Buffer.from('Ada and Bo')};
  await page.getByRole('button', {name: 'A form to book a table'}).click();
  await page.getByRole('button', {name: 'Regenerate'}).waitFor();
  await page.locator('a2ui-chat [type=file]').setInputFiles(file);
  const isSaved = page.waitForResponse(
    (it) => /these guests/.test(it.request().postData()) && /method=set/.test(it.url()),
  );
  await say(page, 'For these guests');
  await isSaved;
  await page.reload();
  await page.getByText('For these guests').waitFor();
  await say(page, 'Thanks');
  await until(() => requests.length === 3);
  assert.match(JSON.stringify(requests[2].slice(1)), /book a table.*Gladly.*Ada and Bo.*Thanks/);
  await page.getByRole('button', {name: 'Regenerate'}).waitFor();

  run.child.kill();
  await once(run.child, 'close');
  await start(context, baseUrl, {flags: ['--port', new URL(run.url).port]});
  await say(page, 'And Cy');
  await page.getByText('has forgotten this chat. Reload the page.').waitFor();
  await page.reload();
  await page.getByText('Your chats are kept until the command ends.').waitFor();
  assert.equal(requests.length, 3);
});

test('it takes a syntax, a catalog and a policy, and has a refused reply mended', async (context) => {
  const policy = saved('policy.json', {components: {deny: ['Video']}});
  const replies = [
    `<a2ui>\nsurface("a")\nroot = Video("https://a.example/a.mp4")\n</a2ui>`,
    `<a2ui>\nsurface("b")\nroot = Badge("Mended")\n</a2ui>`,
  ];
  const flags = ['--syntax', 'express', '--catalog', 'extended', '--policy', policy, '--inspector'];
  const {page, requests} = await openChat(context, () => replies.shift(), {flags});
  await say(page, 'A film');
  await page.locator('a2ui-badge').getByText('Mended').waitFor();
  assert.match(requests[0][0].content, /<a2ui>[^]*Video/);
  assert.match(requests[0][0].content, /Badge\(/);
  assert.match(requests[1].at(-1).content, /Video.* is not allowed/);
  assert.ok(await page.locator('a2ui-inspector').isVisible());
});

test('the basic catalog and JSON can be asked for', async (context) => {
  const flags = ['--catalog', 'basic', '--syntax', 'json', '--date', '2030-01-02'];
  const {page, requests} = await openChat(context, undefined, {flags});
  await fillInForm(page);
  assert.match(requests[0][0].content, /- TextField \{/);
  assert.match(requests[0][0].content, /2030-01-02/);
  assert.doesNotMatch(requests[0][0].content, /- Chart/);
});

for (const protocol of ['1.0', 'v0.9'])
  test(`a module's queries and mutations run in the command, in ${protocol}`, async (context) => {
    const reply = block(
      'surface("s")',
      'root = Column([Text("Visit " + visits()), Text("Left: " + count(parcels())), Gauge(3),',
      '  Table(parcels(), ["id"], rowActions=[{label: "Ship", action: ship($id)}]),',
      '  Button(Text("Empty"), action=empty())])',
    );
    const flags = ['--catalog', 'test/support/cli-catalog.js', '--protocol', protocol];
    const {page, requests, run} = await openChat(context, () => reply, {flags});
    const chat = page.locator('a2ui-chat');
    await say(page, 'The depot');
    await chat.getByText('Left: 2').waitFor();
    await chat.getByText('level: 3').waitFor();
    await chat.getByRole('button', {name: 'Ship'}).first().click();
    await page.getByText('Ship P1 of 3?').waitFor();
    await page.getByRole('button', {name: 'Yes'}).click();
    await chat.getByText('Left: 1').waitFor();
    await chat.getByText('Visit 1').waitFor();
    await chat.getByRole('button', {name: 'Empty'}).click();
    await page.getByText('Empty the depot?').waitFor();
    assert.equal(requests.length, 1);
    assert.match(requests[0][0].content, /parcels\(.*The parcels for a city/);
    assert.match(run.errors, /^a2ui: Calls of forgotten will fail\.[^\n]*\n$/);
  });

test("a component of the user's own catalog shows as a box with its properties", async (context) => {
  const properties = {value: {type: 'number'}, caption: {$ref: 'ComponentId'}};
  const catalog = saved('catalog.json', {
    catalogId: 'urn:example:mine',
    components: {Rating: {type: 'object', properties}, Text: {}},
  });
  const reply = created('s', [
    component('root', 'Rating', {value: 4, caption: 'a'}),
    text('a', 'Fine'),
  ]);
  const {page, requests} = await openChat(context, () => reply, {flags: ['--catalog', catalog]});
  await say(page, 'Stars');
  await page.getByRole('group', {name: 'Rating'}).getByText('value: 4').waitFor();
  await page.locator('a2ui-chat').getByText('Fine').waitFor();
  assert.doesNotMatch(requests[0][0].content, /- Slider/);
});

test('it answers only its own page', async (context) => {
  const {baseUrl, requests} = await startOpenAi(context);
  const {url} = await start(context, baseUrl);
  async function statusOf(headers) {
    const all = {'content-type': 'application/json', ...headers};
    const turn = JSON.stringify({conversationId: 'c', prompt: 'Hi'});
    const sent = request(`${url}agent`, {method: 'POST', headers: all}).end(turn);
    const [response] = await once(sent, 'response');
    await textOf(response);
    return response.statusCode;
  }
  const statuses = [];
  for (const headers of [
    {},
    {origin: 'https://other.example'},
    {origin: 'http://other.example', host: 'other.example'},
    {origin: url.slice(0, -1)},
  ])
    statuses.push(await statusOf(headers));
  assert.deepEqual([statuses, requests.length], [[403, 403, 403, 200], 1]);
});

test('a closed port or a wrong key ends it with one line', async (context) => {
  const {baseUrl} = await startOpenAi(context);
  const closed = createServer();
  await once(closed.listen(0, '127.0.0.1'), 'listening');
  const nowhere = `http://127.0.0.1:${closed.address().port}/v1`;
  await once(closed.close(), 'close');
  for (const [url, key, line] of [
    [
      nowhere,
      'test-key',
      `Cannot reach ${nowhere} (ECONNREFUSED). Is the URL right, and its server running?`,
    ],
    [baseUrl, 'wrong', `${baseUrl} refused the key in OPENAI_API_KEY.`],
    [baseUrl, '', `${baseUrl} needs a key. Set OPENAI_API_KEY.`],
  ]) {
    const {code, errors} = await start(context, url, {key});
    assert.deepEqual([code, errors], [2, `a2ui: ${line}\n`]);
  }
});

const raw = (body) => (_, response) => void response.end(body);

for (const [fault, line, options, replyTo] of [
  ['a wrong model', /has no model "gone": model 'gone' not found/, {model: 'gone'}],
  [
    'a wrong path',
    /no streaming chat API at \S+\/other\. Such a URL usually ends in \/v1/,
    {suffix: '/../other'},
  ],
  ['a page in place of a stream', /no streaming chat API/, {}, raw('<html>Hello</html>')],
  [
    'an error in the stream',
    /failed: Bad key … here$/,
    {},
    raw('data: {"error":{"message":"Bad key test-key\\nhere"}}\n\n'),
  ],
  [
    'a reply that breaks off',
    /broke off/,
    {},
    raw('data: {"choices":[{"delta":{"content":"He"}}]}\n\n'),
  ],
])
  test(`${fault} gets one line, in the page and in the terminal`, async (context) => {
    const {page, run} = await openChat(context, replyTo, options);
    await say(page, 'Hi');
    await page.getByText(line).waitFor();
    assert.match(run.errors.replace(/^a2ui: (.*)\n$/, '$1'), line);
    assert.equal(run.errors.split('\n').length, 2);
  });
