// Ours alone: work whose cost must not grow faster than its size.
import {deepElements} from './drivers.js';
import {messagesFor, rows} from './content.js';
import {nextTask} from './prose.js';
import {nextFrame} from './timing.js';

const {create, write, remove, list, smallSurface} = messagesFor('1.0');
const define = (components) => ({version: '1.0', updateComponents: {surfaceId: 's', components}});
const viewIn = (container, properties) =>
  container.appendChild(Object.assign(document.createElement('a2ui-view'), properties));

const columnOfCards = (count) => ({
  id: 'root',
  component: 'Column',
  children: Array.from({length: count}, (_, index) => `card${index}`),
});
const card = (index) => [
  {id: `card${index}`, component: 'Card', child: `text${index}`},
  {id: `text${index}`, component: 'Text', text: `Note ${index}`},
];

async function rest(view) {
  await view.whenSettled();
  await nextFrame();
}

/** The time of some steps, each of which is rendered before the next. */
async function steps(view, count, step) {
  await rest(view);
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    await step(index);
    await view.whenSettled();
  }
  await rest(view);
  return {total: performance.now() - start};
}

/** The longest time for which the page could not have answered input. */
async function longestBlock(run) {
  let [longest, last, isOver] = [0, performance.now(), false];
  const watching = (async () => {
    while (!isOver) {
      await new Promise((resolve) => setTimeout(resolve));
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    }
  })();
  await run();
  isOver = true;
  await watching;
  return {total: longest};
}

function besideLockedList(count, container) {
  const view = viewIn(container, {policy: {protect: {rows: 'locked'}}});
  const [opening, data, {updateComponents}] = list(count, 'List');
  const [root, ...row] = updateComponents.components;
  view.push([opening, data, define([{...root, id: 'rows'}, ...row])], {trusted: true});
  view.push(
    define([
      {id: 'root', component: 'Column', children: ['note', 'rows']},
      {id: 'note', component: 'TextField', label: 'Note', value: {'@path': '/note'}},
    ]),
  );
  return view;
}

/** The longest block while `messages` apply to what `before` has made. */
async function blockOf(container, before, messages) {
  const view = viewIn(container);
  view.push(before);
  await rest(view);
  return longestBlock(() => {
    view.push(messages);
    return rest(view);
  });
}

