import fc from 'fast-check';
import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {build} from 'vite';
import {examples, officialSchema} from '../support/examples.js';
import {component, jsonLines, surface} from '../support/messages.js';
import {mutated} from '../support/mutations.js';
import {assertValidReply} from '../support/schemas.js';
import {show, startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());
const page = await site.open(undefined, {viewport: {width: 320, height: 700}, images: true});

const visibleText = (target) =>
  target.evaluate(async () => (await import('/test/support/flat-tree.js')).textOf(document.body));

/** Controls and text that stick out of the page, other than in something that scrolls. */
const overflowOf = () =>
  page.evaluate(() => {
    const outside = [...document.querySelectorAll('[data-a2ui-id]')].filter((element) => {
      const parent = element.parentElement.getBoundingClientRect();
      const {left, right, width} = element.getBoundingClientRect();
      return (
        width &&
        !element.parentElement.matches('a2ui-list') &&
        (left < parent.left - 1 || right > parent.right + 1)
      );
    });
    const {scrollWidth, clientWidth} = document.documentElement;
    return [
      ...outside.map((element) => element.dataset.a2uiId),
      ...(scrollWidth > clientWidth ? ['page'] : []),
    ];
  });

/** The only example with components outside the basic catalog. */
const CUSTOM = 'v0_9/37_native-grid';

for (const {name, version, messages} of examples) {
  test(`${name} renders, fits 320 px, streams to the same text, and acts validly`, async () => {
    const errors = await show(page, messages);
    assert.deepEqual(
      [...new Set(errors.map((error) => error.code))],
      name === CUSTOM ? ['UNKNOWN_COMPONENT_TYPE'] : [],
    );
    const text = await visibleText(page);
    assert.match(text, /\w/);
    assert.deepEqual(await overflowOf(), []);

    const streamErrors = await page.evaluate(async (source) => {
      const view = document.querySelector('a2ui-view');
      let count = 0;
      view.addEventListener('a2ui-error', () => count++);
      view.clear();
      for (const chunk of source.match(/[^]{1,7}/g)) {
        view.write(chunk);
        await view.whenSettled();
      }
      view.end();
      await view.whenSettled();
      return count;
    }, jsonLines(messages));
    assert.deepEqual([await visibleText(page), streamErrors], [text, errors.length]);

    const actions = await page.evaluate(() => {
      const sent = [];
      document.addEventListener('a2ui-action', ({detail}) => sent.push(detail));
      for (const each of document.querySelectorAll('a2ui-button'))
        each.shadowRoot.firstChild.click();
      return sent;
    });
    for (const {message, metadata = {}} of actions) {
      assertValidReply(version, message);
      for (const [key, model] of Object.entries(metadata)) assertValidReply(key, model);
    }
    assert.deepEqual(page.errors, []);
  });
}

test('mutated examples render without an exception', async () => {
  for (const messages of fc.sample(mutated(examples), {
    seed: 7,
    numRuns: Number(process.env.RUNS ?? 300),
  })) {
    const errors = await show(page, messages);
    assert.deepEqual([errors.filter(({code}) => code === 'RENDER_ERROR'), page.errors], [[], []]);
  }
});

test('every icon of the catalog has a glyph, and nothing is fetched but our own scripts', async () => {
  const names = officialSchema('v1_0', 'catalogs/basic/catalog').components.Icon.properties.name
    .oneOf[0].enum;
  const all = [...names, ...names.map((name) => name.replace(/[A-Z]/g, '_$&').toLowerCase())];
  const row = component('root', 'Row', {children: {componentId: 'icon', path: '/all'}});
  const fresh = await site.open();
  await show(
    fresh,
    surface([row, component('icon', 'Icon', {name: {path: ''}})], {all: ['nonsense', ...all]}),
  );
  const [neutral, ...paths] = await fresh
    .locator('path')
    .evaluateAll((each) => each.map((it) => it.getAttribute('d')));
  assert.deepEqual(
    all.filter((_, index) => !paths[index] || paths[index] === neutral),
    [],
  );
  assert.deepEqual(
    fresh.requests.slice(1).filter((url) => !/\/dist\/a2ui.*\.js$/.test(url)),
    [],
  );
});

/** Where our text differs from the peer's on purpose; docs/protocol.md gives the reasons. */
const DIFFERENCES = {
  // Fields that nobody has touched show no message.
  'v1_0/09_login-form': [
    /(Email|Password) is required|Please enter a valid email address|Password must be .*? long/g,
    '',
  ],
  'v1_0/32_advanced-form-validator': [/Invalid (email|phone) format|Must be exactly 5 digits/g, ''],
  // Quoted text in a date pattern is literal.
  'v1_0/16_workout-summary': ["'AMt'", 'at'],
  'v1_0/30_live-invitation-builder': ["'PMt'", 'at'],
};

test("the v1.0 examples show the same text as @a2ui/web_core's own elements", async () => {
  const lib = {entry: 'test/support/peer.js', formats: ['es']};
  const [{output}] = await build({
    configFile: false,
    logLevel: 'error',
    build: {write: false, lib},
  });
  site.serve('/peer.js', output[0].code);
  const peer = await site.open('<!doctype html><html lang="en"><body>', {images: true});
  const squash = (text) => text.replace(/\s/g, '');
  const [ours, theirs] = [{}, {}];
  for (const {name, messages} of examples.filter(({version}) => version === 'v1_0')) {
    await show(page, messages);
    await peer.evaluate(async (messages) => (await import('/peer.js')).show(messages), messages);
    ours[name] = squash(await visibleText(page));
    theirs[name] = squash((await visibleText(peer)).replace(...(DIFFERENCES[name] ?? ['', ''])));
  }
  const differing = Object.keys(ours).filter((name) => ours[name] !== theirs[name]);
  assert.deepEqual(
    differing.map((name) => [name, ours[name], theirs[name]]),
    [],
  );
});
