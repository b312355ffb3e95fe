import {expect} from 'chai';
import {defineCatalog} from '../../dist/a2ui-catalog.js';
import {defineQuery} from '../../dist/a2ui-data.js';
import {extendedCatalog} from '../../dist/a2ui-extended.js';
import {driveView} from '../../dist/lib/testing.js';
import {app} from '../support/app.js';
import {until} from '../support/dom.js';
import {textOf} from '../support/flat-tree.js';

const CITIES = 'Athens Berlin Bern Cork Ghent Lisbon Lyon Milan Oslo Paris Rome Turin Zürich'.split(
  ' ',
);
const cities = () =>
  app(
    `$/city = "Oslo"\nroot = Column([Select("City", $/city, options=${JSON.stringify(CITIES)}), TextField("Next", $/next)])`,
  );
const listed = (ui) => ui.all('[role=option]').map(textOf);
const status = (ui) => ui.find('[part=status]').textContent;

/** A Select on a query that is answered only when the test says so. */
async function centres(select) {
  const calls = new Map();
  const query = defineQuery({
    name: 'centres',
    args: {type: 'object', properties: {text: {type: 'string'}}},
    run: ({text}) => new Promise((resolve, reject) => calls.set(text || '', {resolve, reject})),
  });
  const catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions: [query]})];
  const ui = await app(`$/code = ""\nroot = ${select}`, {catalogs});
  async function settle(how, text, value) {
    await until(() => calls.has(text));
    calls.get(text)[how](value);
    calls.delete(text);
    await until(() => !ui.byId('root').ariaBusy);
  }
  return Object.assign(ui, {
    give: (text, ...names) =>
      settle(
        'resolve',
        text,
        names.map((name) => ({name, code: name.slice(0, 2)})),
      ),
    fail: (text) => settle('reject', text, new Error('Down')),
  });
}
const SEARCHED =
  'Select("Centre", $/code, options=map(centres(text=$/q), {label: $name, value: $code}), search=$/q)';

describe('Select', () => {
  it('shows cards with descriptions, which are radio buttons', async () => {
    const ui = await app(`$/p = "a"
root = Select("Plan", $/p, options=[{label: "Free", value: "a", description: "For one"}, {label: "Team", value: "b", description: "For ten"}], variant="cards")`);
    await ui.click(ui.all('[part=description]')[1]);
    expect(ui.data('/p')).to.equal('b');
    await ui.press('ArrowLeft');
    expect([ui.data('/p'), ui.errors]).to.eql(['a', []]);
  });

  it('searches a long list, whatever the case and accents', async () => {
    const ui = await cities();
    await ui.click(ui.input('City'));
    expect(listed(ui)).to.eql(CITIES);
    await ui.type('UR');
    expect([listed(ui), ui.data('/city')]).to.eql([['Turin', 'Zürich'], 'Oslo']);
    await ui.press('ArrowDown', 'Enter');
    expect([ui.input('City').value, ui.data('/city'), listed(ui)]).to.eql(['Zürich', 'Zürich', []]);
    await ui.type('ber');
    await ui.click(ui.all('[role=option]')[1]);
    expect(ui.data('/city')).to.equal('Bern');
  });

  it('goes back to the choice after a text that chose nothing, and has none once emptied', async () => {
    const ui = await cities();
    for (const key of ['Escape', 'Tab']) {
      await ui.enter('City', 'xyz');
      expect(status(ui)).to.equal('No matches');
      await ui.press('Enter', key);
      expect([ui.input('City').value, ui.data('/city')]).to.eql(['Oslo', 'Oslo']);
    }
    await ui.enter('City', '');
    await ui.press('Tab');
    expect([ui.input('City').value, ui.data('/city')]).to.eql(['', '']);
  });

  it("is chosen by its value in a host's tests", async () => {
    const ui = await cities();
    await driveView(ui.view).fill({label: 'City'}, 'Rome');
    expect(ui.data('/city')).to.equal('Rome');
  });

  it('searches the answer of a query on the page', async () => {
    const ui = await centres('Select("Centre", $/code, options=map(centres(), $name))');
    expect(ui.find('select').selectedOptions[0].text).to.equal('Loading…');
    await ui.give('', ...CITIES);
    await ui.enter('Centre', 'ly');
    expect(listed(ui)).to.eql(['Lyon']);
  });

  it('asks a query for matches, and keeps the label of a choice that has left them', async () => {
    const ui = await centres(SEARCHED);
    await ui.give('', 'Sales');
    await ui.enter('Centre', 'x');
    await ui.press('Enter');
    expect([status(ui), ui.data('/code')]).to.eql(['Loading…', '']);
    await ui.give('x', 'Research');
    await ui.press('Enter');
    expect([ui.input('Centre').value, ui.data('/code'), ui.data('/q')]).to.eql([
      'Research',
      'Re',
      '',
    ]);
    await ui.press('ArrowDown');
    await ui.give('', 'Sales');
    expect(listed(ui)).to.eql(['Sales']);
    expect([ui.input('Centre').value, ui.errors]).to.eql(['Research', []]);
  });

  it('says that its query has failed', async () => {
    const ui = await centres(SEARCHED);
    await ui.fail('');
    expect(ui.input('Centre').placeholder).to.equal('Not loaded');
    await ui.click(ui.input('Centre'));
    expect(status(ui)).to.equal('The data could not be loaded.');
  });
});
