import assert from 'node:assert/strict';
import {existsSync, readFileSync} from 'node:fs';
import {test} from 'node:test';
import {show, startSite} from '../support/site.js';

const TO_DO_REPLY = '../shared/apps/todo.txt';

test(
  "a model's to-do list runs as it stands",
  {skip: !existsSync(TO_DO_REPLY)},
  async (context) => {
    const site = await startSite();
    context.after(() => site.close());
    const page = await site.open();
    await page.evaluate(async () => {
      const {defineCatalog} = await import('/dist/a2ui-catalog.js');
      const {extendedCatalog} = await import('/dist/a2ui-extended.js');
      const view = document.querySelector('a2ui-view');
      view.catalogs = [defineCatalog({id: 'urn:example:app', extends: extendedCatalog})];
      window.heard = [];
      for (const type of ['a2ui-error', 'a2ui-action'])
        view.addEventListener(type, ({detail}) => window.heard.push(detail));
    });
    await show(page, readFileSync(TO_DO_REPLY, 'utf8'));
    const press = (name) => page.getByRole('button', {name}).click();
    await page.getByLabel('New task').fill('Walk');
    await press('Add');
    await page.getByText('To do', {exact: true}).click({force: true});
    await page.getByRole('checkbox', {name: 'Pick up groceries'}).click();
    await page.getByText('2 of 4 done').waitFor();
    await press('Delete Wrap the last presents');
    await press('Clear completed');
    await page.getByText('0 of 1 done').waitFor();
    assert.deepEqual(
      await page.evaluate(() => [
        document.querySelector('a2ui-view').getData('todo'),
        window.heard,
      ]),
      [{new: '', view: 'open', tasks: [{title: 'Walk', done: false}]}, []],
    );
  },
);
