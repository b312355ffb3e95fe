import {expect} from 'chai';
import {defineCatalog, defineComponent, itemChild, itemCondition} from '../../dist/a2ui-catalog.js';
import {defineMutation, defineQuery} from '../../dist/a2ui-data.js';
import {extendedCatalog} from '../../dist/a2ui-extended.js';
import {app} from '../support/app.js';
import {focused, frame, mount, until} from '../support/dom.js';
import {textOf} from '../support/flat-tree.js';
import * as z from 'zod/mini';

const show = (text, properties) => app(text, {catalogs: [extendedCatalog], ...properties});
const column = (ui, at) => ui.all('[part=row]').map((row) => textOf(row.children[at]));
const footer = (ui) => textOf(ui.find('[part=footer]'));
const totals = (ui) => textOf(ui.find('[part=totals]'));
const json = JSON.stringify;
const withRows = (rows, rest) => `$/rows = ${json(rows)}\n${rest}`;
const numbered = (length, more) =>
  Array.from({length}, (_, n) => ({id: n + 1, name: `Row ${n + 1}`, ...more}));

const BOATS = [
  {id: 'a', name: 'Tern', port: 'Málaga', due: '2026-03-02', fee: 0.1, state: 'open'},
  {id: 'b', name: 'Skua', port: 'Oban', due: '2026-11-20', fee: 1200.2, state: 'paid'},
  {id: 'c', name: 'Auk', port: 'Oban', due: '2026-01-15', fee: 0.2, state: 'open'},
];

describe('a Table sorts text by what it means', () => {
  for (const sorted of [
    ['80 km', '900 km', '12,000 km'],
    ['500 B', '40 KB', '1.5 MB', '2 GB'],
    ['-12 m', '-3 m', '0 m', '4.25 m', '4.5 m'],
    ['45m', '1h 30m', '100m', '2h', '1 day'],
    ['06/07/2026', '02/03/2027', '11/20/2027', '01/15/2028'],
    ['03/02/2024', '02/03/2024', '20/11/2024'],
    ['12:15 AM', '9:00 AM', '12:30 PM', '1:05 PM'],
    ['January', 'February', 'April', 'Dec'],
    ['Nov 2025', 'Jan 2026', 'Apr 2026'],
    ['Q4 2025', 'Q1 2026', 'Q2 2026'],
    ['Mon', 'Wed', 'Fri'],
    ['April', 'Bo', 'Cy', 'June', 'Kit', 'May', 'Zoe'],
    ['12 Ash Lane', '12 Oak Road', '100 Elm Way'],
  ])
    it(sorted.join(', '), async () => {
      const ui = await show(`root = Table(${json(sorted.toReversed())}, sortBy="value")`);
      expect(column(ui, 0)).to.eql(sorted);
    });

  it('and rows that are lists by the name of a column', async () => {
    const ui = await show(
      'root = Table([["b", 2], ["a", 3], ["c", 1]], ["Name", "Size"], _, "Size")',
    );
    expect([column(ui, 0), textOf(ui.find('[aria-sort]'))]).to.eql([['c', 'b', 'a'], 'Size']);
  });
});

