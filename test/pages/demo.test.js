import assert from 'node:assert/strict';
import {mkdtempSync, readdirSync, readFileSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {after, test} from 'node:test';
import {build} from 'vite';
import {PAGES} from '../../demo/site/layout.js';
import {startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

// Below a path, as on a static host.
const outDir = mkdtempSync(join(tmpdir(), 'a2ui-'));
await build({mode: 'site', logLevel: 'error', build: {outDir}});
for (const file of readdirSync(outDir, {recursive: true}).filter((name) => name.includes('.')))
  site.serve(`/some/where/${file}`, readFileSync(join(outDir, file)));
rmSync(outDir, {recursive: true});

async function open(name, options) {
  const page = Object.assign(await site.browser.newPage(options), {faults: []});
  page.on('pageerror', ({message}) => page.faults.push(message));
  page.on('console', (entry) => entry.type() === 'error' && page.faults.push(entry.text()));
  await page.addInitScript(() =>
    addEventListener('a2ui-error', ({detail}) => console.error(detail.message)),
  );
  await page.goto(`${site.origin}/some/where/${name}.html`);
  await page.locator('a2ui-surface [data-a2ui-id]').first().waitFor({state: 'attached'});
  return page;
}

const press = (page, name) => page.getByRole('button', {name, exact: true}).click();

for (const name of Object.keys(PAGES)) {
  test(`${name} has no error, passes axe in light and dark, and fits 360 px`, async () => {
    for (const [colorScheme, width] of [
      ['light', 1200],
      ['dark', 360],
    ]) {
      const page = await open(name, {colorScheme, viewport: {width, height: 800}});
      await page.evaluate(() =>
        Promise.all([...document.querySelectorAll('a2ui-view')].map((view) => view.whenSettled())),
      );
      await page.addScriptTag({url: '/node_modules/axe-core/axe.min.js'});
      const {violations} = await page.evaluate(() =>
        window.axe.run({
          iframes: false,
          resultTypes: ['violations'],
          rules: {'heading-order': {enabled: false}, 'target-size': {enabled: true}},
        }),
      );
      assert.deepEqual(
        violations.map(({id, nodes}) => `${id} ${nodes[0].html} ${nodes[0].failureSummary}`),
        [],
      );
      assert.deepEqual(
        [page.faults, await page.evaluate(() => document.documentElement.scrollWidth)],
        [[], width],
      );
      await page.close();
    }
  });
}

test("the demo's trip is booked with the keyboard alone", async () => {
  const page = await open('index');
  const {keyboard} = page;
  async function tabTo(role, name) {
    const target = page.getByRole(role, {name}).first();
    await target.waitFor();
    await page.getByRole('button', {name: 'Send'}).waitFor();
    const hasFocus = () => target.evaluate((it) => it.matches(':focus'));
    const isBehind = await target.evaluate(
      (it) =>
        document.activeElement.getBoundingClientRect().top > it.getBoundingClientRect().bottom,
    );
    for (let count = 0; !(await hasFocus()); count++) {
      assert.ok(count < 30, `${name} cannot be reached`);
      await keyboard.press(isBehind ? 'Shift+Tab' : 'Tab');
    }
  }
  await tabTo('slider', 'Travellers');
  await keyboard.press('ArrowRight');
  await keyboard.press('Shift+Tab');
  await keyboard.type('Porto\n');
  await tabTo('button', '€50.00');
  await keyboard.press('Enter');
  await tabTo('button', 'Book');
  await keyboard.press('Enter');
  await page.getByText('Enter a valid email address.').waitFor();
  await keyboard.type('Ada\n');
  await keyboard.type('ada@example.com\n');
  await page.getByText('07:12 to Porto, €50.00. The ticket goes to ada@example.com.').waitFor();
  assert.deepEqual(page.faults, []);
  await page.close();
});

const STORIES = {
  async index(page) {
    await press(page, 'Find trains');
    await page.getByText('07:12 to Lisbon').waitFor();
    await page.getByRole('link', {name: 'Gallery', exact: true}).click();
    await page.getByRole('heading', {name: 'KnowledgeGraph'}).waitFor();
  },
  async gallery(page) {
    await page.locator('#Table').getByRole('button', {name: 'Open'}).first().click();
    await page.getByText('sent open').waitFor();
  },
  async binding(page) {
    await page.getByLabel('Name').fill('Ada');
    await page.getByRole('heading', {name: 'Hello, Ada'}).waitFor();
  },
  async visibility(page) {
    const alert = page.locator('a2ui-view').getByText('You collect points');
    assert.equal(await alert.isVisible(), false);
    await page.getByLabel('The user is signed in').check();
    await alert.waitFor();
  },
  async actions(page) {
    const view = page.locator('a2ui-view');
    await press(view, 'Save');
    await view.getByText('Enter a valid email').waitFor();
    await press(view, 'Sync');
    await view.getByText('The server is not answering.').waitFor();
    await press(view, 'Delete');
    await press(view, 'Delete it');
    await view.getByText('Deleted.').waitFor();
  },
  async streaming(page) {
    await page.getByLabel('Speed').fill('500');
    await page.getByLabel('Sample').selectOption('trains');
    await page.getByText('500 tokens a second').waitFor();
    await page.getByRole('button', {name: '€24.50'}).waitFor();
  },
  async guardrails(page) {
    for (const attempt of await page.locator('#attempts button').all()) await attempt.click();
    const outcomes = await page.locator('#log strong').allTextContents();
    assert.equal(
      outcomes
        .reverse()
        .map((word) => word[0])
        .join(''),
      'aarrrarrr',
    );
    await page.getByText('reads the card as “”').waitFor();
    await press(page, 'Undo');
    await page.getByRole('button', {name: 'Add gift wrap'}).waitFor();
    await page.getByLabel('Review each change').check();
    await press(page, 'Read the card');
    await press(page, 'Reject');
    await page.getByText('Total: €84.00').waitFor();
  },
  async playground(page) {
    await page
      .getByLabel('What the agent sends')
      .fill(
        '{"version": "1.0", "createSurface": {"surfaceId": "s", "components": [\n{"id": "root", "component": "Text", "text": "Grüße", "variant": "capton"}]}}',
      );
    await page.getByRole('button', {name: /Line 2.*Did you mean "caption"/}).waitFor();
    assert.equal(
      (await page.locator('.cm-lintRange-error').allTextContents()).join(''),
      '"variant": "capton"',
    );
    await press(page, 'Copy a link');
    await page.waitForURL(/#./);
    const other = await site.browser.newPage();
    await other.goto(page.url());
    await other.locator('a2ui-view').getByText('Grüße').waitFor();
    await page
      .getByLabel('What the agent sends')
      .fill('<a2ui>\nroot = Row([Text("Ahoy"), b])\nb = Text()\n</a2ui>');
    await page.locator('a2ui-view').getByText('Ahoy').waitFor();
    await page.getByRole('button', {name: /Line 3.*Text lacks/}).waitFor();
  },
  async themes(page) {
    await page.getByLabel('Start from').selectOption('paper');
    await page.getByLabel('Brand colour').fill('#ff0000');
    const css = await page.locator('#css').textContent();
    const other = await site.open(
      `<script src="/dist/a2ui.iife.js"></script><style>${css}</style><a2ui-view src="/demo/samples/booking.jsonl"></a2ui-view>`,
    );
    for (const each of [page, other])
      assert.equal(
        await each
          .getByRole('slider', {name: 'Guests'})
          .evaluate((it) => getComputedStyle(it).accentColor),
        'rgb(255, 0, 0)',
      );
  },
};

for (const name of Object.keys(PAGES)) {
  test(`a visitor can use ${name}`, async () => {
    const page = await open(name);
    await STORIES[name](page);
    await page.close();
  });
}
