import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {field, surface} from '../support/messages.js';
import {startSite, VIEW_PAGE} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const DASHBOARD = `<a2ui>
surface("spend")
$/team = "a"
root = Column([TextField("Team", $/team), Text("Total " + sum(expenses($/team), $amount))])
</a2ui>`;
const NOTES =
  '<a2ui>\nsurface("notes")\nroot = Column([TextField("Note", $/note), Text("Inbox " + inbox())])\n</a2ui>';

async function openApp(amount) {
  const page = await site.open();
  await page.evaluate(async (amount) => {
    const [{defineCatalog}, {defineQuery}, {extendedCatalog}] = await Promise.all(
      ['catalog', 'data', 'extended'].map((name) => import(`/dist/a2ui-${name}.js`)),
    );
    const view = document.querySelector('a2ui-view');
    Object.assign(window, {view, amount, calls: [], problems: []});
    const functions = [
      defineQuery({
        name: 'expenses',
        args: {type: 'object', properties: {team: {type: 'string'}}},
        run: ({team}) => window.calls.push(team) && [{amount: window.amount}],
      }),
      defineQuery({name: 'inbox', run: () => window.calls.push('inbox') && 3}),
    ];
    view.catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions})];
    view.addEventListener('a2ui-error', ({detail}) => window.problems.push(detail.message));
  }, amount);
  return page;
}

test('a pinned dashboard opens on another page with fresh data, beside a form in use', async () => {
  const today = await openApp(7001);
  await today.evaluate((reply) => window.view.push(reply), NOTES + DASHBOARD);
  await today.getByText('Total 7001').waitFor();
  await today.getByLabel('Team').fill('b');
  const state = await today.evaluate(() => window.view.client.save({surfaceId: 'spend'}));
  assert.doesNotMatch(JSON.stringify(state), /7001|notes/);

  const tomorrow = await openApp(8);
  await tomorrow.evaluate((reply) => window.view.push(reply), NOTES);
  await tomorrow.getByLabel('Note').fill('Hal');
  for (const amount of [8, 9]) {
    await tomorrow.evaluate(
      ([state, amount]) => Object.assign(window, {amount}).view.client.load(state, {merge: true}),
      [state, amount],
    );
    await tomorrow.getByText(`Total ${amount}`).waitFor();
  }
  await tomorrow.keyboard.type('f');
  assert.equal(await tomorrow.getByLabel('Note').inputValue(), 'Half');
  assert.deepEqual(await tomorrow.evaluate(() => [window.calls, window.problems]), [
    ['inbox', 'b', 'b'],
    [],
  ]);
});

test('while a merge waits for a download, saving includes it', async () => {
  const page = await site.open(VIEW_PAGE);
  const messages = surface([{id: 'root', component: 'ProgressBar', value: 1}]);
  const pinned = {format: 1, messages};
  const other = {
    version: '1.0',
    createSurface: {surfaceId: 'other', components: [field('root', '/a')]},
  };
  const [before, all, one] = await page.evaluate(
    async ([other, pinned]) => {
      const {client} = document.querySelector('a2ui-view');
      client.push(other);
      await client.whenSettled();
      const before = client.save();
      client.load(pinned, {merge: true});
      return [before, client.save(), client.save({surfaceId: 's'})];
    },
    [other, pinned],
  );
  assert.deepEqual([one, all.messages], [pinned, [...before.messages, ...messages]]);
  await page.getByRole('progressbar').waitFor();
});
