import assert from 'node:assert/strict';
import {mkdirSync} from 'node:fs';

/** Styles of an element, with each colour as the bytes that it paints. */
export const lookOf = (locator, properties) =>
  locator.evaluate((element, properties) => {
    const style = getComputedStyle(element);
    return properties.map((name) => {
      if (!/color/i.test(name)) return style[name];
      const canvas = document.createElement('canvas').getContext('2d');
      canvas.fillStyle = style[name];
      canvas.fillRect(0, 0, 1, 1);
      return [...canvas.getImageData(0, 0, 1, 1).data];
    });
  }, properties);

const SHAPE = [
  'backgroundColor',
  'color',
  'fontFamily',
  'fontSize',
  'borderTopLeftRadius',
  'height',
];

/** Holds the form in `#ours` against the host's own in `#own`, and against axe. `SHOTS` names a folder for pictures. */
export async function assertLooksNative(page, name) {
  await page.locator('#ours').getByLabel('Seat').waitFor();
  // The host's own colours fade into its other mode.
  await page.evaluate(() => Promise.all(document.getAnimations().map((each) => each.finished)));
  for (const [find, properties] of [
    [(form) => form.getByRole('button', {name: 'Book'}), SHAPE],
    [(form) => form.getByRole('button', {name: 'Later'}), SHAPE],
    [(form) => form.getByLabel('Name'), [...SHAPE, 'borderTopColor']],
  ]) {
    const [own, ours] = await Promise.all(
      ['#own', '#ours'].map((id) => lookOf(find(page.locator(id)), properties)),
    );
    for (const [index, property] of properties.entries()) {
      const isClose =
        Array.isArray(own[index]) &&
        own[index].every((byte, at) => Math.abs(byte - ours[index][at]) < 4);
      if (!isClose) assert.deepEqual(ours[index], own[index], `${name}: ${property}`);
    }
  }
  await page.addScriptTag({path: 'node_modules/axe-core/axe.min.js'});
  const {violations} = await page.evaluate(() =>
    window.axe.run('#ours', {runOnly: ['wcag2a', 'wcag2aa', 'wcag22aa']}),
  );
  assert.deepEqual(
    violations.map(({id, nodes}) => `${id} ${nodes[0].failureSummary}`),
    [],
  );
  const {SHOTS} = process.env;
  if (!SHOTS) return;
  mkdirSync(SHOTS, {recursive: true});
  await page.locator('main').screenshot({path: `${SHOTS}/${name}.png`});
}
