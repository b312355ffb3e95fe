// Follows docs/getting-started.md word for word in an empty folder, with a mock for the model.
import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import {basename, dirname, join} from 'node:path';
import {after, test} from 'node:test';
import {pathToFileURL} from 'node:url';
import {newFolder, pack, run} from '../../scripts/assemble-app.js';
import {namedExamples} from '../support/docs.js';
import {freePort} from '../support/free-port.js';
import {fillInForm, say, startOpenAi} from '../support/mock-openai.js';
import {startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());
const tarball = await pack();
const sections = readFileSync('docs/getting-started.md', 'utf8').split(/^## /m);

/** Someone with an empty folder, the tarball and a model. */
async function newReader(context) {
  const folder = newFolder();
  copyFileSync(tarball, join(folder, basename(tarball)));
  const {baseUrl} = await startOpenAi(context);
  const variables = {OPENAI_BASE_URL: baseUrl, OPENAI_MODEL: 'mock', OPENAI_API_KEY: 'test-key'};
  const page = await site.browser.newPage();
  page.setDefaultTimeout(120_000);
  const running = [];
  context.after(async () => {
    for (const {pid} of running) process.kill(-pid);
    await page.close();
    rmSync(folder, {recursive: true, maxRetries: 5});
  });

  /** Starts a server, and opens the address that it prints. */
  async function visit(command) {
    const env = {
      ...process.env,
      ...variables,
      PORT: await freePort(),
      NEXT_TELEMETRY_DISABLED: '1',
    };
    const child = spawn(command, {
      cwd: folder,
      env,
      shell: true,
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    running.push(child);
    const url = await new Promise((resolve, reject) => {
      child.stdout.on(
        'data',
        (chunk) => /http:\S+/.test(chunk) && resolve(/http:[\w/.:]+/.exec(chunk)[0]),
      );
      child.on('close', () => reject(new Error(`${command} has ended.`)));
    });
    await page.goto(url);
  }

  function save(name, content) {
    mkdirSync(dirname(join(folder, name)), {recursive: true});
    writeFileSync(join(folder, name), content);
  }

  async function follow(title) {
    const section = sections.find((each) => each.startsWith(title));
    for (const [, words, language, code] of section.matchAll(/([^]*?)^```(\w+)\n([^]*?)^```/gm)) {
      if (language !== 'sh') save(/Save this as `(.+?)`/.exec(words)[1], code);
      else if (code.startsWith('export'))
        assert.deepEqual(code.match(/\w+(?==)/g), Object.keys(variables));
      else if (code.startsWith('npm')) await run(`set -e\n${code}`, folder);
      else await visit(code);
    }
  }
  const runWithModel = (command) =>
    run(
      `${Object.entries(variables)
        .map((pair) => pair.join('='))
        .join(' ')} ${command}`,
      folder,
    );
  return {folder, page, follow, visit, save, runWithModel};
}

test('the five steps lead to a model that answers with a component of our own', async (context) => {
  const {folder, page, follow} = await newReader(context);
  await follow('1.');
  await follow('2.');
  await page.goto(pathToFileURL(join(folder, 'hello.html')).href);
  await page.getByLabel('Your name').fill('Grace');
  await page.getByRole('button', {name: 'Say hello'}).click();
  await page.getByText('Hello, Grace').waitFor();
  for (const step of ['3.', '4.']) {
    await follow(step);
    await fillInForm(page);
  }
  await follow('5.');
  await say(page, 'A form to rate my dinner');
  await page.getByRole('button', {name: '4 of 5'}).click();
  await page.getByRole('button', {name: 'Send'}).waitFor();
  await page.getByRole('button', {name: 'Go', exact: true}).click();
  await page.getByText('Thanks, 4.').waitFor();

  const installed = join(folder, 'node_modules/a2ui-elements');
  const docs = readdirSync(join(installed, 'docs')).filter((name) => name.endsWith('.md'));
  for (const path of ['README.md', ...docs.map((name) => `docs/${name}`)].map((each) =>
    join(installed, each),
  ))
    for (const [link, file] of readFileSync(path, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g))
      assert.ok(existsSync(join(dirname(path), file)), `${path}: ${link}`);
});

test('the route for Next.js holds a conversation in a production build, without `ai` and with it', async (context) => {
  const {folder, page, follow, visit, save, runWithModel} = await newReader(context);
  await follow('1.');
  await run('npm install next@16 react@19 react-dom@19', folder);
  save(
    'app/layout.js',
    'export default ({children}) => <html lang="en"><body>{children}</body></html>;',
  );
  async function buildAndTalk() {
    assert.doesNotMatch(await runWithModel('npx next build 2>&1'), /warning|not found/i);
    await visit('npx next start --hostname 127.0.0.1');
    await fillInForm(page);
  }
  await follow('Step 4 in Next.js');
  assert.ok(!existsSync(join(folder, 'node_modules/ai')));
  await buildAndTalk();

  await run('npm install ai@6 @ai-sdk/openai-compatible@2 zod', folder);
  save('app/api/agent/sdk-agent.js', namedExamples('docs/server.md')['sdk-agent.js']);
  save('app/api/agent/route.js', "export {agent as POST} from './sdk-agent.js';");
  await buildAndTalk();
});
