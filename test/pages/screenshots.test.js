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

for (const [sample, scheme, width, theme] of [
  ['booking', 'light', 360],
  ['booking', 'dark', 600],
  ['trains', 'light', 360, 'bloom'],
  ['states', 'dark', 360],
]) {
  const name = `${sample}-${theme ?? 'default'}-${scheme}-${width}.png`;
  test(`looks like ${name}`, async () => {
    const link = theme ? `<link rel="stylesheet" href="/themes/${theme}.css">` : '';
    const page = await site.open(VIEW_PAGE + link, {
      viewport: {width, height: 1100},
      locale: 'en-US',
    });
    await page
      .locator('a2ui-view')
      .evaluate((view, settings) => void Object.assign(view, settings), {
        colorScheme: scheme,
        theme: {styles: WITHOUT_TEXT},
      });
    await show(page, readFileSync(`demo/samples/${sample}.jsonl`, 'utf8'));
    await page.locator('[data-state=loading]').first().waitFor({state: 'detached'});
    const picture = await page.screenshot();
    if (process.env.UPDATE_SCREENSHOTS) writeFileSync(`test/screenshots/${name}`, picture);
    const [actual, expected] = [picture, readFileSync(`test/screenshots/${name}`)].map((each) =>
      PNG.sync.read(each),
    );
    const share =
      pixelmatch(actual.data, expected.data, null, width, actual.height) / (width * actual.height);
    if (share < 0.01) return;
    mkdirSync('test/screenshots/failed', {recursive: true});
    writeFileSync(`test/screenshots/failed/${name}`, picture);
    assert.fail(
      `${(share * 100).toFixed(1)}% of the pixels differ; see test/screenshots/failed/${name}`,
    );
  });
}
