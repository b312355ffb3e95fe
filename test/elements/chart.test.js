import {expect} from 'chai';
import {frame, mount, until} from '../support/dom.js';
import {component, surface, write} from '../support/messages.js';

const chart = (props, data, properties) =>
  mount(
    surface([component('root', 'Chart', {colors: ['#f00', '#00f'], ...props})], data),
    properties,
  );
const table = (ui) =>
  ui.all('tr').map((row) => [...row.children].map((cell) => cell.textContent.trim()));
const tooltip = (ui) => ui.part('root', 'tooltip')?.textContent.replace(/\s+/g, ' ').trim();
const entry = (ui, name) =>
  ui.all('[part=legend] button').find((each) => each.textContent === name);
const messages = (ui) =>
  ui.errors.map(({severity, message}) => `${severity}: ${message}`).join('\n');
const rowsOf = (xs) => xs.map((x, index) => ({x, y: index + 1}));
const go = {event: {name: 'go'}};

/** The middle of each run of columns that have red in them. */
function redRuns(ui) {
  const canvas = ui.find('canvas');
  const {width, height} = canvas;
  const {data} = canvas.getContext('2d').getImageData(0, 0, width, height);
  const isRed = Array(width + 1).fill(false);
  for (let at = 0; at < data.length; at += 4)
    if (data[at] > 240 && data[at + 1] < 20 && data[at + 3] > 150) isRed[(at / 4) % width] = true;
  return isRed.flatMap((red, x) => (red && !isRed[x - 1] ? (x + isRed.indexOf(false, x)) / 2 : []));
}

