// What a newcomer tries first: the README's example and command, and step 5 of getting started.
import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import {tmpdir} from 'node:os';
import {join, resolve} from 'node:path';
import {after, test} from 'node:test';
import {sales} from '../../demo/agent/dashboards.js';
import {launchChromium} from '../../scripts/find-browser.js';
import {blocksIn, namedExamples} from '../support/docs.js';
import {freePort} from '../support/free-port.js';
import {say, startOpenAi, fillInForm} from '../support/mock-openai.js';

const browser = await launchChromium();
after(() => browser.close());

function followStep(folder, number) {
  const step = readFileSync('docs/getting-started.md', 'utf8')
    .split(/^## /m)
    .find((each) => each.startsWith(`${number}.`));
  for (const [, name, code] of step.matchAll(/Save this as `(.+?)`[^]*?^```\w+\n([^]*?)^```/gm))
    writeFileSync(join(folder, name), code);
}

/** The app of step 4. The package is a copy, since Vite treats a linked one as the app's own source. */
async function newApp(context, replyTo) {
  const folder = mkdtempSync(join(tmpdir(), 'a2ui-'));
  mkdirSync(join(folder, 'node_modules'));
  for (const name of readdirSync('node_modules').filter((each) => !each.startsWith('.')))
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  for (const path of ['package.json', 'dist/lib'])
    cpSync(path, join(folder, 'node_modules/a2ui-elements', path), {recursive: true});
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  followStep(folder, 4);
  const {baseUrl, requests} = await startOpenAi(context, replyTo);
  const PORT = await freePort();
  const env = {
    ...process.env,
    PORT,
    OPENAI_BASE_URL: baseUrl,
    OPENAI_MODEL: 'mock',
    OPENAI_API_KEY: 'test-key',
  };
  const page = await browser.newPage();
  let server;
  const stop = () => server?.kill() && once(server, 'close');
  context.after(async () => {
    await Promise.all([stop(), page.close()]);
    rmSync(folder, {recursive: true, maxRetries: 5});
  });
  async function restart() {
    await stop();
    server = spawn(process.execPath, ['server.js'], {
      cwd: folder,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    await new Promise((resolve, reject) => {
      server.stdout.on('data', (chunk) => /Open http/.test(chunk) && resolve());
      server.on('close', () => reject(new Error('The server has ended.')));
    });
    await page.goto(`http://127.0.0.1:${PORT}/`);
  }
  return {folder, page, requests, restart};
}

test('step 5 works after one reload', async (context) => {
  const {folder, page, restart} = await newApp(context);
  await restart();
  await fillInForm(page);
  followStep(folder, 5);
  const failures = [];
  page.on('response', (it) => it.status() >= 500 && failures.push(it.url()));
  await restart();
  assert.deepEqual(failures, []);
  await say(page, 'A form to rate my dinner');
  await page.getByRole('button', {name: '4 of 5'}).waitFor();
  assert.deepEqual(failures, []);
});

test("the README's example makes the demo's dashboard, and the model sees no row", async (context) => {
  const reply = blocksIn('README.md', 'a2ui')[0][2];
  assert.equal(reply.trim(), sales('sales'));
  const {folder, page, requests, restart} = await newApp(context, () => reply);
  const server = readFileSync(join(folder, 'server.js'), 'utf8');
  const files = {
    ...namedExamples('README.md'),
    'index.html': blocksIn('README.md', 'html')[0][2],
    'db.js': `${readFileSync('demo/agent/shop.js')}\nexport const loadOrders = newShop().orders;`,
    'server.js': `import {agent as route} from './agent.js';\n${server.replace(/createAgent\(.*\}\)/, 'route')}`,
  };
  for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code);
  await restart();
  await page.getByRole('button', {name: 'How are sales?'}).click();
  await page.getByText('€235,612.00').waitFor();
  await page.getByRole('cell', {name: 'Greta Haas'}).waitFor();
  await page.locator('a2ui-chart canvas').waitFor();
  await page.getByRole('button', {name: 'Send'}).waitFor();
  assert.equal(requests.length, 1);
  assert.doesNotMatch(JSON.stringify(requests), /Greta/);
});

test("the README's chat command works in a checkout", async (context) => {
  const {baseUrl} = await startOpenAi(context);
  const command = blocksIn('README.md', 'sh')[1][2]
    .replace(/http\S+/, baseUrl)
    .replace('llama3.2', 'mock');
  const [program, ...args] = command.trim().split(' ');
  const chat = spawn(program, args, {
    env: {...process.env, OPENAI_API_KEY: 'test-key'},
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const page = await browser.newPage();
  context.after(() => page.close().then(() => chat.kill()));
  const [printed] = await Promise.race([once(chat.stdout, 'data'), once(chat, 'close')]);
  await page.goto(/http:\S+/.exec(printed)[0]);
  await fillInForm(page);
});
