import {expect} from 'chai';
import {defineCatalog} from '../../dist/a2ui-catalog.js';
import {defineQuery} from '../../dist/a2ui-data.js';
import {extendedCatalog} from '../../dist/a2ui-extended.js';
import {app} from '../support/app.js';
import {mount, until} from '../support/dom.js';

const parts = (ui, name) => ui.all(`[part~=${name}]`);
const texts = (ui, name) =>
  parts(ui, name).map((each) => each.textContent.replace(/\s+/g, ' ').trim());
const heightOf = (ui) => ui.view.getBoundingClientRect().height;

describe('format', () => {
  const CASES = [
    ['number', 1234.567, '1,234.57', '1.234,57'],
    ['number', 0.004, '0.004', '0,004'],
    ['integer', '1234.567', '1,235', '1.235'],
    ['integer', -0.2, '0', '0'],
    ['percent', 0.125, '12.5%', '12,5 %'],
    ['compact', 2500000, '2.5M', '2,5 Mio.'],
    ['EUR', 1234.5, '€1,234.50', '1.234,50 €'],
    ['JPY', 1234, '¥1,234', '1.234 ¥'],
    ['date', '2027-05-14', 'May 14, 2027', '14.05.2027'],
    ['date', '2027-05-14T00:00:00Z', 'May 14, 2027', '14.05.2027'],
    ['time', '21:40', '9:40 PM', '21:40'],
    ['datetime', '2027-05-14T21:40', 'May 14, 2027, 9:40 PM', '14.05.2027, 21:40'],
    ['datetime', '2027-05-14', 'May 14, 2027', '14.05.2027'],
    ['EUR', null, '–', '–'],
  ];
  for (const [column, lang] of ['en-US', 'de-DE'].entries())
    it(`is the same in Facts and Metric, in ${lang}`, async () => {
      const items = CASES.map(([format, value]) => ({label: format, value, format}));
      const ui = await app(
        `$/items = ${JSON.stringify(items)}
        root = Column([Facts($/items), Column(_template($/items, Metric($label, $value, $format)))])`,
        {lang},
      );
      const expected = CASES.map((each) => each[2 + column]);
      expect([texts(ui, 'value'), ui.errors]).to.eql([[...expected, ...expected], []]);
    });

  it('shows what does not fit as it was written, and warns', async () => {
    const ui = await app('root = Column([Metric("A", "soon", "EUR"), Metric("B", 5, "furlongs")])');
    expect(texts(ui, 'value')).to.eql(['soon', '5']);
    expect(ui.errors.map(({severity}) => severity)).to.eql(['warning', 'warning']);
  });
});

