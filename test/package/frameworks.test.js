import assert from 'node:assert/strict';
import {readFileSync, rmSync, writeFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {extname, join} from 'node:path';
import {after, test} from 'node:test';
import {assembleApp, newFolder, pack, run} from '../../scripts/assemble-app.js';
import {launchChromium} from '../../scripts/find-browser.js';

const tarball = await pack();
const browser = await launchChromium();
after(() => browser.close());

const TYPES = {'.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html'};

/** Serves a built app. The agent's reply stops halfway until `finishReply` is called. */
async function serve(folder) {
  const site = {};
  const server = createServer(({url}, response) => {
    const path = url === '/' ? '/index.html' : url;
    if (path === '/favicon.ico') return response.end();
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

for (const [framework, file] of Object.entries({
  react: 'Review.tsx',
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
      [await page.locator('a2ui-view, .star').count(), logged],
      [0, ['Rating unmounted']],
    );
    await page.close();

    // The check above passed; it must also fail on a template that is wrong.
    const path = join(folder, 'src', file);
    const source = readFileSync(path, 'utf8').replace('detail.context', 'detail.nonsense');
    writeFileSync(path, source.replace('src="/review.jsonl"', 'color-scheme="purple"'));
    const failure = await run('npm run check', folder).then(() => '', String);
    assert.match(failure, /nonsense/);
    if (framework !== 'angular') assert.match(failure, /purple/);
  });
}
