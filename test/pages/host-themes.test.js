// Themes beside a host's own styles, and after its build.
import {build} from 'esbuild';
import {transform} from 'lightningcss';
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {assertLooksNative, lookOf} from '../support/design-system.js';
import {readJson} from '../support/examples.js';
import {button, column, component, field, surface} from '../support/messages.js';
import {show, startSite, VIEW_PAGE} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const FORM = surface([
  component('root', 'Card', {child: 'body'}),
  column('body', ['name', 'go', 'other']),
  field('name', '/name'),
  ...button('go', 'Go', {variant: 'primary'}),
  ...button('other', 'Other'),
]);

async function open(css, options) {
  const page = await site.open(`${VIEW_PAGE}<style>${css}</style>`, options);
  await show(page, FORM);
  return page;
}

const built = (css) =>
  transform({
    filename: 'app.css',
    code: Buffer.from(css),
    minify: true,
    targets: {safari: 16 << 16},
  }).code.toString();

for (const name of ['paper', 'console', 'bloom']) {
  test(`${name} looks the same after Lightning CSS, in light and dark`, async () => {
    const css = readFileSync(`themes/${name}.css`, 'utf8');
    const pages = [await open(css), await open(built(css))];
    const seen = [];
    for (const scheme of ['light', 'dark']) {
      const shots = [];
      for (const page of pages) {
        await page.evaluate(
          (scheme) => (document.documentElement.style.colorScheme = scheme),
          scheme,
        );
        shots.push(await page.locator('a2ui-view').screenshot());
      }
      assert.ok(shots[0].equals(shots[1]), scheme);
      seen.push(shots[0]);
    }
    assert.ok(!seen[0].equals(seen[1]));
  });
}

test('a form in a Bootstrap page looks like its own, in light and dark', async () => {
  const page = await site.open(
    `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>
    <link rel="stylesheet" href="/node_modules/bootstrap/dist/css/bootstrap.css"><link rel="stylesheet" href="/themes/bootstrap.css">
    <script type="module" src="/dist/a2ui.js"></script>
    <main class="row p-4 m-0"><div class="col" id="own"><div class="card"><div class="card-body">
      <h5>Book the ferry</h5><p class="small text-body-secondary">Oban to Mull, Friday at 07:40</p>
      <label class="d-block mb-3">Name<input class="form-control mt-1" value="Ada"></label>
      <label class="d-block mb-3">Email<input class="form-control mt-1" placeholder="you@example.com"></label>
      <label class="d-block mb-3">Seat<select class="form-select mt-1"><option>Upper deck</select></label>
      <label class="form-check mb-3"><input class="form-check-input" type="checkbox" checked>I have a bicycle</label>
      <button class="btn btn-primary">Book</button> <button class="btn btn-secondary">Later</button>
    </div></div></div><div class="col"><a2ui-view id="ours"></a2ui-view></div></main>`,
    {viewport: {width: 860, height: 600}},
  );
  assert.deepEqual(await show(page, readJson('demo/frameworks/shared/public/form.json')), []);
  for (const mode of ['light', 'dark']) {
    await page.evaluate((mode) => (document.documentElement.dataset.bsTheme = mode), mode);
    await assertLooksNative(page, `bootstrap-${mode}`);
  }
});

test("the official renderer's variables apply through a2ui-lit.css, and change nothing while unset", async () => {
  const css = built(readFileSync('themes/a2ui-lit.css', 'utf8'));
  const own = ':root{--a2ui-radius:3px}';
  const [plain, mapped] = [await open(own), await open(css + own)];
  assert.ok((await plain.screenshot()).equals(await mapped.screenshot()));
  await mapped.addStyleTag({
    content:
      'main{--a2ui-button-border-radius:9px;--a2ui-button-font-weight:300;--a2ui-card-border:none;--a2ui-label-font-size:20px}',
  });
  assert.deepEqual(
    [
      await lookOf(mapped.getByRole('button').first(), ['borderRadius', 'fontWeight']),
      await lookOf(mapped.locator('[part=card]'), ['borderTopWidth']),
      await lookOf(mapped.locator('[part=label]'), ['fontSize']),
    ],
    [['9px', '300'], ['0px'], ['20px']],
  );
});

test('a brand colour gets white text unless it is light, always with enough contrast', async () => {
  const page = await open('');
  const luminance = (bytes) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => {
      const value = bytes[at] / 255;
      return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    }, 0.05);
  const go = page.getByRole('button', {name: 'Go'});
  for (const [colors, text] of [
    ['#0d6efd #1877f2 #3b82f6 #2196f3 #1d9bf0 #ef4444 #16a34a #000', 255],
    ['#ffdd00 #93acff #1ed760 #f59e0b #fff', 0],
  ]) {
    for (const color of colors.split(' ')) {
      await page.evaluate(
        (color) => document.body.style.setProperty('--a2ui-color-primary', color),
        color,
      );
      for (const move of [() => page.mouse.move(0, 0), () => go.hover()]) {
        await move();
        const [fill, ink] = await lookOf(go, ['backgroundColor', 'color']);
        const [dark, light] = [fill, ink].map(luminance).sort((a, b) => a - b);
        assert.deepEqual([ink[0], light / dark >= 4.5], [text, true], color);
      }
    }
  }
});

test('esbuild bundles the package beside classic zod in the ways that the docs give', async () => {
  for (const [zod, options] of [
    ["import {z} from 'zod'", {}],
    ["import * as z from 'zod'", {splitting: true}],
  ]) {
    const contents = `${zod}; import 'a2ui-elements'; window.parsed = z.string().parse('a');`;
    const {outputFiles} = await build({
      stdin: {contents, resolveDir: '.'},
      bundle: true,
      format: 'esm',
      outdir: '/app',
      write: false,
      ...options,
    });
    for (const {path, text} of outputFiles) site.serve(path, text);
    const page = await site.open(
      '<script type="module" src="/app/stdin.js"></script><a2ui-view></a2ui-view>',
    );
    assert.deepEqual(
      [await page.evaluate('window.parsed'), await show(page, FORM), page.errors],
      ['a', [], []],
    );
  }
});
