import assert from 'node:assert/strict';
import {mkdtempSync, readdirSync, readFileSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {after, test} from 'node:test';
import {transform} from 'lightningcss';
import {build} from 'vite';
import {placeIn} from '../../demo/agent/script.js';
import {docNames} from '../../demo/site/docs-pages.js';
import {PAGES} from '../../demo/site/layout.js';
import {newShop} from '../../demo/agent/shop.js';
import {say} from '../support/mock-openai.js';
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
  if (name.startsWith('docs/')) return page;
  await page.locator('a2ui-surface [data-a2ui-id]').first().waitFor({state: 'attached'});
  return page;
}

const press = (page, name) => page.getByRole('button', {name, exact: true}).click();

for (const name of [...Object.keys(PAGES), 'docs/getting-started', 'docs/agents']) {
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
  await page.getByText('€235,612.00').waitFor();
  await tabTo('button', 'Book a train to Lisbon');
  await keyboard.press('Enter');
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

test('the scripted agent finds the place in a prompt', () => {
  const prompts = [
    'i want to go to paris',
    'A train to new york tomorrow',
    'I want to visit São Paulo',
    'hi',
  ];
  assert.deepEqual(prompts.map(placeIn), ['Paris', 'New York', 'São Paulo', '']);
});

test('every page of the docs is on the site, and its links lead somewhere', async () => {
  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
  assert.deepEqual(
    docNames().toSorted(),
    [...pages.map((name) => name.slice(0, -3)), 'contributing'].sort(),
  );
  const folder = `${site.origin}/some/where/docs/`;
  const read = async (name) => (await fetch(folder + name)).text();
  for (const name of docNames()) {
    const article = (await read(`${name}.html`)).split('<article>')[1];
    for (const [link, file, anchor] of article.matchAll(/<a href="(?!https?:)([^"#]*)#?([^"]*)"/g))
      assert.match(
        await read(file || `${name}.html`),
        RegExp(`id="${anchor || 'contents'}"`),
        link,
      );
  }
});

test('every sample of the playground opens with no problem and no broken image, in both syntaxes', async () => {
  const page = await open('playground');
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.getByText(/is \d+ tokens \(o200k\) as minified JSON/).waitFor();
  const count = await page.locator('#sample option').count();
  assert.ok(count > 43);
  for (let index = 0; index < count; index++) {
    // Chosen and awaited in one step, so that the view's change cannot be missed.
    await page.evaluate(async (index) => {
      const [sample, syntax, view] = ['#sample', '#syntax', 'a2ui-view'].map((it) =>
        document.querySelector(it),
      );
      sample.selectedIndex = index;
      syntax.selectedIndex = index % 2;
      sample.dispatchEvent(new Event('change'));
      await new Promise((resolve, reject) => {
        view.addEventListener('a2ui-change', resolve);
        setTimeout(reject, 20_000, new Error(`${sample.value} did not show.`));
      });
      await view.whenSettled();
    }, index);
    for (const image of await page.locator('a2ui-view img').all())
      await image.evaluate((it) => Object.assign(it, {loading: 'eager'}).decode());
    assert.deepEqual(await page.locator('#problems .error').count(), 0, `sample ${index}`);
  }
  assert.deepEqual([page.faults, requests.filter((url) => url.startsWith('https:'))], [[], []]);
  await page.close();
});

test("a graph's labels do not overlap at 360 px", async () => {
  const page = await open('gallery', {viewport: {width: 360, height: 800}});
  const labels = page.locator('#KnowledgeGraph').locator('.a2ui-node > *, text');
  await page.locator('#KnowledgeGraph [data-side]').first().waitFor({state: 'attached'});
  const boxes = await labels.evaluateAll((all) =>
    all
      .filter((it) => getComputedStyle(it).opacity !== '0')
      .map((it) => it.getBoundingClientRect().toJSON()),
  );
  const overlap = (a, b) =>
    a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  assert.ok(boxes.length >= 7);
  assert.deepEqual(
    boxes.filter((a) => boxes.some((b) => overlap(a, b))),
    [],
  );
  await page.close();
});

test("the data grid's cells stay in line with its header at 360 px", async () => {
  const page = await open('playground', {viewport: {width: 360, height: 800}});
  await page.getByLabel('Sample').selectOption('financial-data-grid');
  await page.locator('a2ui-view').getByText('Solana').waitFor();
  const edges = (ids, side) =>
    page
      .locator(ids.map((id) => `[data-a2ui-id=${id}]`).join())
      .evaluateAll(
        (all, side) => new Set(all.map((it) => Math.round(it.getBoundingClientRect()[side]))).size,
        side,
      );
  assert.equal(
    await edges(['col_price', 'asset_price', 'col_market_cap', 'asset_market_cap'], 'right'),
    1,
  );
  assert.equal(await edges(['col_asset', 'asset_info', 'col_change', 'asset_change'], 'left'), 1);
  await page.close();
});

const euros = (orders) =>
  orders
    .reduce((sum, {amount}) => sum + amount, 0)
    .toLocaleString('en', {style: 'currency', currency: 'EUR'});

test('the first screen has a reply, its live dashboard, the starters and the message box', async () => {
  const page = await open('index', {viewport: {width: 1280, height: 800}});
  const orders = newShop().orders();
  const metric = (text) => page.locator('a2ui-metric').getByText(text, {exact: true});
  await page.locator('#source').getByText('</a2ui>').waitFor();
  for (const each of [
    metric(euros(orders)),
    metric('5,000'),
    page.locator('a2ui-chart canvas'),
    page.getByText('1–6 of 5,000'),
    page.locator('#source'),
    page.getByRole('button', {name: 'What is left to ship?'}),
    page.getByLabel('Message', {exact: true}),
  ]) {
    const {y, height} = await each.boundingBox();
    assert.ok(y > 0 && y + height <= 800, `${each} is out of view`);
  }
  await page.getByLabel('Filter by tea or customer').fill('matcha');
  await metric(euros(orders.filter(({product}) => product === 'Matcha'))).waitFor();
  await press(page, 'What is left to ship?');
  const waiting = orders.filter(({status}) => status === 'open');
  await metric(euros(waiting)).waitFor();
  await page.getByRole('button', {name: 'Send'}).waitFor();
  await page.getByRole('button', {name: /^Ship/}).first().click();
  await metric(euros(waiting.slice(1))).waitFor();
  assert.deepEqual(page.faults, []);
  await page.close();
});

test('the docs are searched with the keyboard, from an index that loads on demand', async () => {
  site.served.length = 0;
  const page = await open('docs/getting-started');
  const {keyboard} = page;
  assert.ok(!site.served.some((path) => path.endsWith('search.json')));
  await keyboard.press('/');
  await keyboard.type('zzzz');
  await page.getByText('Nothing found.').waitFor();
  await keyboard.press('Escape');
  await keyboard.type('KeyvRedis');
  await page.locator('mark').getByText('KeyvRedis').first().waitFor();
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await page.waitForURL(/where\/docs\/server\.html#./);
  await keyboard.press('Control+k');
  await keyboard.type('dark mode\n');
  await page.waitForURL(/theming\.html#./);
  assert.deepEqual(page.faults, []);
  await page.close();
});

test("no table of the docs is wider than a phone, nor the components' than a laptop", async () => {
  const page = await open('docs/reference', {viewport: {width: 1280, height: 800}});
  const tooWide = (tables) =>
    tables.evaluateAll((all) =>
      all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.scrollWidth),
    );
  assert.deepEqual(await tooWide(page.locator('.scroller', {hasText: 'accountCircle'})), []);
  await page.setViewportSize({width: 360, height: 800});
  for (const name of docNames()) {
    await page.goto(new URL(`${name}.html`, page.url()).href);
    assert.deepEqual(await tooWide(page.locator('html, .scroller')), [], name);
  }
  await page.close();
});

const editorOf = (page) => page.getByLabel('What the agent sends');

async function convertTo(page, syntax, sign) {
  await page.getByLabel('Syntax').selectOption(syntax);
  await editorOf(page).getByText(sign).first().waitFor();
}

test("the playground converts the visitor's own text, or says why not", async () => {
  const page = await open('playground');
  const view = page.locator('a2ui-view');
  await editorOf(page).fill('<a2ui>\nroot = Text("Mine " + 2 * 21)\n</a2ui>');
  await view.getByText('Mine 42').waitFor();
  assert.equal(await page.getByLabel('Syntax').inputValue(), 'Express');
  await convertTo(page, 'JSON', '"multiply"');
  await convertTo(page, 'Express', '"Mine " + 2 * 21');
  await editorOf(page).fill('<a2ui>\nroot = Txet("Mine")\n</a2ui>');
  await page
    .getByRole('button', {name: /Line 2/})
    .first()
    .waitFor();
  await convertTo(page, 'JSON', 'Txet("Mine")');
  await page.getByText(/Your text stays as it is.*Txet/).waitFor();
  await page.close();
});

test('the playground converts json-render into Express that does the same', async () => {
  const page = await open('playground');
  const view = page.locator('a2ui-view');
  const press = (action, params) => ({press: {action, params}});
  const spec = {
    root: 'root',
    state: {draft: '', items: [{name: 'Tea'}]},
    elements: {
      root: {type: 'Stack', props: {}, children: ['list', 'draft', 'add', 'hint']},
      list: {type: 'Stack', props: {}, repeat: {statePath: '/items'}, children: ['drop']},
      drop: {
        type: 'Button',
        props: {label: {$template: 'Drop ${name}'}},
        on: press('removeState', {statePath: '/items', index: {$index: true}}),
      },
      draft: {type: 'Input', props: {label: 'Item', value: {$bindState: '/draft'}}},
      add: {
        type: 'Button',
        props: {label: 'Add'},
        on: press('pushState', {
          statePath: '/items',
          value: {name: {$state: '/draft'}},
          clearStatePath: '/draft',
        }),
      },
      hint: {type: 'Text', props: {text: 'Typing'}, visible: {$state: '/draft'}},
    },
  };
  await editorOf(page).fill(JSON.stringify(spec));
  await view.getByText('Drop Tea').waitFor();
  assert.equal(await page.getByLabel('Syntax').inputValue(), 'json-render');
  const dialect = await view.getByText('Drop Tea').elementHandle();
  await page.getByLabel('Syntax').selectOption('Express');
  assert.match(await page.locator('#note').textContent(), /^Converted/);
  await dialect.waitForElementState('hidden');
  await view.getByLabel('Item').fill('Jam');
  await view.getByText('Typing').waitFor();
  await view.getByRole('button', {name: 'Add'}).click();
  await view.getByText('Typing').waitFor({state: 'hidden'});
  await view.getByRole('button', {name: 'Drop Tea'}).click();
  await view.getByText('Drop Tea').waitFor({state: 'hidden'});
  await view.getByText('Drop Jam').waitFor();
  await page.getByLabel('Sample').selectOption('json-render');
  await view.getByText('Passport').waitFor();
  await convertTo(page, 'JSON', '"createSurface"');
  assert.deepEqual(page.faults, []);
  await page.close();
});

test("the playground lists the view's errors, goes back to live on an edit, and keeps it", async () => {
  const page = await open('playground');
  const view = page.locator('a2ui-view:visible');
  await editorOf(page).fill(
    '<a2ui>\n$/n = "2"\nroot = Column([TextField("Count", $/n), Text("Twice: " + $/n * 2)])\n</a2ui>',
  );
  await view.getByLabel('Count').fill('many');
  await page
    .locator('#problems')
    .getByText(/In the view.*many/)
    .waitFor();
  await press(page, 'Copy a link');
  await page.waitForURL(/#./);
  await page
    .locator('a2ui-inspector')
    .getByRole('button', {name: /back|previous/i})
    .first()
    .click();
  await page.getByRole('button', {name: 'Back to live'}).waitFor();
  await editorOf(page).fill('<a2ui>\nroot = Text("Edited")\n</a2ui>');
  await view.getByText('Edited').waitFor();
  await page.getByText('No problems.').waitFor();
  await page.reload();
  await view.getByText('Edited').waitFor();
  await page.close();
});

test('what is ticked is in force after Back, and accepted changes are logged by their own names', async () => {
  async function tickAndComeBack(name, label) {
    const page = await open(name);
    await page.getByLabel(label).check();
    await page.getByRole('link', {name: 'Docs', exact: true}).click();
    await page.getByRole('heading', {name: 'Getting started'}).waitFor();
    await page.goBack();
    return page;
  }
  const lesson = await tickAndComeBack('visibility', 'The user is signed in');
  await lesson.locator('a2ui-view').getByText('You collect points').waitFor();
  await lesson.close();
  const page = await tickAndComeBack('guardrails', 'Review each change');
  for (const name of ['Offer gift wrap', 'Reword the title', 'Rewrite the total', 'Accept'])
    await press(page, name);
  assert.deepEqual(
    (await page.locator('#log li').allTextContents()).map((line) => line.split('.')[0]),
    ['applied Reword the title', 'applied Offer gift wrap', 'refused Rewrite the total'],
  );
  await page.close();
});

const STORIES = {
  async index(page) {
    await press(page, 'Book a train to Lisbon');
    await page.locator('#source').getByText('Find trains').waitFor();
    await press(page, 'Find trains');
    await page.locator('a2ui-chat').getByText('07:12 to Lisbon').waitFor();
    await page.locator('#source').getByText('"time":"13:05"').waitFor();
    await page.getByRole('button', {name: 'Send'}).waitFor();
    await say(page, 'Which teas sell best?');
    await page.getByText('Revenue by tea', {exact: true}).first().waitFor();
    await page.getByRole('button', {name: 'Send'}).waitFor();
    await say(page, 'i want to go to paris');
    await page.locator('a2ui-chat').getByText('Paris is a fine choice').waitFor();
    await page.setViewportSize({width: 360, height: 700});
    await press(page, 'Menu');
    await page.getByRole('link', {name: 'Gallery', exact: true}).click();
    await page.getByRole('heading', {name: 'KnowledgeGraph'}).waitFor();
  },
  async gallery(page) {
    await page.locator('#Table').getByRole('button', {name: 'Open'}).first().click();
    await page.getByText('sent open').waitFor();
    const link = page.getByRole('link', {name: 'Open in the playground: Table'});
    await link.focus();
    const address = await link.and(page.locator('[href*="#"]')).getAttribute('href');
    assert.ok(address.length < 4000, `${address.length} characters`);
    await page.locator('#Steps').getByLabel('Name').first().fill('Ada');
    await page.locator('#Steps .live').getByText('"Ada"').waitFor();
    await press(page, 'Add a bicycle');
    await page.getByText('sent the prompt “Add a bicycle”').waitFor();
    await page.getByRole('link', {name: 'Slider', exact: true}).click();
    assert.ok((await page.locator('#Slider dt').allTextContents()).includes('steps?'));
    for (const player of [page.locator('#Video video'), page.locator('#AudioPlayer audio')])
      await player.evaluate(async (it) => {
        await Object.assign(it, {muted: true}).play();
        while (!it.currentTime) await new Promise(requestAnimationFrame);
      });
    await page.getByRole('link', {name: 'Open in the playground: Metric'}).click();
    await page.getByText('No problems.').waitFor();
    await page.locator('a2ui-view').getByText('€48,210.00').waitFor();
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
    await view.getByLabel('Email').fill('ada@example.com');
    await view.getByLabel('Website').fill('https://example.com');
    await press(view, 'Save');
    await view.getByText('Saved.').waitFor();
    await view.getByLabel('Email').fill('ada');
    await press(view, 'Save');
    await view.getByText('Saved.').waitFor({state: 'hidden'});
  },
  async streaming(page) {
    await page.getByLabel('Speed').fill('500');
    await page.getByLabel('Sample').selectOption('trains');
    await page.getByText('500 tokens a second').waitFor();
    await page.getByRole('button', {name: '€24.50'}).waitFor();
  },
  async guardrails(page) {
    await page.locator('#attempts button').first().waitFor();
    for (const attempt of await page.locator('#attempts button').all()) await attempt.click();
    const outcomes = await page.locator('#log strong').allTextContents();
    assert.equal(
      outcomes
        .reverse()
        .map((word) => word[0])
        .join(''),
      'aarrrwrrr',
    );
    await page.getByText('stays blank: []').waitFor();
    const mayRedo = () => page.getByRole('button', {name: 'Redo'}).isEnabled();
    const states = [await mayRedo()];
    for (const name of ['Undo', 'Redo', 'Undo']) states.push(await press(page, name).then(mayRedo));
    assert.deepEqual(states, [false, true, false, true]);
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
    await page.reload();
    const css = await page.locator('#css').getByText('#ff0000').textContent();
    assert.match(css, /--paper-primary/);
    // As Vite builds it by default, for browsers that lack light-dark().
    const built = transform({code: Buffer.from(css), targets: {chrome: 111 << 16}}).code;
    const other = await site.open(
      `<script src="/dist/a2ui.iife.js"></script><style>${built}</style><a2ui-view src="/demo/samples/booking.jsonl"></a2ui-view>`,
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
