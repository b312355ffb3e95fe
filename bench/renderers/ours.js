import '../../dist/a2ui.js';

export const version = '1.0';

export function mount(container) {
  const view = container.appendChild(document.createElement('a2ui-view'));
  return {
    push: (messages) => view.push(messages),
    settled: () => view.whenSettled(),
    beginTurn: () => view.write(''),
  };
}

export const language = 'express';

/** @param orders The host's query, if it has one. */
export async function mountReply(container, orders) {
  const [{defineCatalog}, {defineQuery}, {extendedCatalog}] = await Promise.all(
    ['catalog', 'data', 'extended'].map((name) => import(`../../dist/a2ui-${name}.js`)),
  );
  const functions = orders ? [defineQuery({name: 'orders', run: orders})] : [];
  const view = container.appendChild(document.createElement('a2ui-view'));
  view.catalogs = [defineCatalog({id: 'urn:bench', extends: extendedCatalog, functions})];
  return {
    take: (token) => view.write(token),
    finish: () => view.end(),
    settled: () => view.whenSettled(),
  };
}