describe("a Table's columns", () => {
  it('read a path, unless a key has that name', async () => {
    const rows = [{home: {port: 'Oban'}}, {home: {port: 'Mull'}, 'home.port': 'Leith'}];
    const ui = await show(withRows(rows, 'root = Table($/rows, ["home.port"])'));
    expect(column(ui, 0)).to.eql(['Oban', 'Leith']);
  });

  it('total all the rows that match, on any page, and the search reads what shows', async () => {
    const ui = await show(
      withRows(
        BOATS,
        `root = Table($/rows, ["port", {key: "due", format: "date"}, {key: "fee", total: "sum"},
          {key: "state", cell: Badge($state == "open" ? "Waiting" : "Done")}], searchable=true, pageSize=1)`,
      ),
    );
    expect([totals(ui), footer(ui)]).to.eql(['Total 1200.5', '1 of 3']);
    await ui.enter('Search', 'waiting');
    expect([totals(ui), footer(ui)]).to.eql(['Total 0.3', '1 of 2']);
    await ui.enter('Search', 'malaga mar');
    expect(column(ui, 1)).to.eql(['Mar 2, 2026']);
    await ui.enter('Search', 'tern');
    expect(ui.text()).to.include('No matches');
    await ui.press('Escape');
    expect([footer(ui), ui.errors]).to.eql(['1 of 3', []]);
  });

  it('sort and total what a cell works out', async () => {
    const ui = await show(
      withRows(
        BOATS,
        `root = Table($/rows, ["name", {key: "twice", total: "sum", cell: Text(formatCurrency($fee * 2, "USD"))}])`,
      ),
    );
    await ui.tap('Twice');
    expect([column(ui, 0), totals(ui)]).to.eql([['Tern', 'Auk', 'Skua'], 'Total $2,401']);
  });

  it('give no total of different units', async () => {
    const ui = await show('root = Table([{d: "5 km"}, {d: "300 m"}], [{key: "d", total: "sum"}])');
    expect([totals(ui), ui.errors.length]).to.eql(['Total –', 1]);
  });
});

describe("a Table's pages and ticks", () => {
  const TABLE = 'root = Table($/rows, ["name"], pageSize=2, searchable=true, selected=$/picked)';
  const rowsBecome = (ui, value) =>
    ui.push({version: '1.0', updateDataModel: {surfaceId: 's', path: '/rows', value}});

  it('fall back to the last page when the rows shrink, and stay there', async () => {
    const ui = await show(withRows(numbered(5), TABLE));
    ui.button('Next').focus();
    await ui.press('Enter', 'Enter', 'Enter');
    expect([column(ui, 1), focused()]).to.eql([['Row 5'], ui.button('Next')]);
    await rowsBecome(ui, numbered(4));
    await rowsBecome(ui, numbered(6));
    expect(footer(ui)).to.equal('3–4 of 6');
  });

  it('tick all that match, and tell of keys whose rows do not show', async () => {
    const ui = await show(withRows(numbered(12), TABLE));
    await ui.click(ui.input('Select Row 2'));
    expect(ui.input('Select all rows').indeterminate).to.equal(true);
    await ui.enter('Search', '1');
    await ui.click(ui.input('Select all rows'));
    expect(ui.data('/picked')).to.eql([2, 1, 10, 11, 12]);
    await rowsBecome(ui, numbered(11));
    expect(footer(ui)).to.include('5 selected, 2 not shown');
    await ui.tap('Clear');
    expect(ui.data('/picked')).to.eql([]);
  });

  it('search a value that has changed since the search began', async () => {
    const ui = await show(withRows(numbered(3), TABLE));
    await ui.enter('Search', 'tern');
    await ui.push({
      version: '1.0',
      updateDataModel: {surfaceId: 's', path: '/rows/1/name', value: 'Tern'},
    });
    expect(column(ui, 1)).to.eql(['Tern']);
  });

  for (const pageSize of [3, 20])
    it(`keep the room of a page of ${pageSize} while the query loads`, async () => {
      const {promise, resolve} = Promise.withResolvers();
      const functions = [defineQuery({name: 'rows', run: () => promise})];
      const ui = await show(
        `root = Table(rows(), ["name", {key: "id", total: "sum"}, {key: "go", cell: Button(Text("Go"), _, Event("go"))}],
          pageSize=${pageSize}, searchable=true)`,
        {catalogs: [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions})]},
      );
      await until(() => ui.find('[part=skeleton]'));
      const {height} = ui.box('root');
      resolve(numbered(50));
      await until(() => ui.button('Go', pageSize - 1));
      expect(ui.box('root').height).to.be.closeTo(height, 10);
    });

  it('come back from saved state', async () => {
    const ui = await show(withRows(numbered(12), TABLE));
    await ui.enter('Search', '1');
    await ui.tap('Next');
    await ui.click(ui.input('Select Row 11'));
    const state = JSON.parse(json(ui.view.client.save()));
    const again = await mount([], {catalogs: [extendedCatalog]});
    await again.view.client.load(state);
    await again.view.whenSettled();
    expect([column(again, 1), footer(again)]).to.eql([
      ['Row 11', 'Row 12'],
      '1 selected Clear 3–4 of 4',
    ]);
  });
});

