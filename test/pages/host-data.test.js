// The example of docs/data.md, against a real HTTP API.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {json} from 'node:stream/consumers';
import {after, test} from 'node:test';
import {build} from 'vite';
import {startSite} from '../support/site.js';

const [[, script], [, reply]] = readFileSync('docs/data.md', 'utf8').matchAll(
  /```\w+\n([^]*?)```/g,
);

const claims = Array.from({length: 5000}, (_, index) => ({
  id: `c${index}`,
  who: index === 4321 ? 'Zoë' : `Person ${index % 50}`,
  amount: 0.1 + (index % 100),
  status: 'open',
}));

async function bundled(code) {
  const entry = `${process.cwd()}/example.js`;
  const example = {
    name: 'example',
    resolveId: (id) => (id === entry ? id : undefined),
    load: (id) => (id === entry ? `import 'a2ui-elements';${code}` : undefined),
  };
  const {output} = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [example],
    build: {write: false, rolldownOptions: {input: entry}},
  });
  return output;
}

async function startApp(code) {
  const files = await bundled(code);
  const requests = [];
  const server = createServer(async (request, response) => {
    const send = (type, body) => response.writeHead(200, {'content-type': type}).end(body);
    const file = files.find(({fileName}) => request.url === `/${fileName}`);
    if (file) return send('text/javascript', file.code);
    if (!request.url.startsWith('/api/')) {
      const {fileName} = files.find(({isEntry}) => isEntry);
      const tags = `<a2ui-view></a2ui-view><script type="module" src="/${fileName}"></script>`;
      return send('text/html', `<!doctype html><meta charset="utf-8">${tags}`);
    }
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
