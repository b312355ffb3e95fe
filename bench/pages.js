// The browser, and a page in it for each renderer.
import {cpus} from 'node:os';
import {startSite} from '../test/support/site.js';

export const FLOOR = 'hand-written';
const FLOOR_CSS = `.column{display:flex;flex-direction:column;gap:12px}.row{display:flex;gap:12px}
  .card{padding:20px;border:1px solid;content-visibility:auto;contain-intrinsic-block-size:auto 4em}`;

function pageFor(renderer, isCold) {
  const source = renderer === 'ours' ? '/bench/renderers/ours.js' : `/bench/dist/${renderer}.js`;
  const load =
    renderer === FLOOR ? 'const renderer = undefined' : `import * as renderer from '${source}'`;
  return `<!doctype html><html lang="en"><style>${renderer === FLOOR ? FLOOR_CSS : ''}</style>
    ${renderer === 'openui' ? '<link rel="stylesheet" href="/bench/dist/openui.css">' : ''}
    <body ${isCold ? 'data-cold="1"' : ''}><div id="sentinel" style="height:1px"></div>
    <script type="module">import {expose} from '/bench/page/main.js'; ${load}; expose(renderer)</script>`;
}

export const site = await startSite(['--js-flags=--expose-gc']);
// Isolation gives `performance.now()` its finest resolution.
const headers = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

export async function inPage(renderer, isCold, use) {
  const page = await site.open(pageFor(renderer, isCold), {
    headers,
    viewport: {width: 1000, height: 800},
  });
  const result = await use(page, (...args) =>
    page.evaluate((args) => window.runWorkload(...args), args),
  );
  if (page.errors.length) throw new Error(`${renderer}: ${page.errors[0]}`);
  await page.close();
  return result;
}

console.log(`Chromium ${site.browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
