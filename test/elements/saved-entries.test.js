// The keys of `entered` are a stored format. The fixture is what a release saved: never write it again.
import {expect} from 'chai';
import {mount} from '../support/dom.js';
import {findAll, textOf} from '../support/flat-tree.js';

const valueIn = (selector) => (element) => findAll(element, selector)[0].value;
const textsIn = (selector) => (element) => findAll(element, selector).map(textOf).join(' ');

/** Each component shows five times: at the root, in two rows, and in two rows inside the second. */
const KINDS = {
  drafts: ['note', valueIn('input'), ['at the root', '', 'in a row', '', 'in a nested row']],
  typed: ['amount', valueIn('input'), ['1,5,,', '', '2.50.', '', '3-']],
  tab: ['tabs', textsIn('[aria-selected=true]'), ['Two', 'One', 'Two', 'One', 'Two']],
  filter: ['fruit', valueIn('[part~=filter]'), ['app', '', 'pea', '', 'plu']],
  sort: ['table', textsIn('[part~=row]'), ['1 2 3', '2 3 1', '3 2 1', '2 3 1', '3 2 1']],
};

describe('what the user entered, as saved in format 1', () => {
  for (const [kind, [id, read, expected]] of Object.entries(KINDS)) {
    it(`shows "${kind}" at the root, in a row and in a nested row`, async () => {
      const saved = await fetch(new URL('saved-entries-1.json', import.meta.url));
      const ui = await mount();
      ui.view.client.load(await saved.json());
      await ui.view.whenSettled();
      expect(ui.all(`[data-a2ui-id="${id}"]`).map(read)).to.eql(expected);
      expect(ui.errors).to.eql([]);
    });
  }
});