export const scaling = {
  blockOfReplace: (_, count, container) =>
    blockOf(container, list(count), write('/rows', rows(count, 'Other'))),

  blockOfRemove: (_, count, container) => blockOf(container, list(count), remove()),

  blockOfTexts: (_, count, container) =>
    blockOf(
      container,
      [
        create(),
        write('/', {text: 'Some **bold** and *other* words.\n\n'.repeat(300), rows: rows(count)}),
      ],
      define([
        {id: 'root', component: 'Column', children: {componentId: 'text', path: '/rows'}},
        {id: 'text', component: 'Text', text: {'@path': '/text'}},
      ]),
    ),

  blockOfText: (_, length, container) =>
    blockOf(
      container,
      create(),
      define([{id: 'root', component: 'Text', text: 'word '.repeat(length / 5)}]),
    ),

  blockOfSort: (_, count, container) =>
    blockOf(
      container,
      [create(), write('/rows', rows(count).reverse())],
      define([{id: 'root', component: 'Table', rows: {'@path': '/rows'}, sortBy: 'name'}]),
    ),

  blockOfChart: (_, count, container) =>
    blockOf(
      container,
      [
        create(),
        write(
          '/points',
          Array.from({length: count}, (_, index) => Math.sin(index / 500)),
        ),
      ],
      define([{id: 'root', component: 'Chart', chartType: 'line', data: {'@path': '/points'}}]),
    ),

  blockOfLabel: (_, length, container) =>
    blockOf(
      container,
      create(),
      define([{id: 'root', component: 'TextField', label: 'word '.repeat(length / 5)}]),
    ),

  /** The agent tries to change a row, and is refused. */
  async lockedRow(_, count, container) {
    const view = besideLockedList(count, container);
    let isRefused = false;
    view.addEventListener('a2ui-error', () => (isRefused = true));
    await rest(view);
    const start = performance.now();
    view.push(write(`/rows/${count - 1}/price`, '$0'));
    const total = performance.now() - start;
    await rest(view);
    if (!isRefused) throw new Error('The lock did not hold.');
    return {total};
  },

  async lockedList(_, count, container) {
    const view = besideLockedList(count, container);
    await rest(view);
    const input = [...deepElements(container)].find(({localName}) => localName === 'input');
    return steps(view, 20, () => {
      input.value += 'a';
      input.dispatchEvent(new InputEvent('input', {bubbles: true}));
    });
  },

  async turns(_, count, container) {
    await import('/dist/a2ui-agent.js');
    let turn = 0;
    const lines = () => smallSurface(turn++).map((message) => `${JSON.stringify(message)}\n`);
    const transport = {
      send: (_turn, link) => link.read(`Here is **one** more.\n${lines().join('')}`),
    };
    const chat = container.appendChild(
      Object.assign(document.createElement('a2ui-chat'), {transport}),
    );
    chat.style.height = '600px';
    while (!chat.view) await nextTask();
    const start = performance.now();
    for (let index = 0; index < count; index++) {
      await chat.send(`Question ${index}`);
      await chat.view.whenSettled();
      chat.getBoundingClientRect();
    }
    await nextFrame();
    return {total: performance.now() - start};
  },

  /** The root names all of them first, as a model writes from the top down. */
  cards(_, count, container) {
    const view = viewIn(container);
    view.push([create(), define([columnOfCards(count)])]);
    return steps(view, count, (index) => view.push(define(card(index))));
  },

  /** The input itself grows with the square of the count. */
  relistedCards(_, count, container) {
    const view = viewIn(container);
    const root = columnOfCards(count);
    view.push(create());
    return steps(view, count, (index) =>
      view.push(define([{...root, children: root.children.slice(0, index + 1)}, ...card(index)])),
    );
  },

  nestedRows(_, count, container) {
    const view = viewIn(container);
    view.push([
      create(),
      write('/rows', []),
      define([
        {id: 'root', component: 'Column', children: {componentId: 'row', path: '/rows'}},
        {id: 'row', component: 'Row', children: {componentId: 'tag', path: 'tags'}},
        {id: 'tag', component: 'Text', text: {'@path': 'name'}},
      ]),
    ]);
    return steps(view, count, (index) => view.push(write(`/rows/${index}`, {tags: rows(3)})));
  },

  canvas(_, count, container) {
    const view = viewIn(container);
    view.push({createSurface: {surfaceId: 's', title: 'Notes'}});
    return steps(view, count, (index) => {
      const components = [{id: `n${index}`, component: 'Text', text: `Note ${index}`}];
      view.push({updateComponents: {surfaceId: 's', components}});
    });
  },

  tableCell(_, count, container) {
    const view = viewIn(container);
    const table = {id: 'root', component: 'Table', rows: {'@path': '/rows'}, sortBy: 'name'};
    view.push([create(), write('/rows', rows(count).reverse()), define([table])]);
    return steps(view, 20, (index) =>
      view.push(write(`/rows/${index}/${index % 2 ? 'price' : 'name'}`, `$${index}`)),
    );
  },

  /** Until a stream of rows is refused, at a limit of that many megabytes. */
  async overLimit(_, megabytes, container) {
    const view = viewIn(container, {policy: {limits: {messageBytes: megabytes * 2 ** 20}}});
    let isRefused = false;
    view.addEventListener(
      'a2ui-error',
      ({detail}) => (isRefused ||= detail.code === 'LIMIT_EXCEEDED'),
    );
    view.push(list(0, 'List'));
    await rest(view);
    const chunk = `${JSON.stringify(rows(1500)).slice(1, -1)},`;
    const start = performance.now();
    const {total: block} = await longestBlock(async () => {
      view.write('{"version":"1.0","updateDataModel":{"surfaceId":"s","path":"/rows","value":[');
      while (!isRefused) {
        view.write(chunk);
        await nextTask();
      }
    });
    return {total: performance.now() - start, block};
  },

  /** Each level shows the next one twice. */
  doubling(_, levels, container) {
    const idAt = (level) => (level ? `c${level}` : 'root');
    const chain = Array.from({length: levels}, (_, level) =>
      level < levels - 1
        ? {id: idAt(level), component: 'Column', children: [idAt(level + 1), idAt(level + 1)]}
        : {id: idAt(level), component: 'Text', text: 'Leaf'},
    );
    return blockOf(container, [], [create(), define(chain)]);
  },
};
