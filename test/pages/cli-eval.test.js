// `a2ui eval` against a scripted model. No real model is involved.
import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {existsSync, mkdtempSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join, resolve} from 'node:path';
import {text as textOf} from 'node:stream/consumers';
import {after, test} from 'node:test';
import {pathToFileURL} from 'node:url';
import {launchChromium} from '../../scripts/find-browser.js';
import {startOpenAi} from '../support/mock-openai.js';
import {block, gate, scriptedModel, until} from '../support/route.js';

const browser = await launchChromium();
after(() => browser.close());

function start(baseUrl, flags, files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'a2ui-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const args = ['eval', '--base-url', baseUrl, '--model', 'mock', ...flags];
  const env = {...process.env, OPENAI_API_KEY: 'test-key'};
  const child = spawn(process.execPath, [resolve('dist/lib/cli.js'), ...args], {cwd, env});
  const ended = Promise.all([textOf(child.stdout), textOf(child.stderr), once(child, 'close')]);
  const run = ended.then(([out, errors, [code]]) => ({out, errors, code, cwd}));
  return Object.assign(run, {child});
}

async function openReport(context, {cwd}, name = 'a2ui-eval-mock.html') {
  const page = Object.assign(await browser.newPage(), {faults: []});
  context.after(() => page.close());
  page.on('pageerror', ({message}) => page.faults.push(message));
  page.on('request', (each) => /^(file|data):/.test(each.url()) || page.faults.push(each.url()));
  await page.goto(pathToFileURL(join(cwd, name)).href);
  return page;
}

const shows = (root) => block('surface("s")', `root = ${root}`);
const MARKUP = '</script></pre><img src=x onerror="document.title=1"><!--';

/** By request: the reply, and then each repair. */
const SCRIPT = {
  Good: [`Here. ${shows('Badge("Shipped")')}`],
  Mended: [shows('Column([lost])'), block('surface("s", update=true)', 'lost = Text("Found")')],
  Hopeless: [shows('Column([Text("Half"), gone])'), 'Sorry.', 'Sorry.'],
  '<b>Words</b>': [`Only words \x1b[2J${MARKUP}`],
  Down: [[(response) => response.writeHead(500).end(JSON.stringify({error: MARKUP}))]],
};
const byScript = (messages) => SCRIPT[messages[1].content][messages.length / 2 - 1];
const REQUESTS = {'mine.txt': `\ufeff${Object.keys(SCRIPT).join(' \r\n\r\n')}`};

test('it counts each kind of outcome apart, and renders each beside its request', async (context) => {
  const {settings} = await scriptedModel(context, byScript);
  const run = await start(settings.baseUrl, ['mine.txt', '--json'], REQUESTS);
  const report = JSON.parse(run.out);
  assert.deepEqual(
    report.results.map(({request, outcome, repairs}) => [request, outcome, repairs]),
    [
      ['Good', 'valid', 0],
      ['Mended', 'repaired', 1],
      ['Hopeless', 'invalid', 2],
      ['<b>Words</b>', 'noInterface', 0],
      ['Down', 'failed', 0],
    ],
  );
  assert.deepEqual([run.code, report.validAtFirst, report.validAfterRepair], [1, 0.2, 0.4]);
  assert.deepEqual(report.tokens, {input: 700, output: 70, replies: 4});
  assert.equal(report.firstUiMs.replies, 3);
  assert.deepEqual(
    report.commonestErrors.map(({replies}) => replies),
    [2],
  );
  assert.match(run.errors, /^1\/5 Good – valid at first, .*\n2\/5 Mended – repaired/);

  const page = await openReport(context, run);
  const article = (name) => page.locator('article', {has: page.getByRole('heading', {name})});
  await article('Good').locator('a2ui-badge').getByText('Shipped').waitFor();
  await article('Mended').locator('a2ui-view').getByText('Found').waitFor();
  await article('Hopeless').locator('a2ui-view').getByText('Half').waitFor();
  assert.match(await article('Hopeless').innerText(), /Errors that remain[^]*"gone"/);
  for (const name of ['<b>Words</b>', 'Down'])
    assert.ok((await article(name).innerText()).includes(MARKUP), name);
  await page.addScriptTag({path: 'node_modules/axe-core/axe.min.js'});
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({colorScheme});
    const {violations} = await page.evaluate(() =>
      window.axe.run({runOnly: ['wcag2a', 'wcag2aa']}),
    );
    assert.deepEqual(violations, []);
  }
  assert.deepEqual([page.faults, await page.locator('img').count()], [[], 0]);
});

