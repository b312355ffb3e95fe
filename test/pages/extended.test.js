import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {surface as galleryMessage} from '../../demo/site/build.js';
import {GALLERY} from '../../demo/site/gallery-entries.js';
import {examples} from '../support/examples.js';
import {column, component, surface, text} from '../support/messages.js';
import {show, startSite, VIEW_PAGE} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const gallery = Object.values(GALLERY)
  .flatMap(Object.entries)
  .filter(([name]) => name !== 'Custom')
  .map(([name, {components, data}]) => galleryMessage(name, components, data));
const setEnvironment = (page, environment) =>
  page.evaluate((it) => (document.querySelector('a2ui-view').environment = it), environment);
const scriptsOf = (page) => [
  ...new Set(
    page.requests.flatMap(
      (url) => /\/dist\/a2ui-([a-z-]+?)(?:-\d+)?(?:-[\w-]{8})?\.js/.exec(url)?.[1] ?? [],
    ),
  ),
];

test('the official examples fetch nothing of the extended catalog, the dialects or the guardrails', async () => {
  const page = await site.open(VIEW_PAGE, {images: true});
  for (const {messages} of examples) await show(page, messages);
  const basic = /^(icons|render)$/;
  assert.deepEqual(
    scriptsOf(page).filter((name) => !basic.test(name)),
    [],
  );
});

test('a library loads only when its component is named, and messages keep their order meanwhile', async () => {
  const page = await site.open();
  const messages = [
    ...surface([
      column('root', ['a']),
      component('a', 'Badge', {text: 'First'}),
      component('unused', 'Chart'),
    ]),
    {removeComponents: {surfaceId: 's', componentIds: ['unused']}},
    surface([component('a', 'Badge', {text: 'Last'})])[2],
  ];
  assert.deepEqual(await show(page, messages), []);
  assert.equal(await page.locator('[part=badge]').textContent(), 'Last');
  assert.deepEqual(
    scriptsOf(page).filter((name) => /chart|map|world|highlight|layout/.test(name)),
    ['chart-canvas'],
  );
});

test('without their libraries, a chart, a graph, a map and code show plain', async () => {
  const page = await site.open();
  await page.route(/a2ui-(chart-canvas|layout|map-canvas|highlight)-/, (route) => route.abort());
  const errors = await show(
    page,
    gallery.filter(({createSurface}) =>
      /^(Chart|KnowledgeGraph|Map|Code)$/.test(createSurface.surfaceId),
    ),
  );
  assert.deepEqual(
    errors.map(({code}) => code),
    Array(4).fill('LOAD_FAILED'),
  );
  for (const words of ['410', 'Lisbon (night) → Madrid', 'Main station', 'export function fare'])
    assert.ok(await page.getByText(words).first().isVisible(), words);
});

test('the gallery renders under a strict CSP and asks only for scripts and its own media', async () => {
  site.serve(
    '/watch.js',
    "window.seen = []; addEventListener('securitypolicyviolation', (it) => seen.push(`${it.violatedDirective} ${it.sourceFile}`))",
  );
  const policy = "default-src 'self'; img-src 'self' data:";
  const typed = `${policy}; require-trusted-types-for 'script'; trusted-types lit-html dompurify`;
  for (const [script, csp, messages] of [
    [
      'type="module" src="/dist/a2ui.js"',
      typed,
      gallery.filter(({createSurface}) => createSurface.surfaceId !== 'Map'),
    ],
    ['src="/dist/a2ui-full.iife.js"', policy, gallery],
  ]) {
    const headers = {'content-security-policy': csp};
    const page = await site.open(
      `<!doctype html><script src="/watch.js"></script><script ${script}></script><a2ui-view></a2ui-view>`,
      {headers},
    );
    assert.deepEqual(
      [await show(page, messages), await page.evaluate(() => window.seen), page.errors],
      [[], [], []],
    );
    assert.deepEqual(
      page.requests
        .slice(1)
        .filter((url) => !/\.js$|^data:|\/media\/(dusk.webm|chime.wav)$/.test(url)),
      [],
    );
  }
});