describe("a Table's cells", () => {
  const NOTE = '{key: "name", cell: TextField("Name", $name, ?required("Name it"))}';

  it('hold a field whose label only screen readers get', async () => {
    const ui = await show(withRows(BOATS, `root = Table($/rows, [${NOTE}])`));
    const input = ui.input('Name');
    expect(input.labels[0].getBoundingClientRect().height).to.equal(1);
  });

  for (const [kind, table] of Object.entries({
    'its own sort': `Table($/rows, [${NOTE}], sortBy="name", pageSize=2)`,
    'a sorted list': `Table(sort($/rows, $name), [${NOTE}], pageSize=2)`,
    'a filter': `Table(filter(sort($/rows, $name), $name != "Zed"), [${NOTE}], pageSize=2)`,
  }))
    it(`keep a row in place while it is typed in, under ${kind}`, async () => {
      const ui = await show(withRows(BOATS, `root = Column([${table}, TextField("Other", $/x)])`));
      const names = () =>
        ui
          .all('[part=input]')
          .slice(0, -1)
          .map(({value}) => value);
      await ui.enter('Name', 'Zed');
      expect([names(), focused(), ui.data('/rows/2/name')]).to.eql([
        ['Zed', 'Skua'],
        ui.input('Name'),
        'Zed',
      ]);
      await ui.click(ui.input('Other'));
      await until(() => names().join() === 'Skua,Tern');
    });

  for (const [kind, count, more] of [
    ['another page', 30, ', pageSize=5'],
    ['a long scroll', 900, ''],
  ])
    it(`stop validateForm from ${kind}, and bring the field into view`, async () => {
      const rows = numbered(count);
      rows[count - 8].name = '';
      const ui = await show(
        withRows(
          rows,
          `root = Column([Table($/rows, [${NOTE}]${more}), Button(Text("Send"), _, [validateForm(), Event("send")])])`,
        ),
      );
      await ui.tap('Send');
      await until(() => focused()?.value === '' && focused().ariaInvalid === 'true');
      await ui.type('x');
      expect([ui.actions, ui.data(`/rows/${count - 8}/name`)]).to.eql([[], 'x']);
      expect(ui.all('a2ui-text-field').length).to.be.below(50);
    });

  it('follow a long scroll, and the focused one stays', async () => {
    const ui = await show(withRows(numbered(2000), `root = Table($/rows, [${NOTE}])`));
    await ui.enter('Name', 'a');
    const scroller = ui.find('[part=scroller]');
    scroller.scrollTop = scroller.scrollHeight;
    await until(() => ui.all('[part=input]').at(-1).value === 'Row 2000');
    await ui.type('b');
    expect([
      ui.data('/rows/0/name'),
      ui.view.querySelectorAll('a2ui-text-field').length < 50,
    ]).to.eql(['ab', true]);
  });

  it("run a mutation for a query's row, under a key that no row has", async () => {
    const boats = structuredClone(BOATS);
    const functions = [
      defineQuery({name: 'boats', run: () => structuredClone(boats)}),
      defineMutation({
        name: 'pay',
        args: {type: 'object', properties: {id: {type: 'string'}}},
        run: ({id}) => void (boats.find((each) => each.id === id).state = 'paid'),
      }),
    ];
    const ui = await show(
      `root = Table(boats(), ["state", {key: "pay", cell: Button(Text("Pay"), _, [confirm("Pay " + $name + "?"), pay($id)])}],
        rowActions=[{label: "Chase", action: Event("chase"), visible: $state == "open"}])`,
      {catalogs: [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions})]},
    );
    await until(() => ui.button('Pay', 2));
    expect(column(ui, 2)).to.eql(['Chase', '', 'Chase']);
    await ui.tap('Pay', 2);
    await until(() => ui.text().includes('Pay Auk?'));
    await ui.answer('confirm');
    await until(() => column(ui, 0).join() === 'open,paid,paid');
    expect([column(ui, 2), ui.errors]).to.eql([['Chase', '', ''], []]);
  });

  for (const way of ['render', 'mount'])
    it(`are open to a host's component that has ${way}`, async () => {
      const nodesOf = ({props, items}) =>
        props.of
          .map((_, index) => items('of')(index))
          .filter(props.when)
          .map(props.each);
      const mountIn = (box, context) => {
        const update = (next) => box.replaceChildren(...nodesOf(next));
        update(context);
        return {update, unmount() {}};
      };
      const Deck = defineComponent({
        name: `Deck_${way}`,
        props: z.object({of: z.unknown(), each: itemChild(), when: itemCondition()}),
        traits: {tabulates: {list: 'of'}},
        [way]: way === 'render' ? nodesOf : mountIn,
      });
      const ui = await show(
        withRows(
          BOATS,
          `root = Deck_${way}($/rows, Button(Text($name), _, remove($)), $state == "open")`,
        ),
        {catalogs: [defineCatalog({id: 'urn:app', extends: extendedCatalog, components: [Deck]})]},
      );
      expect(ui.text()).to.equal('Tern Auk');
      await ui.tap('Tern');
      expect([ui.text(), ui.view.querySelectorAll('a2ui-button').length]).to.eql(['Auk', 1]);
    });
});