describe('Chart', () => {
  const {prototype} = CanvasRenderingContext2D;
  const {fillText} = prototype;
  let written, xOf;
  beforeEach(() => {
    written = [];
    xOf = {};
    prototype.fillText = function (text, ...rest) {
      written.push(text);
      xOf[text] = rest[0];
      fillText.call(this, text, ...rest);
    };
  });
  afterEach(() => (prototype.fillText = fillText));

  const sales = [
    {month: '2026-01', sales: 25000, cost: {net: 4000.5}, other: 1},
    {month: '2026-02', sales: 40000, cost: {net: 9000}, other: 2},
  ];

  it('draws the keys that x and y name, with their format on the axis, in the tooltip and in the table', async () => {
    const y = ['sales', {key: 'cost.net', label: 'Costs'}];
    const ui = await chart({data: sales, x: 'month', y, format: 'USD', action: go});
    expect(table(ui)).to.eql([
      ['Month', 'Sales', 'Costs'],
      ['Jan 2026', '$25,000.00', '$4,000.50'],
      ['Feb 2026', '$40,000.00', '$9,000.00'],
    ]);
    await until(() => written.includes('$40K'));
    await ui.press('Tab', 'ArrowRight', 'ArrowRight', 'ArrowDown');
    expect(tooltip(ui)).to.equal('Feb 2026 Sales $40,000.00Costs $9,000.00');
    await ui.press('Enter', 'Escape');
    expect([ui.actions[0].context, tooltip(ui), ui.errors]).to.eql([
      {label: '2026-02', value: 9000, series: 'Costs', index: 1},
      undefined,
      [],
    ]);
  });

  it('follows the locale', async () => {
    const data = [{day: '2026-03-01', sum: 1234.5}];
    const ui = await chart({data, x: 'day', y: 'sum', format: 'EUR'}, {}, {lang: 'de'});
    expect(table(ui)[1]).to.eql(['01.03.2026', '1.234,50\u00a0€']);
    await until(() => written.includes('1. März') && written.includes('1.000\u00a0€'));
  });

  it('names the nearest key for one that the rows lack, and draws the other series', async () => {
    const data = {path: '/sales'};
    expect(messages(await chart({data, x: 'mnth', y: 'sales'}, {sales}))).to.match(
      /^error: .*"mnth".*"month"/,
    );
    const ui = await chart({data, x: 'month', y: ['sales', 'othr']}, {sales});
    expect(messages(ui)).to.match(/^error: .*"othr".*"other"/);
    expect(table(ui)[0]).to.eql(['Month', 'Sales']);
  });

  it('matches series by their labels', async () => {
    const points = (values) => Object.entries(values).map(([label, value]) => ({label, value}));
    const series = [
      {name: 'Skua', values: points({Mon: 40, Wed: 90})},
      {name: 'Tern', values: points({Mon: 5, Tue: 6, Wed: 7})},
    ];
    expect(table(await chart({series})).slice(1)).to.eql([
      ['Mon', '40', '5'],
      ['Tue', '', '6'],
      ['Wed', '90', '7'],
    ]);
  });

  for (const [chartType, xs] of [
    ['bar', [2019, 2020, 2023]],
    ['bar', ['Jan 2026', 'Feb 2026', 'May 2026']],
    ['scatter', ['2026-01-09', '2026-01-01', '2026-01-03']],
    ['scatter', [2005, 2006, 2009]],
  ])
    it(`places ${xs} in proportion in a ${chartType} chart`, async () => {
      const ui = await chart({chartType, data: rowsOf(xs), x: 'x', y: 'y'});
      await until(() => {
        const [a, b, c, more] = redRuns(ui);
        return !more && Math.abs((b - a) / (c - a) - 0.25) < 0.01;
      });
      expect(written.join(' ')).to.not.include('2,0');
    });

  it('keeps its bars at their names when it is resized while it moves', async () => {
    const ui = await chart({data: rowsOf(['a', 'b', 'c', 'd'])});
    await frame();
    ui.view.style.width = '300px';
    await new Promise((resolve) => ui.view.animate([], 400).addEventListener('finish', resolve));
    await until(() => redRuns(ui).length === 4);
  });

  it('places named scatter points by their x', async () => {
    const data = [
      {label: 'Oban', x: 9, y: 1},
      {label: 'Mull', x: 2, y: 5},
    ];
    const ui = await chart({chartType: 'scatter', data, action: go});
    await ui.press('Tab', 'Home', 'Enter');
    expect([tooltip(ui), ui.actions[0].context.label]).to.eql(['Mull (2) Value 5', 'Mull']);
  });

  it('keeps weeks that start over in their order', async () => {
    const ui = await chart({chartType: 'line', data: rowsOf([51, 52, 1, 2])});
    await ui.press('Tab', 'Home');
    expect(tooltip(ui)).to.equal('51 Value 1');
  });

  it('draws a point between two gaps', async () => {
    const values = Array.from({length: 90}, (_, index) => (index < 20 || index === 70 ? 3 : null));
    const ui = await chart({chartType: 'line', data: {values}});
    await until(() => redRuns(ui).length === 2);
  });

  for (const horizontal of [false, true])
    it(`names each of 14 ${horizontal ? 'horizontal' : 'upright'} bars at 360 px`, async () => {
      const names =
        'Oban Mull Iona Coll Tiree Barra Eigg Rum Canna Muck Skye Islay Jura Gigha'.split(' ');
      await chart({data: rowsOf(names), horizontal, height: 160}, {}, {style: 'width: 360px'});
      await until(() => names.every((name) => written.includes(name)));
    });

  it('shows a pie with a negative value as bars, and says so', async () => {
    const ui = await chart({chartType: 'pie', data: {Fares: 60, Refunds: -60}});
    await until(() => redRuns(ui).length === 2 && written.includes('Refunds'));
    expect(messages(ui)).to.match(/negative/);
  });

  it('hides a slice by its name, and none after a drill-down', async () => {
    const [tickets, food] = [
      {label: 'Tickets', value: 5},
      {label: 'Food', value: 3, drillDown: {Meals: 20, Drinks: 10}},
    ];
    const ui = await chart({chartType: 'donut', data: {path: '/d'}}, {d: [tickets, food]});
    const total = () => ui.find('.a2ui-total').textContent;
    await ui.click(entry(ui, 'Tickets'));
    await ui.push(write('/d', [food, tickets]));
    expect([total(), entry(ui, 'Tickets').ariaPressed]).to.eql(['3', 'false']);
    ui.find('canvas').focus();
    await ui.press('Home');
    expect(tooltip(ui)).to.equal('Food Value 3 100%');
    await ui.press('Enter');
    expect(total()).to.equal('30');
  });

  it('draws marks on either axis, and reports one with no place', async () => {
    const data = [0, 10, 20].map((year) => ({year, sum: year * 1000}));
    const marks = [{at: 50000, label: 'Goal'}, {at: 15, label: 'Retired'}, {at: 'soon'}];
    const ui = await chart({chartType: 'line', data, x: 'year', y: 'sum', format: 'USD', marks});
    await until(() => ['Goal', 'Retired', '$50K'].every((text) => written.includes(text)));
    expect(ui.all('li').map((each) => each.textContent)).to.eql([
      'Goal: $50,000.00',
      'Retired: 15',
    ]);
    expect(messages(ui)).to.match(/"soon" has no place/);
  });

  for (const chartType of ['bar', 'line'])
    it(`puts the label of a mark at the end where it hides no ${chartType}`, async () => {
      const data = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12].map((y) => ({x: `at ${y}`, y}));
      const ui = await chart({
        chartType,
        data,
        x: 'x',
        y: 'y',
        marks: [{at: 10, label: 'The goal of the year'}],
      });
      await until(() => xOf['The goal of the year']);
      expect(xOf['The goal of the year']).to.be.below(ui.find('canvas').clientWidth / 4);
    });

  it('draws nothing again while what it shows stays the same', async () => {
    // With this many points nothing is animated.
    const rows = rowsOf([...Array(70).keys()]);
    const ui = await chart({data: {path: '/rows'}, x: 'x', y: 'y'}, {rows});
    await until(() => redRuns(ui).length > 0);
    await frame();
    await frame();
    written.length = 0;
    await ui.push(write('/rows/0/note', 'not drawn'));
    await frame();
    expect(written).to.eql([]);
    await ui.push(write('/rows/0/y', 9));
    await until(() => written.length > 0);
  });
});
