import {readFile} from 'node:fs/promises';
import {createServer} from 'node:http';
import {extname, join} from 'node:path';
import {launchChromium} from '../../scripts/find-browser.js';

const TYPES = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.svg': 'image/svg+xml',
  '': 'text/html',
};

const PICTURE = `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="400">
  <rect width="600" height="400" fill="#8fb8de"/><circle cx="380" cy="130" r="55" fill="#ffe9a8"/>
  <path d="M0 400V290l170-140 150 150 90-70 190 130v40z" fill="#47705c"/></svg>`;

export const VIEW_PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>
  <script type="module" src="/dist/a2ui.js"></script><main><a2ui-view></a2ui-view></main>`;

/** Serves the checkout on loopback, beside pages given as text, and opens them in Chromium. */
export async function startSite(browserFlags) {
  const pages = new Map();
  const served = [];
  const server = createServer(async (request, response) => {
    const {pathname} = new URL(request.url, 'http://localhost');
    served.push(pathname);
    const page = pages.get(pathname);
    const body = page?.body ?? (await readFile(join('.', pathname)).catch(() => undefined));
    const type = TYPES[extname(pathname)] ?? 'text/plain';
    response.writeHead(body ? 200 : 404, {'content-type': type, ...page?.headers}).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await launchChromium(browserFlags);

  return {
    origin,
    browser,
    /** The paths that the server was asked for. */
    served,
    serve: (path, body, headers) => pages.set(path, {body, headers}),

    /** The page has `requests` and uncaught `errors`. With `images`, remote ones get a stand-in. */
    async open(html = VIEW_PAGE, {headers, images, ...options} = {}) {
      const path = `/page-${pages.size}`;
      pages.set(path, {body: html, headers});
      const page = Object.assign(await browser.newPage(options), {requests: [], errors: []});
      page.on('request', (request) => page.requests.push(request.url()));
      page.on('pageerror', (error) => page.errors.push(error.message));
      const picture = {contentType: 'image/svg+xml', body: PICTURE};
      if (images) await page.route(/^https:/, (route) => route.fulfill(picture));
      await page.goto(origin + path);
      return page;
    },

    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Replaces what the page's view shows, and gives the errors that this raised. */
export const show = (page, messages) =>
  page.evaluate(async (messages) => {
    const view = document.querySelector('a2ui-view');
    const errors = [];
    const collect = (event) => errors.push(event.detail);
    view.addEventListener('a2ui-error', collect);
    view.clear();
    view.push(messages);
    view.end();
    await view.whenSettled();
    view.removeEventListener('a2ui-error', collect);
    return errors;
  }, messages);
