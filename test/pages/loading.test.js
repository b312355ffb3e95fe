import assert from 'node:assert/strict';
import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {column, component, define, jsonLines, surface, text, write} from '../support/messages.js';
import {show, startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const PARTS = /\/dist\/a2ui-/;
const nameOf = (url) => /a2ui-([a-z-]+?)(-[\w-]{8})?\.js/.exec(url)[1];

/** Holds back every part, and lists those that were asked for meanwhile. */
async function holdParts(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const asked = [];
  await page.route(PARTS, async (route) => {
    asked.push(nameOf(route.request().url()));
    await released;
    await route.continue();
  });
  const until = async (count) => {
    while (asked.length < count) await page.waitForTimeout(20);
    return asked.toSorted();
  };
  return {asked, until, release};
}

const push = (page, input) =>
  page.evaluate(async (input) => {
    const view = document.querySelector('a2ui-view');
    view.push(input);
    await view.whenSettled();
  }, input);

const importsOf = (file) =>
  Array.from(
    readFileSync(`dist/${file}`, 'utf8').matchAll(/(?:from|import)"\.\/([^"]+)"/g),
    ([, path]) => path,
  );
const modules = readdirSync('dist').filter((name) => /(?<!\.iife|-a2a|-ag-ui)\.js$/.test(name));
const parts = modules.filter((name) =>
  /^a2ui-(?!shared|transport|devtools)(.+-[\w-]{8}|extended)\.js$/.test(name),
);
const sideFiles = modules.filter((name) => name !== 'a2ui.js' && !parts.includes(name));

test('a2ui.js imports nothing, and a part nothing but a2ui.js, so each comes in one round trip', () => {
  assert.deepEqual(importsOf('a2ui.js'), []);
  assert.ok(parts.length > 10);
  for (const file of parts) for (const path of importsOf(file)) assert.equal(path, 'a2ui.js', file);
});

test('the formula engine and the extended components are in no first file of a basic page', () => {
  const extendedIn = (file) =>
    JSON.parse(readFileSync(`dist/${file}.map`, 'utf8')).sources.filter((path) =>
      /model\/formulas\/|components\/extended\/.+\/(definition|element)\.ts/.test(path),
    );
  assert.deepEqual(extendedIn('a2ui.js'), []);
  assert.deepEqual(extendedIn('a2ui.iife.js'), []);
  assert.ok(extendedIn('a2ui-extended.js').includes('../src/model/formulas/compiler.ts'));
});

for (const [graph, files, oneSource] of [
  [
    'a2ui.js, its parts and the chat',
    ['a2ui.js', 'a2ui-agent.js', ...parts],
    'elements/chat/chat.ts',
  ],
  ['the side files', sideFiles, 'devtools/observe.ts'],
]) {
  test(`no module is twice in ${graph}`, () => {
    const sources = files
      .map((file) => `dist/${file}.map`)
      .filter((map) => existsSync(map))
      .flatMap((map) => JSON.parse(readFileSync(map, 'utf8')).sources);
    assert.ok(sources.includes(`../src/${oneSource}`));
    assert.deepEqual(
      sources.filter((path, index) => sources.indexOf(path) !== index),
      [],
    );
  });
}

for (const main of ['type="module" src="/dist/a2ui.js"', 'src="/dist/a2ui-full.iife.js"']) {
  test(`a catalog that is added to the default ones leaves Table and Chart: ${main}`, async () => {
    const page = await site.open(`<script ${main}></script><a2ui-view></a2ui-view>`);
    await page.locator('a2ui-view').evaluate(async (view) => {
      const {loadCatalog} = await import('/dist/a2ui-catalog.js');
      const components = {Mine: {type: 'object', properties: {}}};
      const mine = await loadCatalog(
        {catalogId: 'urn:mine', components},
        {components: {Mine: {render: () => document.createElement('meter')}}},
      );
      view.catalogs = [...view.client.catalogs, mine];
    });
    assert.deepEqual(
      page.requests.filter((url) => url.includes('a2ui-extended')),
      [],
    );
    const components = [
      column('root', ['mine', 'table', 'chart']),
      component('mine', 'Mine'),
      component('table', 'Table', {columns: ['Drink'], rows: [['Tea']]}),
      component('chart', 'Chart', {data: {Tea: 1}}),
    ];
    assert.deepEqual(
      await show(page, {version: '1.0', createSurface: {surfaceId: 's', components}}),
      [],
    );
    for (const selector of ['meter', 'a2ui-table td', 'canvas'])
      assert.equal(await page.locator(selector).count(), 1, selector);
  });
}

