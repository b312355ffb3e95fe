// Many rows from a query: how soon the first show, and what each further reader costs.
import {deepElements} from './drivers.js';
import {nextFrame, time} from './timing.js';

const textOf = (count) =>
  JSON.stringify(
    Array.from({length: count}, (_, id) => ({id, name: `Claim ${id}`, amount: id % 97})),
  );

async function showing(container, readers, run) {
  const [{defineCatalog}, {defineQuery}, {extendedCatalog}] = await Promise.all(
    ['catalog', 'data', 'extended'].map((name) => import(`../../dist/a2ui-${name}.js`)),
  );
  const functions = [defineQuery({name: 'claims', run})];
  const view = container.appendChild(document.createElement('a2ui-view'));
  view.catalogs = [defineCatalog({id: 'urn:bench', extends: extendedCatalog, functions})];
  view.push(`<a2ui>\nroot = Column([${readers.join()}])\n</a2ui>`);
  await view.whenSettled();
  await nextFrame();
  return view;
}

async function settled(view) {
  await new Promise((resolve) => setTimeout(resolve));
  await view.whenSettled();
}

export const queries = {
  /** From the parsed answer until the first rows and the total are laid out. */
  async query(_, count, container) {
    const {promise, resolve} = Promise.withResolvers();
    const readers = ['Text(sum(claims(), $amount))', 'Table(claims())'];
    const view = await showing(container, readers, () => promise);
    const text = textOf(count);
    const start = performance.now();
    const rows = JSON.parse(text);
    const parse = performance.now() - start;
    const hasRows = () => [...deepElements(view)].some(({localName}) => localName === 'td');
    const {total} = await time({settled: () => settled(view)}, () => resolve(rows));
    if (!hasRows()) throw new Error('The rows are not shown.');
    return {total, parse};
  },

  /** A Table with formats, a component in each row, a total, ticks and a search field. */
  async table(_, count, container) {
    const {promise, resolve} = Promise.withResolvers();
    const columns = `["name", {key: "day", format: "date"}, {key: "status", cell: Badge($status)},
      {key: "amount", format: "EUR", total: "sum"}]`;
    const table = `Table(claims(), ${columns}, searchable=true, selected=$/picked)`;
    const view = await showing(container, [table], () => promise);
    const find = (selector) => [...deepElements(view)].find((each) => each.matches(selector));
    const rows = Array.from({length: count}, (_, id) => ({
      id,
      name: `Claim ${(id * 7919) % count}`,
      day: new Date(Date.UTC(2026, 0, id % 365)).toJSON().slice(0, 10),
      status: ['open', 'approved', 'rejected'][id % 3],
      amount: ((id * 104_729) % 99_991) / 100,
    }));
    const timed = async (step) => (await time({settled: () => settled(view)}, step)).total;
    const first = await timed(() => resolve(rows));
    const [header, field, scroller] = ['th button', '[part=search]', '[part=scroller]'].map(find);
    const sort = await timed(() => header.click());
    const frames = [];
    while (frames.length < 40)
      frames.push(
        await timed(() => {
          scroller.scrollTop += 120;
          scroller.dispatchEvent(new Event('scroll'));
        }),
      );
    const typed = (value) =>
      timed(() => Object.assign(field, {value}).dispatchEvent(new InputEvent('input')));
    const [firstKey, nextKey] = [await typed('1'), await typed('12')];
    if (!find('a2ui-badge')) throw new Error('The rows are not shown.');
    return {first, sort, firstKey, nextKey, scroll: frames.sort((a, b) => a - b)[37]};
  },

  /** For the runner to weigh. */
  async queryReaders(_, [count, readers], container) {
    const rows = JSON.parse(textOf(count));
    const pair = 'Text(sum(claims(), $amount)), Table(claims())';
    await (await showing(container, Array(readers).fill(pair), () => rows)).whenSettled();
  },
};
