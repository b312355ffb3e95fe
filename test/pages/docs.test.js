import assert from 'node:assert/strict';
import {copyFileSync, mkdtempSync, readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {after, test} from 'node:test';
import {pathToFileURL} from 'node:url';
import {createServer} from 'vite';
import {assertValidReply} from '../support/schemas.js';
import {startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const blocksIn = (path) => [
  ...readFileSync(path, 'utf8').matchAll(/^```(html|js|css)\n([^]*?)^```/gm),
];

test("the README's first snippet, opened as a file, shows a form that emits its action", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'a2ui-'));
  writeFileSync(join(folder, 'index.html'), blocksIn('README.md')[0][2]);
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

site.serve('/agent', readFileSync('demo/samples/booking.jsonl'));
site.serve('/a2ui.iife.js', readFileSync('dist/a2ui.iife.js'));

const imports = {
  'a2ui-elements': '/dist/a2ui.js',
  'a2ui-elements/theme-v0_8': '/dist/a2ui-theme-v0_8.js',
};
const HEAD = `<script type="importmap">${JSON.stringify({imports})}</script><script type="module" src="/dist/a2ui.js"></script>`;
const PAGES = {
  html: (code) => code,
  js: (code) => `${HEAD}<a2ui-view></a2ui-view><script type="module">${code}</script>`,
  css: (code) => `${HEAD}<style>${code}</style><a2ui-view src="/agent"></a2ui-view>`,
};

for (const file of readdirSync('docs').filter((name) => name.endsWith('.md'))) {
  for (const [index, [, language, code]] of blocksIn(`docs/${file}`).entries()) {
    test(`example ${index + 1} of docs/${file} shows the agent's form`, async () => {
      const page = await site.open(PAGES[language](code));
      const button = page.getByRole('button', {name: 'Book the table'});
      await button.waitFor();
      const look = () =>
        button.evaluate(
          (it) => `${getComputedStyle(it).fontWeight} ${getComputedStyle(it).borderRadius}`,
        );
      if (language !== 'js') assert.notEqual(await look(), '550 8px');
      assert.deepEqual(page.errors, []);
      await page.close();
    });
  }
}

test('the demo shows a sample, streams it and logs its action', async () => {
  const server = await createServer({logLevel: 'error', server: {port: 0}});
  await server.listen();
  after(() => server.close());
  const page = await site.browser.newPage();
  await page.goto(`${server.resolvedUrls.local[0]}demo/`);
  await page.getByRole('heading', {name: 'Book a table'}).waitFor();
  await page.getByLabel('Sample').selectOption('trains');
  await page.getByRole('button', {name: 'Stream it'}).click();
  await page.getByRole('button', {name: '€24.50'}).click();
  assert.match(await page.getByRole('log').textContent(), /"context":\{"departure":"09:40"\}/);
});