for (const [cause, begin] of Object.entries({
  'a turn': (view) => {
    view.transport = {send: () => new Promise(() => {})};
    view.send('Hi');
  },
  'a stream': (view) => void view.consume(new Promise(() => {})),
})) {
  test(`Express, markdown and the icons are fetched side by side as soon as ${cause} begins`, async () => {
    const page = await site.open();
    const parts = await holdParts(page);
    await page.locator('a2ui-view').evaluate(begin);
    assert.deepEqual(await parts.until(3), ['compile', 'icons', 'render']);
  });
}

test('a host that lists the extended catalog gets its elements and Chart.js while the model thinks', async () => {
  const page = await site.open();
  await page.locator('a2ui-view').evaluate(async (view) => {
    view.catalogs = [(await import('/dist/a2ui-extended.js')).extendedCatalog];
  });
  const parts = await holdParts(page);
  await page.locator('a2ui-view').evaluate((view) => void view.consume(new Promise(() => {})));
  assert.deepEqual(await parts.until(5), [
    'chart-canvas',
    'compile',
    'extended',
    'icons',
    'render',
  ]);
});

for (const [source, words, needsFormulas] of [
  ['root = Text($/a * 12)', '60', true],
  ['root = Text(SUM([$/a, 1]))', '6', true],
  ['b = 7; root = Text("It is ${b}")', 'It is 7', true],
  ['root = Button(Text("Go"), action=[Event("a"), Event("b")])', 'Go', true],
  ['$/b = -2; root = TextField(formatString("${/b} left"), $/a, ?required)', '-2 left', false],
]) {
  test(`${source} ${needsFormulas ? 'waits for' : 'does not fetch'} the formulas`, async () => {
    const page = await site.open();
    const parts = await holdParts(page);
    parts.release();
    await push(page, `<a2ui>$/a = 5; ${source}</a2ui>`);
    await page.getByText(words, {exact: true}).waitFor();
    assert.equal(parts.asked.includes('extended'), needsFormulas);
  });
}

test('all that a message needs is asked for before any of it has arrived', async () => {
  const page = await site.open();
  const parts = await holdParts(page);
  await page.evaluate(
    () => (document.querySelector('a2ui-view').policy = {actions: {deny: ['x']}}),
  );
  const shown = show(page, [
    ...surface([
      column('root', ['chart', 'map']),
      component('chart', 'Chart', {data: {Tea: 1}}),
      component('map', 'Map'),
    ]),
    {root: 'a', elements: {a: {type: 'Code', props: {code: '1', language: 'js'}}}},
  ]);
  const expected =
    'chart-canvas compile dialects extended extended highlight icons map-canvas policy-guard render world';
  assert.deepEqual(await parts.until(11), expected.split(' '));
  parts.release();
  assert.deepEqual(await shown, []);
  assert.equal(parts.asked.length, 11);
});

test("json-render's arithmetic works with the basic catalog alone", async () => {
  const page = await site.open();
  await page.evaluate(async () => {
    const {basicCatalog} = await import('/dist/a2ui.js');
    document.querySelector('a2ui-view').catalogs = [basicCatalog];
  });
  const props = {text: {$math: 'multiply', a: 6, b: 7}};
  assert.deepEqual(await show(page, [{root: 'a', elements: {a: {type: 'Text', props}}}]), []);
  assert.equal(await page.getByText('42').count(), 1);
});

test('a streamed reply shows its basic part while the extended catalog loads, and keeps what is typed', async () => {
  const page = await site.open();
  const parts = await holdParts(page);
  const source = jsonLines([
    ...surface([
      column('root', ['name', 'badge']),
      component('name', 'TextField', {label: 'Name', value: {path: '/name'}}),
      component('badge', 'Badge', {text: {path: '/state'}}),
    ]),
    write('/state', 'Later'),
  ]);
  await page.evaluate((source) => {
    const view = document.querySelector('a2ui-view');
    for (const character of source) view.write(character);
    view.end();
    view.setData('s', '/state', 'Last');
  }, source);
  await page.getByLabel('Name').fill('Ada');
  parts.release();
  await page.getByText('Last').waitFor();
  assert.equal(await page.getByLabel('Name').inputValue(), 'Ada');
});