test('with no file it sends 20 requests, each in a conversation of its own', async (context) => {
  const {baseUrl, requests} = await startOpenAi(context, () => shows('Text("Hi")'));
  const {code, out} = await start(baseUrl, []);
  assert.equal(new Set(requests.map((messages) => messages[1].content)).size, 20);
  assert.ok(requests.every((messages) => messages.length === 2));
  assert.match(out, /Valid at first +100% +20 of 20\n/);
  assert.match(out, /Output tokens +– +the server did not tell\n/);
  assert.equal(code, 0);
});

test("it takes a catalog, a syntax and a policy, and runs none of the user's queries", async (context) => {
  const replies = [shows('Column([Gauge(3), Table(parcels())])'), shows('Video("/a.mp4")')];
  const {baseUrl, requests} = await startOpenAi(context, () => replies.shift() ?? 'Sorry.');
  const flags = ['--catalog', resolve('test/support/cli-catalog.js'), '--policy', 'p.json'];
  const files = {'mine.txt': 'Parcels\nA film', 'p.json': '{"components": {"deny": ["Video"]}}'};
  const run = await start(
    baseUrl,
    ['mine.txt', ...flags, '--syntax', 'json', '-o', 'a.html'],
    files,
  );
  assert.match(requests[0][0].content, /- Gauge \{/);
  assert.match(run.out, /1 of 2[^]*Still invalid +1\n[^]*Video.* is not allowed/);
  const page = await openReport(context, run, 'a.html');
  await page.getByRole('group', {name: 'Gauge'}).getByText('level: 3').waitFor();
  await page.locator('a2ui-view').getByRole('button', {name: 'Retry'}).waitFor();
  await page.getByText('Your queries and mutations do not run in this file').waitFor();
});

test('a refused component counts once, and an open dialog does not cover the report', async (context) => {
  const dialog = block('surface("s")', '$/o = true', 'root = Dialog("Sure?", open=$/o)');
  const replies = [
    dialog,
    shows('Column([Slidr()])'),
    '.',
    '.',
    shows('Row([Text("a"), Buton()])'),
  ];
  const {baseUrl} = await startOpenAi(context, () => replies.shift() ?? '.');
  const run = await start(baseUrl, ['mine.txt', '--json'], {'mine.txt': 'One\nTwo\nThree'});
  assert.deepEqual(
    JSON.parse(run.out).commonestErrors.map(({code, replies}) => [code, replies]),
    [['UNKNOWN_COMPONENT_TYPE', 2]],
  );
  const page = await openReport(context, run);
  await page.getByRole('button', {name: 'Show it'}).click();
  await page.getByRole('dialog', {name: 'Sure?'}).waitFor();
});

test('Ctrl+C reports the replies that have ended', async (context) => {
  const model = await scriptedModel(context, [SCRIPT.Good, [gate()]]);
  const running = start(model.settings.baseUrl, ['mine.txt'], REQUESTS);
  await until(() => model.requests.length === 2);
  running.child.kill('SIGINT');
  const {code, out, cwd} = await running;
  assert.match(out, /Stopped after 1 of 5 requests\.\nValid at first +100% +1 of 1/);
  assert.deepEqual([code, existsSync(join(cwd, 'a2ui-eval-mock.html'))], [1, true]);
});

test('a wrong setting ends it with its cause, and gives no figure', async (context) => {
  const {baseUrl, requests} = await startOpenAi(context);
  const files = {'empty.txt': '\n \n', 'old.txt': Buffer.from('Hi\nCaf\xe9', 'latin1')};
  for (const [flags, line] of [
    [['--model', 'gone'], /a2ui: \S+ has no model "gone"/],
    [['empty.txt'], /empty.txt has no request/],
    [['old.txt'], /Line 2 of old.txt is not UTF-8/],
    [['-o', 'nowhere/a.html'], /Cannot write nowhere\/a.html/],
  ]) {
    const {code, out, errors} = await start(baseUrl, flags, files);
    assert.match(errors, line);
    assert.deepEqual([code, out, requests.length], [2, '', 0]);
  }
});
