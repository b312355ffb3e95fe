// The most frequent elements adopt only a part of the default styles.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {examples} from '../support/examples.js';
import {LONG_REPLY} from '../support/long-reply.js';
import {call, column, surface, text} from '../support/messages.js';
import {show, startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());
const page = await site.open(undefined, {images: true});

/** Runs in the page. Gives the default rules that would apply in a shadow root that lacks them. */
function findMissingRules() {
  const rulesIn = (holder) =>
    [...holder.cssRules].flatMap((rule) =>
      rule.selectorText ? rule : rule.cssRules ? rulesIn(rule) : [],
    );
  const whole = rulesIn(window.wholeSheet);
  const applies = (root, {selectorText}) =>
    selectorText.startsWith(':host')
      ? root.host.matches(/^:host\((.*?)\)/.exec(selectorText)?.[1] ?? '*')
      : root.querySelector(selectorText.replace(/::[\w-]+(\(.*?\)+)?|:(hover|active)/g, '') || '*');
  return [...document.querySelectorAll('*')].flatMap(({shadowRoot: root, localName}) => {
    const [sheet] = root?.adoptedStyleSheets ?? [];
    if (!sheet || sheet === window.wholeSheet) return [];
    const own = new Set(rulesIn(sheet).map(({cssText}) => cssText));
    return whole
      .filter((rule) => !own.has(rule.cssText) && applies(root, rule))
      .map(({selectorText}) => `${localName}: ${selectorText}`);
  });
}

await show(page, surface([{id: 'root', component: 'TextField', label: 'Name'}]));
await page.locator('a2ui-text-field').evaluate((field) => {
  [window.wholeSheet] = field.shadowRoot.adoptedStyleSheets;
});

test('no element lacks a rule that it needs, in the examples and in rich text', async () => {
  for (const messages of [
    ...examples.filter(({version}) => version === 'v1_0').map(({messages}) => messages),
    readFileSync('demo/samples/states.jsonl', 'utf8'),
    surface([text('root', LONG_REPLY)]),
  ]) {
    await show(page, messages);
    assert.deepEqual(await page.evaluate(findMissingRules), []);
  }
});

test("a Button's message and its question are styled", async () => {
  const checks = [{condition: call('required', {value: ''}), message: 'Not yet'}];
  const action = {event: {name: 'go'}, confirm: {title: 'Sure?'}};
  const components = [
    column('root', ['held', 'asking']),
    {id: 'held', component: 'Button', child: 'one', action, checks},
    {id: 'asking', component: 'Button', child: 'two', action},
    text('one', 'Held'),
    text('two', 'Asking'),
  ];
  await show(page, surface(components));
  await page.getByRole('button', {name: 'Held'}).click({force: true});
  await page.getByText('Not yet').waitFor();
  await page.getByRole('button', {name: 'Asking'}).click();
  await page.getByText('Sure?').waitFor();
  assert.deepEqual(await page.evaluate(findMissingRules), []);
});

test('a theme may put a default class on any element', async () => {
  const themed = await site.open();
  await themed.locator('a2ui-view').evaluate((view) => {
    view.theme = {components: {Text: {all: 'a2ui-card'}}};
  });
  await show(themed, surface([text('root', 'Boxed')]));
  const width = await themed.getByText('Boxed').evaluate((it) => getComputedStyle(it).borderWidth);
  assert.equal(width, '1px');
});
