import assert from 'node:assert/strict';
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import {tmpdir} from 'node:os';
import {dirname, join, resolve} from 'node:path';
import {after, test} from 'node:test';
import {pathToFileURL} from 'node:url';
import {A2uiClient, basicCatalog} from 'a2ui-elements/core';
import {checkReply} from 'a2ui-elements/server';
import {anchorOf} from '../../demo/site/docs-pages.js';
import {startAgent} from '../support/agents.js';
import {blocksIn} from '../support/docs.js';
import {component, text} from '../support/messages.js';
import {assertValidReply} from '../support/schemas.js';
import {startSite} from '../support/site.js';
import {execFileSync} from 'node:child_process';

const site = await startSite();
after(() => site.close());

test("the README's inline snippet, opened as a file, shows a form that emits its action", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'a2ui-'));
  writeFileSync(join(folder, 'index.html'), blocksIn('README.md', 'html')[2][2]);
  copyFileSync('dist/a2ui.iife.js', join(folder, 'a2ui.iife.js'));
  const page = await site.browser.newPage();
  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  await page.getByLabel('Your name').fill('Ada');
  const logged = page.waitForEvent('console');
  await page.getByRole('button', {name: 'Say hello'}).click();
  const message = await (await logged).args()[0].jsonValue();
  const {timestamp, ...action} = message.action;
  assert.deepEqual(action, {
    name: 'greet',
    surfaceId: 'hello',
    sourceComponentId: 'send',
    context: {name: 'Ada'},
  });
  assertValidReply('v1_0', message);
});

test("the README's two lines hold a conversation with a live agent, from one file", async (context) => {
  const agent = await startAgent('http', blocksIn('README.md', 'html')[1][2], (app) =>
    app.get('/a2ui.iife.js', (_, response) => response.sendFile(resolve('dist/a2ui.iife.js'))),
  );
  const page = await site.browser.newPage();
  context.after(() => page.close().then(agent.kill));
  const paths = new Set();
  page.on('request', (request) => paths.add(new URL(request.url()).pathname));
  await page.goto(agent.origin);
  await page.getByLabel('Name').fill('Ada');
  await page.getByRole('button').click();
  await page.getByText('Thanks, Ada').waitFor();
  assert.deepEqual(
    [agent.turns[0].prompt, [...paths]],
    ['Book a table', ['/', '/a2ui.iife.js', '/agent']],
  );
});

for (const framework of ['angular', 'react', 'svelte', 'vue']) {
  test(`the snippets of docs/${framework}.md are the files of its app`, () => {
    const page = readFileSync(`docs/${framework}.md`, 'utf8');
    const snippets = [...page.matchAll(/\]\(\.\.\/(demo\/\S+)\):\n\n```\w+\n([^]*?)^```/gm)];
    assert.equal(snippets.length * 2, page.match(/^```/gm).length);
    for (const [, path, code] of snippets) assert.equal(code, readFileSync(path, 'utf8'), path);
  });
}

const a2ui = (args, options) =>
  execFileSync(process.execPath, [resolve('dist/lib/cli.js'), ...args], {
    encoding: 'utf8',
    ...options,
  });

test('the messages in the docs are valid, and the commands run', () => {
  for (const [, , input] of ['extended', 'dialects', 'formulas'].flatMap((name) =>
    blocksIn(`docs/${name}.md`, 'json'),
  ))
    assert.equal(a2ui(['validate'], {input}), '1 file: 0 errors, 0 warnings\n');
  const cwd = mkdtempSync(join(tmpdir(), 'a2ui-'));
  copyFileSync('demo/samples/booking.jsonl', join(cwd, 'reply.jsonl'));
  for (const line of blocksIn('docs/tools.md', 'sh')[0][2].trim().split('\n'))
    a2ui(line.split(' ').slice(2), {cwd});
  assert.ok(existsSync(join(cwd, 'reply.html')));
});

test('the first examples pass the strict validation', () => {
  for (const page of [blocksIn('README.md', 'html')[2], blocksIn('docs/getting-started.md')[0]]) {
    const [, input] = /a2ui\+json">([^]*?)<\/script>/.exec(page[2]);
    assert.equal(a2ui(['validate', '--strict'], {input}), '1 file: 0 errors, 0 warnings\n');
  }
});

test('the blocks of docs/express.md are valid, and the second changes the first', () => {
  const input = blocksIn('docs/express.md', 'a2ui')
    .map((block) => block[2])
    .join('');
  assert.equal(
    a2ui(['validate', '--strict', '--catalog', 'extended'], {input}),
    '1 file: 0 errors, 0 warnings\n',
  );
  assert.match(a2ui(['inspect'], {input}), /Text #status text="Your table is booked."/);
});

test('the Express examples of docs/extended.md are valid', () => {
  const input = blocksIn('docs/extended.md', 'a2ui')
    .map((block) => block[2])
    .join('');
  assert.equal(
    a2ui(['validate', '--catalog', 'extended'], {input}),
    '1 file: 0 errors, 0 warnings\n',
  );
});

test('a dry run and checkReply differ as docs/guardrails.md says', () => {
  const created = (surfaceId, ...components) =>
    JSON.stringify({
      version: '1.0',
      createSurface: {surfaceId, catalogId: basicCatalog.id, components},
    });
  const earlier = created('old', text('root', 'Hello'));
  const client = new A2uiClient();
  client.push(earlier);
  for (const [input, ...verdicts] of [
    ['Only words.', false, true],
    [created('new', text('body', 'Hello')), true, false],
    [created('new', component('root', 'Card', {child: 'body'})), true, false],
    ['<a2ui>\nsurface("old", update=true)\nstray = Text("Hello")\n</a2ui>', true, false],
    ['<a2ui>\n$/url = "ftp:picture"\nroot = Image($/url)\n</a2ui>', true, false],
    [earlier, false, true],
    ['<a2ui>\nroot = Card(body)\n</a2ui>', false, false],
  ]) {
    const results = [client.check(input), checkReply(input, {earlier: [earlier]})];
    assert.deepEqual(
      results.map(({valid}) => valid),
      verdicts,
      input,
    );
  }
});

test('links between the docs lead somewhere', () => {
  const anchorsOf = (path) =>
    readFileSync(path, 'utf8')
      .match(/^#+ .*/gm)
      .map((line) => anchorOf(line.replace(/^#+ /, '')));
  for (const path of [
    'README.md',
    'CONTRIBUTING.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ]) {
    for (const [link, file, anchor] of readFileSync(path, 'utf8').matchAll(
      /\]\((?!https?:)([^)#]*)#?([^)]*)\)/g,
    )) {
      const target = file ? join(dirname(path), file) : path;
      assert.ok(
        existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)),
        `${path}: ${link}`,
      );
    }
  }
});
