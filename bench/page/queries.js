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
    async function settled() {
      await new Promise((resolve) => setTimeout(resolve));
      await view.whenSettled();
    }
    const {total} = await time({settled}, () => resolve(rows));
    if (!hasRows()) throw new Error('The rows are not shown.');
    return {total, parse};
  },

  /** For the runner to weigh. */
  async queryReaders(_, [count, readers], container) {
    const rows = JSON.parse(textOf(count));
    const pair = 'Text(sum(claims(), $amount)), Table(claims())';
    await (await showing(container, Array(readers).fill(pair), () => rows)).whenSettled();
  },
};