for (const [part, root, shown] of [
  [/a2ui-render-/, text('root', '**Here**'), 'strong'],
  [/a2ui-icons-/, component('root', 'Icon', {name: 'mail'}), 'path:not([d^="M120-170"])'],
  [/a2ui-extended\.js/, component('root', 'Badge', {text: 'Here'}), '[part=badge]'],
  [/a2ui-extended-/, component('root', 'Badge', {text: 'Here'}), '[part=badge]'],
  [/a2ui-highlight-/, component('root', 'Code', {code: 'let a', language: 'js'}), '[data-token]'],
]) {
  test(`a failed download of ${part.source} is reported, and tried again with the next input`, async () => {
    const page = await site.open();
    let attempts = 0;
    await page.route(part, (route) => {
      attempts++;
      return route.abort();
    });
    const errors = await show(page, surface([root]));
    const settledAfter = attempts;
    await page.waitForTimeout(200);
    assert.deepEqual([errors.map(({code}) => code), attempts], [['LOAD_FAILED'], settledAfter]);
    assert.equal(await page.locator(shown).count(), 0);
    await page.unroute(part);
    await push(page, define([root]));
    assert.equal(await page.locator(shown).count(), 1);
  });
}

test('where a browser never asks for a failed address again, another one is used', async () => {
  const page = await site.open();
  await page.route(/a2ui-render-[\w-]+\.js$/, (route) => route.abort());
  await show(page, surface([text('root', '**Here**')]));
  await push(page, []);
  assert.equal(await page.locator('strong').count(), 1);
});

test('a policy whose rules failed to load refuses everything, until they load', async () => {
  const page = await site.open();
  await page.route(/policy-guard/, (route) => route.abort());
  await page.evaluate(
    () => (document.querySelector('a2ui-view').policy = {actions: {deny: ['x']}}),
  );
  const messages = surface([text('root', 'Here')]);
  const errors = await show(page, messages);
  assert.deepEqual(new Set(errors.map(({code}) => code)), new Set(['LOAD_FAILED']));
  assert.equal(await page.getByText('Here').count(), 0);
  await page.unroute(/policy-guard/);
  assert.deepEqual(await show(page, messages), []);
  assert.equal(await page.getByText('Here').count(), 1);
});

test('a download that failed while the model thought is tried again for the reply', async () => {
  const page = await site.open();
  await page.route(/a2ui-render-/, (route) => route.abort(), {times: 1});
  const failed = page.waitForEvent('requestfailed');
  await page.evaluate(() => document.querySelector('a2ui-view').write(''));
  await failed;
  await page.waitForTimeout(100);
  await page.evaluate(
    (source) => document.querySelector('a2ui-view').write(source),
    jsonLines(surface([text('root', '**Here**')])),
  );
  await page.locator('strong').waitFor();
});

test("a page's white-space does not show the indentation of templates", async () => {
  const page = await site.open();
  await show(page, surface([component('root', 'CheckBox', {label: 'Stay', value: true})]));
  const view = page.locator('a2ui-view');
  const before = await view.boundingBox();
  await page.addStyleTag({content: 'main {white-space: pre-wrap}'});
  assert.deepEqual(await view.boundingBox(), before);
});

test('every script has a source map that holds its sources', () => {
  for (const file of ['a2ui.js', 'a2ui.iife.js', 'a2ui-full.iife.js', 'lib/catalog.js']) {
    assert.match(readFileSync(`dist/${file}`, 'utf8'), /sourceMappingURL=.*\.map\s*$/, file);
    const {sources, sourcesContent} = JSON.parse(readFileSync(`dist/${file}.map`, 'utf8'));
    assert.ok(
      sources.some((path) => /src\/.*\.ts$/.test(path)),
      file,
    );
    assert.equal(sourcesContent.length, sources.length);
  }
});