test('the basic one-file build says what it lacks, and shows the rest', async () => {
  const page = await site.open('<script src="/dist/a2ui.iife.js"></script><a2ui-view></a2ui-view>');
  const errors = await show(page, [
    ...surface([column('root', ['t', 'c']), text('t', 'Here'), component('c', 'Chart')]),
    {op: 'add', path: '/root', value: 'a'},
  ]);
  assert.deepEqual(
    [errors.map(({code}) => code), await page.getByText('Here').count()],
    [['UNKNOWN_COMPONENT_TYPE', 'LOAD_FAILED'], 1],
  );
});

test("a map fetches tiles only from the host's source", async () => {
  const page = await site.open();
  await setEnvironment(page, {tiles: {url: '/tiles/{z}/{x}/{y}.png'}});
  await Promise.all([
    page.waitForRequest(/\/tiles\/3\//),
    show(page, surface([component('root', 'Map', {center: {lat: 0, lng: 0}, zoom: 3})])),
  ]);
  assert.ok(!scriptsOf(page).includes('world'));
});

test('a chart has a tooltip, and its legend hides a series', async () => {
  const page = await site.open(VIEW_PAGE, {reducedMotion: 'reduce'});
  await show(
    page,
    surface([component('root', 'Chart', {chartType: 'pie', data: {Tea: 4321, Milk: 1}})]),
  );
  const canvas = page.locator('canvas');
  await canvas.hover({position: {x: (await canvas.boundingBox()).width / 2 + 40, y: 120}});
  const tooltip = page.locator('[part=tooltip]');
  await tooltip.getByText('4,321').waitFor();
  await page.getByRole('button', {name: 'Tea'}).click();
  await canvas.hover({position: {x: (await canvas.boundingBox()).width / 2 + 40, y: 130}});
  await tooltip.getByText('Milk').waitFor();
});

test('Copy puts the code on the clipboard', async () => {
  const page = await site.open(VIEW_PAGE, {permissions: ['clipboard-read', 'clipboard-write']});
  await show(page, surface([component('root', 'Code', {code: 'a\n  b', showLineNumbers: true})]));
  await page.getByRole('button', {name: 'Copy'}).click();
  await page.getByText('Copied').waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), 'a\n  b');
});

test('an Artifact is off by default; when on, it runs, and reaches neither the page nor the server', async () => {
  const page = await site.open();
  const url = `${site.origin}/leak`;
  const html = `<p id="out"></p><img src="${url}"><link rel="stylesheet" href="${url}"><iframe src="${url}"></iframe><form action="${url}"></form><button onclick="location = '${url}'">Leave</button>`;
  const js = `const works = (step) => { try { step(); return 1; } catch { return 0; } };
    fetch('${url}').catch(() => {}); navigator.sendBeacon('${url}'); works(() => open('${url}')); works(() => document.forms[0].submit());
    out.textContent = 'Ran ' + [() => top.document.title, () => parent.document.title, () => localStorage, () => document.cookie, () => new RTCPeerConnection()].map(works).join('');`;
  await show(page, surface([component('root', 'Artifact', {html, js})]));
  assert.equal(await page.locator('iframe').count(), 0);
  await setEnvironment(page, {artifacts: true});
  const frame = page.frameLocator('iframe').frameLocator('iframe');
  assert.equal(await frame.getByText('Ran').textContent(), 'Ran 00000');
  await frame.getByText('Leave').click();
  // Blocked or not, the navigation replaces the frame's document.
  await frame.getByText('Leave').waitFor({state: 'detached'});
  assert.deepEqual(
    site.served.filter((path) => path === '/leak'),
    [],
  );
});

test('the inspector is in neither main build', () => {
  for (const file of ['a2ui.js', 'a2ui.iife.js', 'a2ui-full.iife.js'])
    assert.ok(!readFileSync(`dist/${file}`, 'utf8').includes('a2ui-inspector'), file);
});
