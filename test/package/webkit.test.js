import assert from 'node:assert/strict';
import {after, before, describe, test} from 'node:test';
import {setTimeout as pause} from 'node:timers/promises';
import {examples} from '../support/examples.js';
import {LONG_REPLY} from '../support/long-reply.js';
import {
  button,
  call,
  column,
  component,
  define,
  field,
  surface,
  text,
} from '../support/messages.js';
import {show, startSite, VIEW_PAGE} from '../support/site.js';
import {KEYS, miniBrowser, startWebKit} from '../support/webkit.js';

const textIn = (page) =>
  page.evaluate(async () => {
    const view = document.querySelector('a2ui-view');
    await view.whenSettled();
    return (await import('/test/support/flat-tree.js')).textOf(view);
  });

describe('in WebKit', {skip: !miniBrowser && 'webkit2gtk-driver is not installed'}, () => {
  let site, webkit, chromium;
  before(async () => {
    [site, webkit] = await Promise.all([startSite(), startWebKit()]);
    // The examples name remote pictures, which this keeps the browser from asking for.
    const headers = {'content-security-policy': "default-src 'self'"};
    site.serve('/view', VIEW_PAGE, headers);
    await webkit.goto(`${site.origin}/view`);
    chromium = await site.open(VIEW_PAGE, {headers});
  });
  after(() => Promise.all([webkit?.close(), site?.close()]));

  const reply = {name: 'a long reply', messages: surface([text('root', LONG_REPLY)])};
  for (const {name, messages} of [...examples, reply]) {
    test(`${name} shows what it shows in Chromium`, async () => {
      const [there, here] = await Promise.all(
        [webkit, chromium].map(async (page) => {
          const errors = await show(page, messages);
          return [errors.map(({code}) => code), await textIn(page)];
        }),
      );
      assert.deepEqual(there, here);
    });
  }

  test('a form with tabs and a modal works by keyboard', async () => {
    const checks = [{condition: call('required', {value: {path: '/name'}}), message: 'Needed'}];
    const context = {name: {path: '/name'}, agrees: {path: '/agrees'}};
    await show(
      webkit,
      surface([
        column('root', ['name', 'agree', 'go', 'modal', 'tabs']),
        field('name', '/name', {checks}),
        component('agree', 'CheckBox', {label: 'Agree', value: {path: '/agrees'}}),
        ...button('go', 'Go', {variant: 'primary', checks, action: {event: {name: 'go', context}}}),
        component('modal', 'Modal', {trigger: 'terms', content: 'small'}),
        text('terms', 'Terms'),
        text('small', 'Small print'),
        component('tabs', 'Tabs', {tabs: ['one', 'two'].map((child) => ({title: child, child}))}),
        text('one', 'First'),
        text('two', 'Second'),
      ]),
    );
    await webkit.evaluate(() => {
      window.sent = [];
      addEventListener('a2ui-action', ({detail}) => window.sent.push(detail.context));
      document.querySelector('a2ui-text-field').focus();
    });
    const focusedId = () => webkit.evaluate(() => document.activeElement.dataset.a2uiId);
    async function press(keys) {
      await webkit.type(keys);
      await pause(200);
      return textIn(webkit);
    }
    const {Tab, Enter, Escape, Right} = KEYS;
    assert.match(await press(`${Tab} ${Tab}${Enter}`), /name Needed/);
    assert.equal(await focusedId(), 'name');
    await press(`Ada${Enter}`);
    assert.deepEqual(await webkit.evaluate(() => window.sent), [{name: 'Ada', agrees: true}]);
    assert.match(await press(Tab.repeat(3) + Enter), /Small print/);
    assert.equal(await webkit.evaluate(() => getComputedStyle(document.body).overflowY), 'hidden');
    assert.doesNotMatch(await press(Escape), /Small print/);
    assert.match(await press(Tab + Right), /Second/);
    await webkit.evaluate(
      (message) => document.querySelector('a2ui-view').push(message),
      define([column('root', ['done']), text('done', 'Thanks')]),
    );
    await textIn(webkit);
    assert.equal(await focusedId(), 'done');
  });
});
