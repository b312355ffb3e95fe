import assert from 'node:assert/strict';
import {join} from 'node:path';
import {test} from 'node:test';
import {createAgent, toNodeHandler} from '../../dist/lib/server.js';
import {bundle} from '../support/docs.js';
import {say} from '../support/mock-openai.js';
import {block, gate, scriptedModel} from '../support/route.js';
import {appFolder} from './support/app-folder.js';
import {stage, until} from './support/stage.js';

const CATALOG = `
  import {defineCatalog} from 'a2ui-elements/catalog';
  import {defineMutation, defineQuery} from 'a2ui-elements/data';
  import {extendedCatalog} from 'a2ui-elements/extended';
  import * as z from 'zod';

  const inCents = z.number().transform((euros) => euros * 100);
  export const catalog = defineCatalog({
    id: 'shop',
    extends: extendedCatalog,
    functions: [
      defineQuery({name: 'orders', args: z.object({over: inCents})}),
      defineQuery({name: 'stock'}),
      defineQuery({name: 'salaries'}),
      defineMutation({name: 'refund', args: z.object({item: z.string(), amount: inCents})}),
    ],
  });`;

const script = await bundle(`${CATALOG}
  import 'a2ui-elements/agent';
  window.errors = [];
  addEventListener('a2ui-status', ({detail}) => (window.turnStatus = detail.status));
  addEventListener('a2ui-error', ({detail}) => errors.push(detail.message));
  window.host = Object.assign(document.querySelector('[agent]'), {catalogs: [catalog]});`);

const ORDERS = `<a2ui>\nsurface("orders")\nroot = Column([list, end])
list = Table(orders(2), ["item"], rowActions=[{label: "Refund", action: refund($item, 3)}])\n`;

for (const tag of ['a2ui-chat', 'a2ui-view'])
  test(`<${tag}> holds a conversation with the route and its functions`, async (t) => {
    const [rest, stock] = [gate(), gate()];
    const model = await scriptedModel(t, [
      [ORDERS, rest, 'end = Text("That is all")\n</a2ui>'],
      block('surface("stock")', 'root = Text("In stock: " + stock())'),
      ['Let me think', gate()],
      block('surface("pay")', 'root = Text("Paid: " + salaries())'),
      `Here.\n${block('surface("card")', 'root = Column([Text("Top"), bottom])')}`,
      `Sorry!\n${block('surface("card", update=true)', 'bottom = Text("Bottom")')}`,
    ]);
    const calls = [];
    let items = ['Sencha', 'Assam'];
    const functions = {
      orders: (args) => (calls.push(args), items.map((item) => ({item}))),
      refund: (args) => (calls.push(args), (items = items.filter((each) => each !== args.item))),
      stock: (_, {signal}) => (calls.push('stock'), stock.then(() => (signal.aborted ? 0 : 7))),
    };
    const {catalog} = await import(join(appFolder(t, {'catalog.js': CATALOG}), 'catalog.js'));
    const html = `<!doctype html><meta charset="utf-8"><${tag} agent="/agent"></${tag}><script type="module" src="/app.js"></script>`;
    const {page, shows} = await stage(t, html, (app) => {
      app.get('/app.js', (_, response) => response.type('js').send(script));
      app.all('/agent', toNodeHandler(createAgent({model: model.settings, catalog, functions})));
    });
    const isChat = tag === 'a2ui-chat';
    const ask = (prompt) =>
      isChat ? say(page, prompt) : page.evaluate((it) => void window.host.send(it), prompt);
    const hasStatus = (status) => page.waitForFunction((it) => window.turnStatus === it, status);
    const takeErrors = () => page.evaluate(() => window.errors.splice(0));

    await t.test('rows show while the reply still streams', async () => {
      await ask('Orders');
      await shows('Assam');
      await hasStatus('streaming');
      rest.open();
      await shows('That is all');
      await hasStatus('idle');
    });

    await t.test('a mutation runs, and each argument is transformed once', async () => {
      await page.getByRole('button', {name: 'Refund'}).first().click();
      await page.getByText('Sencha', {exact: true}).waitFor({state: 'detached'});
      assert.deepEqual(calls, [{over: 200}, {item: 'Sencha', amount: 300}, {over: 200}]);
    });

    await t.test('a mutation that throws a Response fails with its words', async () => {
      functions.refund = () => Promise.reject(new Response('That one has shipped.'));
      await page.getByRole('button', {name: 'Refund'}).click();
      await page.getByText('That did not work.').first().waitFor();
      assert.deepEqual(await takeErrors(), ['That one has shipped.']);
    });

    await t.test('a slow query is no turn, and outlives Stop', async () => {
      await ask('Stock');
      await until(() => calls.includes('stock'));
      await hasStatus('idle');
      await page.getByText('Working…').waitFor({state: 'hidden'});
      await ask('Think');
      await until(() => model.requests.length === 3);
      await (isChat
        ? page.getByRole('button', {name: 'Stop'}).click()
        : page.evaluate(() => window.host.abort()));
      await until(() => model.left);
      stock.open();
      await shows('In stock: 7');
      assert.deepEqual(await takeErrors(), []);
    });

    // The page would wait for an answer for longer than this test does.
    await t.test('a refused call shows its failure at once', async () => {
      await ask('Salaries');
      await page.getByRole('button', {name: 'Retry'}).waitFor();
      assert.match((await takeErrors()).join(), /The server has no function "salaries"/);
      await hasStatus('idle');
    });

    await t.test('a repaired reply ends whole', async () => {
      await ask('A card');
      await shows('Bottom');
      await shows('Top');
      await hasStatus('idle');
      assert.equal(await page.getByText('Sorry!').count(), 0);
      assert.deepEqual([await takeErrors(), model.requests.length], [[], 6]);
    });
  });
