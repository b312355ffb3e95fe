// Uses the examples of formulas that the prompt and the docs give.
import {defineCatalog, toPrompt} from 'a2ui-elements/catalog';
import {extendedCatalog} from 'a2ui-elements/extended';
import {drivePage} from 'a2ui-elements/testing';
import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {blocksIn} from '../support/docs.js';
import {startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const examplesIn = (syntax, catalog = extendedCatalog) =>
  toPrompt(catalog, {syntax}).split('## Examples')[1];

async function open(context, input) {
  const page = await site.open();
  context.after(() => page.close());
  const ui = await drivePage(page);
  await ui.push(input);
  return {
    page,
    ui,
    sees: (words) => page.getByText(words).first().waitFor(),
    press: (name) => page.getByRole('button', {name}).click(),
  };
}

test("the Express prompt's example shares costs, and its update reaches the share", async (context) => {
  const [first, update] = examplesIn('express').match(/<a2ui>[^]*?<\/a2ui>/g);
  const {page, ui, sees, press} = await open(context, first);
  const row = (name) => page.locator('a2ui-table').getByRole('row', {name});
  await sees('€158.00');
  await press('Add');
  await sees('Name the cost');
  await page.getByLabel('New cost').fill('Fuel');
  await page.getByLabel('Amount', {exact: true}).fill('126');
  await press('Add');
  await sees('€200.00');
  await row('€600.00').waitFor();
  await page.locator('a2ui-chart').getByText('€126.00').waitFor({state: 'attached'});
  await sees('Fuel is unpaid');
  await page.getByRole('checkbox', {name: 'Paid'}).nth(1).check();
  await row('Ferry').getByRole('button', {name: 'Remove'}).click();
  await press(/Confirm|Yes/);
  await sees('€172.00');
  await press('Draft a reminder');
  assert.deepEqual((await ui.action('remind')).context, {costs: [{what: 'Fuel', amount: 126}]});
  await ui.push(update);
  await sees('€189.20');
  assert.deepEqual([await ui.errors(), page.errors], [[], []]);
});

test('a catalog without tables, charts and figures gets that example with plainer parts', async (context) => {
  const without = ['Table', 'Chart', 'Metric', 'NumberInput'];
  const examples = examplesIn('express', defineCatalog({extends: extendedCatalog, without}));
  assert.doesNotMatch(examples, new RegExp(without.join('|')));
  const {page, ui, sees, press} = await open(context, examples.match(/<a2ui>[^]*?<\/a2ui>/)[0]);
  await page.getByLabel('New cost').fill('Fuel');
  await page.getByLabel('Amount').fill('126');
  await press('Add');
  await press('Remove Ferry');
  await press(/Confirm|Yes/);
  await sees('€172.00 each');
  assert.deepEqual([await ui.errors(), page.errors], [[], []]);
});

test("the JSON prompt's example takes from a stock until none is left", async (context) => {
  const {page, ui, sees, press} = await open(context, examplesIn('json'));
  await press('Pen');
  await sees('Taken');
  await press('Pen');
  await page.getByRole('button', {name: 'Pen'}).waitFor({state: 'detached'});
  assert.deepEqual(
    [await ui.data('stock'), await ui.errors()],
    [{items: [{name: 'Pen', left: 0}]}, []],
  );
});

test('the JSON of docs/formulas.md removes from a sorted list', async (context) => {
  const {ui, sees, press} = await open(context, blocksIn('docs/formulas.md', 'json')[0][2]);
  await sees('€16.20');
  await press('Honey');
  await sees('€9.00');
  await sees('Removed');
  assert.deepEqual(await ui.errors(), []);
});
