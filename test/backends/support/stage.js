import express from 'express';
import {once} from 'node:events';
import {createServer} from 'node:http';
import {after} from 'node:test';
import {setTimeout} from 'node:timers/promises';
import {launchChromium} from '../../../scripts/find-browser.js';

const browser = await launchChromium();
after(() => browser.close());

const WATCH = `<script>
  Object.assign(window, {errors: [], prose: '', view: document.querySelector('a2ui-view')});
  addEventListener('a2ui-error', ({detail}) => detail.code === 'NO_MESSAGES' || errors.push(detail));
  addEventListener('a2ui-text', ({detail}) => (prose += detail.text));
</script>`;

export const viewPage = (attributes = '', rest = '') =>
  `<!doctype html><script type="module" src="/dist/a2ui.js"></script><a2ui-view ${attributes}></a2ui-view>${WATCH}${rest}`;

export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 1000) throw new Error(`Still false: ${condition}`);
    await setTimeout(20);
  }
}

/** Serves a page and what `mount(app, port)` adds on loopback, and opens it. `cut` drops every socket. */
export async function stage(context, html, mount) {
  const app = express().use(express.json({limit: '5mb'}));
  const server = createServer(app);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const {port} = server.address();
  app.get('/', (_, response) => response.send(html));
  app.use('/dist', express.static('dist'));
  await mount(app, port);
  const page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  context.after(() => page.close().then(() => server.close().closeAllConnections()));
  await page.goto(`http://127.0.0.1:${port}`);
  return {
    page,
    cut: () => server.closeAllConnections(),
    send: (prompt) => page.evaluate((prompt) => window.view.send(prompt), prompt),
    shows: (words) => page.getByText(words, {exact: true}).waitFor(),
    click: (name) => page.getByRole('button', {name, exact: true}).click(),
    atRest: () => page.waitForFunction('/idle|failed/.test(view.status)'),
    notice: () => page.locator('[part=notice]').innerText(),
    /** The text and the errors since the last call. */
    news: () =>
      page.evaluate(() => {
        const news = {
          prose: window.prose.trim(),
          errors: window.errors.map(({code, message}) => `${code}: ${message}`),
        };
        Object.assign(window, {prose: '', errors: []});
        return news;
      }),
  };
}
