import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {startSite, VIEW_PAGE} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const REPLY = `<a2ui>
surface("s")
root = Column([
  Text("Total " + sum(expenses(status="open"), $amount)),
  TextField("PIN", $/pin, variant="obscured"),
  Button(Text("Approve"), _, approve(id="e1", pin=$/pin, twice=$/pin * 2))
])
</a2ui>`;

test('the inspector lists calls with their state, masks secrets, and records none of it', async () => {
  const page = await site.open(
    `${VIEW_PAGE}<script type="module" src="/dist/a2ui-devtools.js"></script><a2ui-inspector></a2ui-inspector>`,
  );
  const inspector = page.locator('a2ui-inspector');
  await inspector.getByRole('button', {name: 'Calls'}).click();
  await inspector.getByText('No query or mutation has run.').waitFor();
  await page.evaluate(async (reply) => {
    const [{defineCatalog}, {defineMutation, defineQuery}, {extendedCatalog}] = await Promise.all(
      ['catalog', 'data', 'extended'].map((name) => import(`/dist/a2ui-${name}.js`)),
    );
    const argsOf = (...names) => ({
      type: 'object',
      properties: Object.fromEntries(names.map((name) => [name, {type: 'string'}])),
    });
    const functions = [
      defineQuery({
        name: 'expenses',
        args: argsOf('status'),
        run: () => new Promise((answer) => Object.assign(window, {answer})),
      }),
      defineMutation({
        name: 'approve',
        args: argsOf('id', 'pin', 'twice'),
        run: ({pin}) => Promise.reject(new Error(`${pin} is wrong.`)),
      }),
    ];
    const view = document.querySelector('a2ui-view');
    view.catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions})];
    view.push(reply);
  }, REPLY);
  await inspector.getByText('running').waitFor();
  await page.evaluate(() => window.answer([{amount: 12, owner: 'Grace'}]));
  await page.getByLabel('PIN', {exact: true}).fill('4321');
  await page.getByRole('button', {name: 'Approve'}).click();
  await inspector.getByText('failed').waitFor();

  const entries = await inspector.locator('.entry').allInnerTexts();
  assert.deepEqual(
    entries.map((each) => each.replace(/ · [^·]+ · \d+ ms$/, ' (timed)').split(/\n+/)),
    [
      [
        'approve(id="e1", pin="••••••", twice="••••••") failed',
        '•••••• is wrong.',
        'mutation · s (timed)',
      ],
      ['expenses(status="open") done', 'query · s (timed)'],
    ],
  );
  const recording = await inspector.evaluate((it) => JSON.stringify(it.recording));
  assert.doesNotMatch(recording, /Grace|"4321|"8642|"running"/);
  assert.deepEqual(page.errors, []);
});