describe('Metric', () => {
  it('tells a change by its sign, its arrow and in words', async () => {
    const ui = await app(`root = Row([Metric("A", 1200, change=0.12), Metric("B", 1, change=-0.034),
      Metric("C", 1, change=-0.5, good="down"), Metric("D", 1, change=0), Metric("E", 1 / 0, change=1 / 0)])`);
    expect(texts(ui, 'value')).to.eql(['1,200', '1', '1', '1', '–']);
    expect(texts(ui, 'change')).to.eql(['+12%', '-3.4%', '-50%', '0%']);
    expect(parts(ui, 'change').map((it) => it.querySelector('svg')?.ariaLabel)).to.eql([
      'Up, better',
      'Down, worse',
      'Down, better',
      undefined,
    ]);
  });

  it('draws a trend with its gaps', async () => {
    const ui = await app('root = Metric("A", 30, "EUR", trend=[10, 20, null, 20, 30])');
    const [trend] = parts(ui, 'trend');
    expect(trend.ariaLabel).to.equal('Trend from €10.00 to €30.00');
    expect(trend.lastElementChild.getAttribute('d').replaceAll('.00', '')).to.equal(
      'M0,100 25,50h0M75,50 100,0h0',
    );
  });

  it('has a frame, except inside a Card', async () => {
    const ui = await app('root = Column([Metric("A", 1), Card(Column([Metric("B", 2)]))])');
    expect(parts(ui, 'metric').map((it) => getComputedStyle(it).borderTopWidth)).to.eql([
      '1px',
      '0px',
    ]);
  });

  it('keeps a long figure whole on one line at 360 px', async () => {
    const three = '[Metric("A", 12345678.9, "EUR"), Metric("B", 1, "EUR"), Metric("C", 2)]';
    const ui = await app(`root = Column([GridLayout(3, ${three}), Row(${three})])`, {
      style: 'width: 328px',
    });
    for (const value of parts(ui, 'value')) {
      const [line, ...more] = value.firstElementChild.getClientRects();
      expect(more).to.eql([]);
      expect(line.right).to.be.at.most(value.getBoundingClientRect().right + 0.5);
    }
  });

  it('keeps its room while a query loads, as Facts does', async () => {
    let answer;
    const rows = defineQuery({name: 'rows', run: () => new Promise((it) => (answer = it))});
    const catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions: [rows]})];
    const ui = await app(
      `all = rows()
      root = Column([Metric("Total", sum(all), "EUR", count(all) / 10, caption=count(all) + " rows", trend=all),
        Facts([{label: "Fixed", value: "Here"}, {label: "Rows", value: count(all)}, {label: "Any", value: count(all) > 0 ? "Some" : "None"}])])`,
      {catalogs},
    );
    await until(() => answer);
    expect([texts(ui, 'label')[0], texts(ui, 'value')]).to.eql(['Total', ['', 'Here', '', '']]);
    const height = heightOf(ui);
    answer([5, 7]);
    await until(() => texts(ui, 'value')[0]);
    expect(texts(ui, 'value')).to.eql(['€12.00', 'Here', '2', 'Some']);
    expect(heightOf(ui)).to.be.closeTo(height, 0.5);
  });

  const SPECS = [
    [{valuePath: '/share', format: 'percent'}, '42%'],
    [
      {valuePath: '/share', format: 'currency', trend: 'down', trendValue: '12'},
      '$0.42',
      '12',
      'Down, worse',
    ],
    [{value: '$4.2M', trend: {$state: '/way'}, detail: null}, '$4.2M', '', 'Up, better'],
    [
      {value: '90', suffix: ' ms', change: '-8%', changeType: 'positive'},
      '90 ms',
      '-8%',
      'Down, better',
    ],
    [
      {value: '125,000', prefix: '$', change: '+12.5%', changeType: 'positive'},
      '$125,000',
      '+12.5%',
      'Up, better',
    ],
    [{value: '7', change: '+2', changeType: 'negative'}, '7', '+2', 'Up, worse'],
    [{value: '7', change: '+2', changeType: 'neutral'}, '7', '+2'],
    [{value: '7', change: '+2', changeType: null, prefix: null}, '7', '+2'],
  ];
  for (const [props, value, change, meaning] of SPECS)
    it(`shows json-render's ${JSON.stringify(props)}`, async () => {
      const elements = {r: {type: 'Metric', props: {label: 'Seats', ...props}}};
      const ui = await mount([{root: 'r', state: {share: 0.42, way: 'up'}, elements}]);
      expect([
        texts(ui, 'value')[0],
        texts(ui, 'change')[0],
        ui.find('svg')?.ariaLabel,
        ui.errors,
      ]).to.eql([value, change, meaning, []]);
    });
});

describe('Facts', () => {
  it('shows any value plainly', async () => {
    const ui = await app(`root = Facts([{label: "Year", value: 2027}, {label: "Paid", value: false},
      {label: "Tags", value: ["a", "b"]}, {label: "Note", value: ""}, {label: "Sum", value: 0.1 + 0.2}])`);
    expect([texts(ui, 'value'), ui.errors]).to.eql([['2027', 'No', 'a, b', '–', '0.3'], []]);
  });
});
