import assert from 'node:assert/strict';
import {existsSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {extname, join} from 'node:path';
import {after, test} from 'node:test';
import {assembleApp, newFolder, pack, run} from '../../scripts/assemble-app.js';
import {launchChromium} from '../../scripts/find-browser.js';
import {assertLooksNative, lookOf} from '../support/design-system.js';

const tarball = await pack();
const browser = await launchChromium();
after(() => browser.close());

const TYPES = {'.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html'};

const CARD =
  '<a2ui>\nsurface("card")\nroot = Button(Text("Board"), action=Event("board"))\n</a2ui>';
const eventsOf = (...events) => events.map((each) => `data: ${JSON.stringify(each)}\n\n`).join('');

/** A tool call and half a sentence, and after `finishReply`, the rest with a card. */
function answerChat(response, site) {
  const say = (delta) => ({type: 'text-delta', id: 'words', delta});
  response.setHeader('content-type', 'text/event-stream');
  response.write(
    eventsOf(
      {type: 'tool-input-available', toolCallId: 'a', toolName: 'tides', input: {}},
      {type: 'tool-output-available', toolCallId: 'a', output: 'High'},
      say('It leaves **at sev'),
    ),
  );
  site.finishReply = () => response.end(eventsOf(say(`en**.\n${CARD}`), {type: 'finish'}));
}

/** Serves a built app. The agent's reply stops halfway until `finishReply` is called. */
async function serve(folder) {
  const site = {};
  const server = createServer(({url}, response) => {
    const path = url === '/' ? '/index.html' : url;
    if (path === '/agent') return answerChat(response, site);
    if (!existsSync(join(folder, 'dist', path))) return response.end();
    const body = readFileSync(join(folder, 'dist', path), 'utf8');
    if (path !== '/review.jsonl')
      return response.setHeader('content-type', TYPES[extname(path)]).end(body);
    const half = body.indexOf('{"id":"stars"');
    response.write(body.slice(0, half));
    site.finishReply = () => response.end(body.slice(half));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  after(() => server.close().closeAllConnections());
  return Object.assign(site, {url: `http://127.0.0.1:${server.address().port}`});
}

const press = (page, name) => page.getByRole('button', {name, exact: true}).click();

async function useComponents(page, framework) {
  if (framework === 'angular') return;
  await press(page.locator('.notes'), 'First');
  await press(page, 'After First');
  await page.getByText('After After First').waitFor();
  if (!/react|next/.test(framework)) return;
  for (const name of ['By ref', 'Placed']) await page.getByRole('button', {name}).waitFor();
  if (framework !== 'react') return;
  await press(page, 'Bare');
  assert.equal(await page.title(), 'Bare');
}

async function useChats(page, site) {
  const [chat, own] = [page.locator('a2ui-chat'), page.locator('.own')];
  const header = (name) => chat.getByRole('heading', {name, exact: true}).waitFor();
  for (const [within, start] of [
    [chat, 'Ferries'],
    [own, 'Start'],
  ]) {
    await press(within, start);
    await within.locator('strong', {hasText: 'at sev'}).waitFor();
    await within.getByRole('button', {name: 'Stop'}).waitFor();
    site.finishReply();
    await within.getByRole('button', {name: 'Board'}).waitFor();
  }
  await header('Help tides is done');
  await press(chat, 'Good reply');
  await header('Help Rated up');
  await press(chat, 'Dismiss');
  await header('Help');
  // The framework has changed its children, and left the chat's own alone.
  for (const name of ['Board', 'Ask', 'Attach files'])
    await chat.getByRole('button', {name}).waitFor();
  await page.waitForFunction(() => /"title":"Ferries"/.test(sessionStorage.help));
  await press(own, 'Board');
  await press(own, 'Stop');
  await own.getByRole('status').getByText('Stopped.').waitFor();
}

async function checkNextApp(page, folder, url) {
  assert.match(readFileSync(join(folder, 'dist/index.html'), 'utf8'), /<a2ui-view class="notes">/);
  // The imported theme has its colours, in both schemes.
  const colorOf = async (name) =>
    (await lookOf(page.getByRole('button', {name, exact: true}), ['color']))[0];
  assert.deepEqual(
    [await colorOf('First'), await colorOf('From the server')],
    [
      [0x2b, 0x21, 0x18, 255],
      [0xf1, 0xe8, 0xda, 255],
    ],
  );
  await page.setViewportSize({width: 860, height: 600});
  await page.goto(`${url}/shadcn.html`);
  const caption = page.locator('#ours').getByText('Oban to Mull');
  for (const [mode, fontStyle] of [
    ['light', 'normal'],
    ['dark', 'italic'],
  ]) {
    await page.evaluate((mode) => (document.documentElement.className = mode), mode);
    await assertLooksNative(page, `shadcn-${mode}`);
    assert.deepEqual(await lookOf(caption, ['fontStyle']), [fontStyle]);
  }
}

for (const [framework, file] of Object.entries({
  react: 'Review.tsx',
  'react-18': 'Review.tsx',
  next: 'Review.tsx',
  vue: 'Review.vue',
  svelte: 'Review.svelte',
  angular: 'review.component.ts',
})) {
  test(`the ${framework} app streams a form, shows its own component, acts and unmounts`, async () => {
    const folder = newFolder();
    after(() => rmSync(folder, {recursive: true}));
    await assembleApp(framework, folder, tarball);
    const site = await serve(folder);
    const page = await browser.newPage();
    const logged = [];
    page.on('console', (message) => logged.push(message.text()));
    page.on('pageerror', (error) => logged.push(error.message));
    await page.addInitScript(() =>
      addEventListener('a2ui-error', ({detail}) => console.log(detail.message)),
    );
    await page.goto(site.url);

    await page.getByLabel('Your name').fill('Ada');
    assert.equal(await page.locator('.star').count(), 0);
    site.finishReply();
    await page.locator('.star').nth(3).click();
    await page.locator('a2ui-slot').getByText('4 of 5').waitFor();
    const stars = await page.locator('.star').allTextContents();
    assert.equal(stars.join('').replace(/\s/g, ''), '★★★★☆');
    assert.equal(
      await page
        .locator('.star')
        .first()
        .evaluate((it) => getComputedStyle(it).fontSize),
      '28px',
    );
    await page.getByRole('button', {name: 'Send'}).click();
    assert.deepEqual(JSON.parse(await page.locator('output', {hasText: 'Ada'}).textContent()), {
      name: 'Ada',
      stars: 4,
    });

    const unmounted = page.waitForEvent('console');
    await page.getByRole('button', {name: 'Toggle'}).click();
    await unmounted;
    assert.deepEqual(
      [await page.locator('[data-a2ui-surface=review], .star').count(), logged],
      [0, ['Rating unmounted']],
    );
    await useComponents(page, framework);
    await useChats(page, site);
    if (framework === 'next') await checkNextApp(page, folder, site.url);
    assert.deepEqual(logged, ['Rating unmounted']);
    await page.close();
    if (framework === 'next' || framework === 'react-18') return;

    // The check above passed; it must also fail on a template that is wrong.
    const path = join(folder, 'src', file);
    const source = readFileSync(path, 'utf8').replace('detail.context', 'detail.nonsense');
    writeFileSync(
      path,
      source.replace(
        'src="/review.jsonl"',
        `${framework === 'react' ? 'colorScheme' : 'color-scheme'}="purple"`,
      ),
    );
    const help = join(folder, 'src', file.replace('Review', 'Help').replace('review', 'help'));
    writeFileSync(help, readFileSync(help, 'utf8').replace('rating', 'verdict'));
    const failure = await run('npm run check', folder).then(() => '', String);
    assert.match(failure, /nonsense/);
    assert.match(failure, /verdict.*Feedback/);
    if (framework !== 'angular') assert.match(failure, /purple/);
  });
}
