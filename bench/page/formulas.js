// One keystroke that filters, groups and sums many rows: with formulas, and written by hand.
import {messagesFor} from './content.js';
import {deepElements} from './drivers.js';
import {nextFrame, time} from './timing.js';

const {create, write} = messagesFor('1.0');
const REGIONS = ['North', 'East', 'South', 'West', 'Centre'];
const QUERIES = ['c', 'cu', 'customer 1', 'customer', 'customer 2', 'r'];

const ordersOf = (count) =>
  Array.from({length: count}, (_, id) => ({
    id,
    name: `Customer ${id}`,
    region: REGIONS[id % REGIONS.length],
    price: 0.25 + (id % 97),
    quantity: 1 + (id % 7),
  }));

function linesFor(orders, query) {
  const part = query.toLowerCase();
  const groups = Map.groupBy(
    orders.filter(({name}) => name.toLowerCase().includes(part)),
    ({region}) => region,
  );
  return [...groups].map(
    ([region, items]) =>
      `${region}: ${items.reduce((sum, {price, quantity}) => sum + price * quantity, 0)}`,
  );
}

const call = (name, args) => ({'@call': name, args});
const at = (path) => ({'@path': path});
const matches = call('contains', {text: at('name'), part: at('/query')});
const cost = call('multiply', {a: at('price'), b: at('quantity')});
const components = [
  {id: 'root', component: 'Column', children: ['query', 'lines']},
  {id: 'query', component: 'TextField', label: 'Customer', value: at('/query')},
  {
    id: 'groups',
    component: 'Formula',
    value: call('groupBy', {
      list: call('filter', {list: at('/orders'), where: matches}),
      by: at('region'),
    }),
  },
  {id: 'lines', component: 'Column', children: {componentId: 'line', path: 'formula:groups'}},
  {
    id: 'line',
    component: 'Text',
    text: call('add', {
      a: call('add', {a: at('key'), b: ': '}),
      b: call('sum', {list: at('items'), of: cost}),
    }),
  },
];

/** The median keystroke, until its figures are laid out. */
async function typeInto(container, orders, settled) {
  await settled();
  await nextFrame();
  const input = [...deepElements(container)].find(({localName}) => localName === 'input');
  const totals = [];
  for (const query of [...QUERIES, ...QUERIES, ...QUERIES]) {
    const lines = linesFor(orders, query);
    const type = () => {
      input.value = query;
      input.dispatchEvent(new InputEvent('input', {bubbles: true, composed: true}));
    };
    const check = () => {
      const shown = [...deepElements(container)].map(({textContent}) => textContent.trim());
      if (!lines.every((line) => shown.includes(line))) throw new Error(`Not shown: ${lines}`);
    };
    totals.push((await time({settled}, type, check)).total);
  }
  return {total: totals.sort((a, b) => a - b)[totals.length >> 1]};
}

export const formulas = {
  formulas(_, count, container) {
    const view = container.appendChild(document.createElement('a2ui-view'));
    const orders = ordersOf(count);
    view.push([
      create(),
      write('/orders', orders),
      {version: '1.0', updateComponents: {surfaceId: 's', components}},
    ]);
    return typeInto(container, orders, () => view.whenSettled());
  },

  formulasByHand(_, count, container) {
    const orders = ordersOf(count);
    container.innerHTML = `<input>${'<p></p>'.repeat(REGIONS.length)}`;
    const [input, ...paragraphs] = container.children;
    input.oninput = () => {
      const lines = linesFor(orders, input.value);
      for (const [index, each] of paragraphs.entries()) each.textContent = lines[index] ?? '';
    };
    return typeInto(container, orders, () => {});
  },
};
