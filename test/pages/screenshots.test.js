// `UPDATE_SCREENSHOTS=1 npm test` rewrites the pictures.
import assert from 'node:assert/strict';
import {mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {after, test} from 'node:test';
import pixelmatch from 'pixelmatch';
import {PNG} from 'pngjs';
import {show, startSite, VIEW_PAGE} from '../support/site.js';

const site = await startSite();
after(() => site.close());

// Text is left out, with its line height kept, so that the machine's fonts barely matter.
const WITHOUT_TEXT =
  '*,::placeholder{-webkit-text-fill-color:transparent;font-family:"Liberation Sans",Arial!important}';

/** A count, since one icon is a tiny share of a page. Smoothed edges are not counted. */
const MAX_DIFFERENT_PIXELS = 10;

const SCENES = [
  {sample: 'booking', scheme: 'light', width: 360},
  {sample: 'booking', scheme: 'dark', width: 600},
  {sample: 'trains', scheme: 'light', width: 360, theme: 'bloom'},
  {sample: 'states', scheme: 'dark', width: 360},
];

const fileOf = ({sample, theme = 'default', scheme, width}) =>
  `${sample}-${theme}-${scheme}-${width}.png`;

async function takePicture({sample, scheme, width, theme}, styles = '') {
  const link = theme ? `<link rel="stylesheet" href="/themes/${theme}.css">` : '';
  const page = await site.open(VIEW_PAGE + link, {
    viewport: {width, height: 1100},
    locale: 'en-US',
  });
  await page.locator('a2ui-view').evaluate((view, settings) => void Object.assign(view, settings), {
    colorScheme: scheme,
    theme: {styles: WITHOUT_TEXT + styles},
  });
  await show(page, readFileSync(`demo/samples/${sample}.jsonl`, 'utf8'));
  await page.locator('[data-state=loading]').first().waitFor({state: 'detached'});
  const picture = await page.screenshot();
  await page.close();
  return picture;
}

function differentPixels(picture, scene) {
  const actual = PNG.sync.read(picture);
  const expected = PNG.sync.read(readFileSync(`test/screenshots/${fileOf(scene)}`));
  // The default threshold does not tell a card from the page behind it.
  return pixelmatch(actual.data, expected.data, null, actual.width, actual.height, {
    threshold: 0.02,
  });
}

for (const scene of SCENES) {
  const file = fileOf(scene);
  test(`looks like ${file}`, async () => {
    const picture = await takePicture(scene);
    if (process.env.UPDATE_SCREENSHOTS) writeFileSync(`test/screenshots/${file}`, picture);
    const count = differentPixels(picture, scene);
    if (count <= MAX_DIFFERENT_PIXELS) return;
    mkdirSync('test/screenshots/failed', {recursive: true});
    writeFileSync(`test/screenshots/failed/${file}`, picture);
    assert.fail(`${count} pixels differ; see test/screenshots/failed/${file}`);
  });
}

for (const [damage, styles, scenes] of [
  ['hidden icons', '[part=icon]{visibility:hidden}', SCENES.slice(2)],
  ['hidden check boxes', '[type=checkbox]{visibility:hidden}', SCENES.toSpliced(2, 1)],
  ['square corners', '*{border-radius:0!important}', SCENES],
]) {
  test(`the comparison notices ${damage}`, async (context) => {
    for (const scene of scenes) {
      const count = differentPixels(await takePicture(scene, styles), scene);
      context.diagnostic(`${fileOf(scene)}: ${count} pixels`);
      assert.ok(count > MAX_DIFFERENT_PIXELS, `${fileOf(scene)}: only ${count} pixels differ`);
    }
  });
}