describe('a Table outside the page', () => {
  async function exported(lang) {
    const rows = [
      {note: '=1+1', fee: -1200.5, due: '2026-03-02'},
      {note: 'Say "hi";\nbye', fee: '-3', due: null},
      {note: '007', fee: 2, due: '2026-01-01'},
    ];
    const ui = await show(
      withRows(
        rows,
        `root = Table($/rows, [{key: "note", label: "@Note"}, {key: "fee", format: "EUR"}, {key: "due", format: "date"},
        {key: "go", cell: Button(Text("Go"), _, Event("go"))}], pageSize=1, exportable=true)`,
      ),
      {lang},
    );
    const {click} = HTMLAnchorElement.prototype;
    let file;
    // The test runner has nowhere to put a download.
    HTMLAnchorElement.prototype.click = function () {
      file = fetch(this.href);
    };
    await ui
      .click(ui.find('[part=export]'))
      .finally(() => (HTMLAnchorElement.prototype.click = click));
    return new TextDecoder('utf-8', {ignoreBOM: true}).decode(await (await file).arrayBuffer());
  }

  it('is a CSV of all its rows, in which text is no formula', async () => {
    expect(await exported('en-US')).to.equal(
      `\ufeff'@Note,Fee,Due\r\n'=1+1,-1200.5,2026-03-02\r\n"Say ""hi"";\nbye",-3,\r\n'007,2,2026-01-01\r\n`,
    );
  });

  it("has the separator and decimal mark of the locale's Excel", async () => {
    expect(await exported('de-DE')).to.include(`\r\n'=1+1;-1200,5;2026-03-02\r\n`);
  });

  it('prints all its rows, and else says how many are left out', async () => {
    const ui = await show(withRows(numbered(300), 'root = Table($/rows, pageSize=10)'));
    const onPaper = () => ui.byId('root').shadowRoot.querySelector('.a2ui-on-paper');
    dispatchEvent(new Event('beforeprint'));
    expect(onPaper().tBodies[0].rows.length).to.equal(300);
    dispatchEvent(new Event('afterprint'));
    await frame();
    expect(onPaper().textContent).to.equal('Rows that are not printed: 290');
  });
});
