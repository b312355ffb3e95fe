// The browser may skip what is out of view only in a list of 100 items or more.
import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {column, component, define, surface, text, write} from '../support/messages.js';
import {show, startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const viewport = {width: 500, height: 400};
const times = (length, make) => Array.from({length}, (_, index) => make(index));
const names = (length) => times(length, (index) => `Row ${index}`);
const each = (componentId, path) => ({componentId, path});

/** Taller than the height that a skipped item is taken to have. */
const card = (id, name) => [
  component(id, 'Card', {child: `${id}-lines`}),
  column(`${id}-lines`, [`${id}-name`, `${id}-note`]),
  text(`${id}-name`, name),
  text(`${id}-note`, 'Due soon'),
];
const row = card('row', {path: ''});
const listOf = (type, length) =>
  surface([component('root', type, {children: each('row', '/rows')}), ...row], {
    rows: names(length),
  });
const surfaces = (length) =>
  names(length).map((name) => ({
    version: '1.0',
    createSurface: {surfaceId: name, components: card('root', name)},
  }));
const ids = times(150, (index) => `c${index}`);

const CASES = {
  'a Column': [listOf('Column', 99)],
  'a List': [listOf('List', 99)],
  'Columns inside a Column': [
    surface([column('root', each('group', '/groups')), column('group', each('row', '')), ...row], {
      groups: times(6, () => names(35)),
    }),
  ],
  "a view's surfaces": [surfaces(99)],
  'a Column that was long': [listOf('Column', 150), write('/rows', names(99))],
  'the end of a Column that was long': [
    surface([column('root', ids), ...ids.flatMap((id) => card(id, id))]),
    define([column('root', ids.slice(60))]),
  ],
  'the last of many surfaces': [
    surfaces(150),
    names(60).map((surfaceId) => ({version: '1.0', deleteSurface: {surfaceId}})),
  ],
};

async function open(context, [messages, change = []]) {
  const page = await site.open(undefined, {viewport});
  context.after(() => page.close());
  assert.deepEqual(await show(page, messages), []);
  await page.locator('a2ui-view').evaluate((view, change) => {
    view.push(change);
    return view.whenSettled();
  }, change);
  return page;
}

for (const [name, steps] of Object.entries(CASES)) {
  test(`nothing is skipped in ${name}, and a jump ends at its row`, async (context) => {
    const page = await open(context, steps);
    const {skipped, top} = await page.evaluate(async () => {
      const options = {contentVisibilityAuto: true, opacityProperty: true};
      const texts = [...document.querySelectorAll('a2ui-text')];
      const skipped = texts.filter((text) => !text.checkVisibility(options)).length;
      const far = [...document.querySelectorAll('a2ui-card')].at(-10);
      far.scrollIntoView();
      // Items that were skipped would take their real height in these frames.
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      return {skipped, top: far.getBoundingClientRect().top};
    });
    assert.equal(skipped, 0);
    assert.ok(Math.abs(top) < 1, `The row is ${top} px from the top.`);
  });
}

test('a full-page screenshot shows what a window as tall as the page shows', async (context) => {
  const page = await open(context, [listOf('List', 30)]);
  const whole = await page.screenshot({fullPage: true});
  const height = await page.evaluate(() => document.documentElement.scrollHeight);
  await page.setViewportSize({...viewport, height});
  assert.ok(whole.equals(await page.screenshot()));
});
