// From an empty cache to a live agent's form or dashboard on screen, over a slow network.
import {once} from 'node:events';
import {readFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {setTimeout as sleep} from 'node:timers/promises';
import {gzipSync} from 'node:zlib';
import {messagesFor} from './page/content.js';
import {DASHBOARD} from './page/dashboard-replies.js';

const SLOW_4G = {
  offline: false,
  latency: 150,
  downloadThroughput: 1_600_000 / 8,
  uploadThroughput: 750_000 / 8,
};
const THINKING_MS = 800;
const CHUNK_LENGTH = 100;
const CHUNK_MS = 5;

/** The peers have no transport, so their page has the least code that feeds them whole lines. */
const peerPage = (renderer) => `<div id="ui"></div><script type="module">
  import {mount, version} from '/bench/dist/${renderer}.js';
  const {push} = mount(document.getElementById('ui'));
  const {body} = await fetch('/agent/' + version, {method: 'POST', body: 'Book a table'});
  let rest = '';
  for await (const text of body.pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split('\\n');
    rest = lines.pop();
    for (const line of lines) push([JSON.parse(line)]);
  }
</script>`;

const OUR_PAGE = `<script type="module" src="/dist/a2ui.js"></script>
<a2ui-view agent="/agent/1.0" prompt="Book a table"></a2ui-view>`;

const DASHBOARD_PAGES = {
  ours: `<link rel="modulepreload" href="/dist/a2ui.js"><script type="module">
    import '/dist/a2ui.js';
    import {extendedCatalog} from '/dist/a2ui-extended.js';
    document.querySelector('a2ui-view').catalogs = [extendedCatalog];
  </script><a2ui-view agent="/agent/express" prompt="Show the sales"></a2ui-view>`,
  openui: `<link rel="stylesheet" href="/bench/dist/openui.css"><div id="ui"></div>
  <script type="module">
    import {mountReply} from '/bench/dist/openui.js';
    const {take, finish} = mountReply(document.getElementById('ui'));
    const {body} = await fetch('/agent/openui', {method: 'POST', body: 'Show the sales'});
    for await (const text of body.pipeThrough(new TextDecoderStream())) take(text);
    finish();
  </script>`,
};

/** Runs in the page. Gives the time of the first frame that has the whole form or dashboard. */
function whenShown(content) {
  const inside = (root) =>
    [...root.querySelectorAll('*')].flatMap((it) => [
      it,
      ...(it.shadowRoot ? inside(it.shadowRoot) : []),
    ]);
  window.shownAt = new Promise((resolve) => {
    requestAnimationFrame(function look() {
      const all = inside(document);
      const has = (selector) => all.some((it) => it.matches(selector));
      const isDashboard = () =>
        all.some((it) => it.matches('td') && it.textContent.trim() === 'Customer 10') &&
        // Chart.js gives its canvas a size when it draws.
        has('canvas[width], svg [class*=bar]');
      const isForm = () =>
        ['strong', '[type=range]', '[type=checkbox]', 'button'].every(has) &&
        all.some((it) => it.textContent.trim() === 'Book') &&
        // The peers draw icons with a font, which the page would have to load. They are spared that.
        !has('[part=icon] > path:not([d])');
      if (content === 'form' ? isForm() : isDashboard()) resolve(performance.now());
      else requestAnimationFrame(look);
    });
  });
}

const formIn = (version) =>
  messagesFor(version)
    .booking()
    .map((message) => `${JSON.stringify(message)}\n`)
    .join('');

async function reply(language, response) {
  const text = DASHBOARD[language] ?? formIn(language);
  await sleep(THINKING_MS);
  response.writeHead(200, {
    'content-type': language in DASHBOARD ? 'text/plain' : 'application/jsonl',
  });
  for (const chunk of text.match(new RegExp(`[^]{1,${CHUNK_LENGTH}}`, 'g'))) {
    response.write(chunk);
    await sleep(CHUNK_MS);
  }
  response.end();
}

const compressed = new Map();
const visited = new Set();

/** @returns For each run, its `total` milliseconds, and the `scripts` and their gzipped `bytes`. */
export async function coldStarts(browser, renderer, count, content = 'form') {
  const formPage = renderer === 'ours' ? OUR_PAGE : peerPage(renderer);
  const html = `<!doctype html><html lang="en"><link rel="icon" href="data:,">${content === 'form' ? formPage : DASHBOARD_PAGES[renderer]}`;
  const gzipped = new Map();
  const server = createServer(({url}, response) => {
    if (url.startsWith('/agent/')) return reply(url.slice('/agent/'.length), response);
    if (url === '/') return response.writeHead(200, {'content-type': 'text/html'}).end(html);
    if (!compressed.has(url)) compressed.set(url, gzipSync(readFileSync(`.${url}`)));
    gzipped.set(url, compressed.get(url));
    const type = url.endsWith('.css') ? 'text/css' : 'text/javascript';
    response.writeHead(200, {'content-type': type, 'content-encoding': 'gzip'});
    response.end(gzipped.get(url));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  async function run() {
    const page = await browser.newPage({viewport: {width: 1000, height: 800}});
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', SLOW_4G);
    await page.addInitScript(whenShown, content);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const total = await page.evaluate('shownAt');
    await page.close();
    const bytes = [...gzipped.values()].reduce((sum, file) => sum + file.length, 0);
    return {total, scripts: gzipped.size, bytes};
  }

  // The first run lets the server compress the files.
  if (!visited.has(html)) await run();
  visited.add(html);
  const runs = [];
  while (runs.length < count) runs.push(await run());
  server.close();
  return runs;
}
