// The example of docs/data.md, against a real HTTP API.
import {countTokens} from 'gpt-tokenizer/encoding/o200k_base';
import assert from 'node:assert/strict';
import {createServer} from 'node:http';
import {json} from 'node:stream/consumers';
import {after, test} from 'node:test';
import {blocksIn, bundle} from '../support/docs.js';
import {startSite} from '../support/site.js';

const [[, , script], [, , reply]] = blocksIn('docs/data.md', 'js|a2ui');

const claims = Array.from({length: 5000}, (_, index) => ({
  id: `c${index}`,
  who: index === 4321 ? 'Zoë' : `Person ${index % 50}`,
  amount: 0.1 + (index % 100),
  status: 'open',
}));

async function startApp(code) {
  const bundled = await bundle(code);
  const requests = [];
  const server = createServer(async (request, response) => {
    const send = (type, body) => response.writeHead(200, {'content-type': type}).end(body);
    if (request.url === '/app.js') return send('text/javascript', bundled);
    if (!request.url.startsWith('/api/'))
      return send(
        'text/html',
        '<meta charset="utf-8"><a2ui-view></a2ui-view><script type="module" src="/app.js"></script>',
      );
    requests.push(`${request.method} ${request.url}`);
    if (request.method === 'GET') return send('application/json', JSON.stringify(claims));
    const {id} = await json(request);
    claims.find((claim) => claim.id === id).status = 'approved';
    send('application/json', '{}');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  after(() => server.close().closeAllConnections());
  return {url: `http://127.0.0.1:${server.address().port}`, requests};
}

const site = await startSite();
after(() => site.close());

// An app that uses the library too, with the same key.
const app = await startApp(`${script}
  import {QueryClient} from '@tanstack/query-core';
  window.queryClient = new QueryClient({defaultOptions: {queries: {staleTime: Infinity}}});`);

async function open(prepare = () => {}) {
  const page = await site.browser.newPage({locale: 'en-US'});
  await page.goto(app.url);
  await page.evaluate(prepare);
  await page.evaluate((reply) => {
    window.heard = [];
    for (const type of ['a2ui-error', 'a2ui-action'])
      addEventListener(type, ({detail}) => window.heard.push(detail));
    document.querySelector('a2ui-view').push(reply);
  }, reply);
  return page;
}

test('a short reply shows 5,000 rows, filters and totals them, and approves one', async () => {
  assert.ok(countTokens(reply) < 400);
  const page = await open();
  await page.getByText('Total €248,000.00').waitFor();
  assert.equal(await page.getByRole('table').getAttribute('aria-rowcount'), '5001');
  await page.getByLabel('Find').fill('zoe');
  await page.getByText('Total €21.10').waitFor();
  await page.getByRole('button', {name: 'Approve'}).click();
  await page.getByText('Approved c4321').waitFor();
  assert.match(await page.locator('[part=row]').innerText(), /Zoë\s+21.1\s+approved/);
  assert.deepEqual(
    claims.filter(({status}) => status === 'approved').map(({id}) => id),
    ['c4321'],
  );
  const list = 'GET /api/claims?year=2026';
  assert.deepEqual(app.requests, [list, 'POST /api/approve', list]);
  const outgoing = await page.evaluate(() => {
    const {client} = document.querySelector('a2ui-view');
    return [window.heard, JSON.stringify([client.save(), client.getMetadata()])];
  });
  assert.deepEqual(outgoing[0], []);
  assert.doesNotMatch(outgoing[1], /Zoë|Person|c4321/);
});

test("a surface shares its answers with the app's own QueryClient", async () => {
  app.requests.length = 0;
  const page = await open(() => {
    const {queryClient} = window;
    queryClient.setQueryData(
      ['claims', {year: 2026}],
      [{id: 'a', who: 'A', amount: 3, status: ''}],
    );
    document.querySelector('a2ui-view').environment = {queryClient};
  });
  await page.getByText('Total €3.00').waitFor();
  await page.evaluate(() => void window.queryClient.setQueryData(['claims', {year: 2026}], []));
  await page.getByText('Total €0.00').waitFor();
  assert.deepEqual(app.requests, []);
  await page.evaluate(() => window.queryClient.invalidateQueries({queryKey: ['claims']}));
  await page.getByText('Total €248,000.00').waitFor();
  assert.equal(await page.locator('[aria-busy=true]').count(), 0);
});

test('a query runs from the full classic script', async () => {
  const page = await site.open(
    `<script src="/dist/a2ui-full.iife.js"></script><a2ui-view></a2ui-view>`,
  );
  await page.evaluate(() => {
    const {defineCatalog, defineQuery, extendedCatalog} = window.A2UI;
    const functions = [defineQuery({name: 'prices', run: async () => [2, 3.5]})];
    const view = document.querySelector('a2ui-view');
    view.catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions})];
    view.push('<a2ui>root = Text("Total " + sum(prices()))</a2ui>');
  });
  await page.getByText('Total 5.5').waitFor();
  assert.deepEqual(page.errors, []);
});
