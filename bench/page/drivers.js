import {messagesFor, rows} from './content.js';

// A driver's methods prepare their input and return the step that is timed.

export function* deepElements(root) {
  for (const element of root.querySelectorAll('*')) {
    yield element;
    if (element.shadowRoot) yield* deepElements(element.shadowRoot);
  }
}

function keystroke(container, text) {
  const input = [...deepElements(container)].find((element) => element.localName === 'input');
  input.focus();
  return () => {
    input.value = text;
    input.dispatchEvent(new InputEvent('input', {bubbles: true, composed: true}));
  };
}

export function rendererDriver({mount, version}, container) {
  const {push, settled, beginTurn} = mount(container);
  const messages = messagesFor(version);
  const send = (list) => () => push(list);
  return {
    settled,
    send,
    /** The wait for a model's first token. */
    think() {
      beginTurn?.();
      return new Promise((resolve) => setTimeout(resolve, 800));
    },
    list: (count, component) => send(messages.list(count, component)),
    rename: (index, name) => send([messages.write(`/rows/${index}/name`, name)]),
    replace: (count, label) => send([messages.write('/rows', rows(count, label))]),
    append: (index) =>
      send([messages.write(`/rows/${index}`, {name: `Added ${index}`, price: '$1'})]),
    paragraph: (index) =>
      send([...(index ? [] : [messages.create()]), messages.nextParagraph(index)]),
    picker(count) {
      const options = Array.from({length: count}, (_, at) => ({
        label: `Port ${at}`,
        value: `${at}`,
      }));
      const components = [{id: 'root', component: 'ChoicePicker', options, value: []}];
      return send([{version, createSurface: {surfaceId: 'picker', components}}]);
    },
    form: (count) => send(messages.form(count)),
    type: (text) => keystroke(container, text),
    productCard: () => send(messages.productCard()),
    remove: () => send([messages.remove()]),
    chat(count) {
      const replies = Array.from({length: count}, (_, index) => messages.smallSurface(index));
      return () => replies.forEach((reply) => push(reply));
    },
  };
}

/** The floor: the same content with no protocol, model, shadow roots or markdown parser. */
export function handWrittenDriver(container) {
  const make = (tag, className, ...children) => {
    const element = Object.assign(document.createElement(tag), {className});
    element.append(...children);
    return element;
  };
  const span = (text) => make('span', '', text);
  const card = ({name, price}) =>
    make('div', 'card', make('div', 'row', span(name), span(price), make('button', '', 'Buy')));
  const column = container.appendChild(make('div', 'column'));
  const cellsOf = (index) => column.children[index].firstChild.children;
  const add = (items) => () => column.append(...items.map(card));
  const field = (index) =>
    make('label', '', `Field ${index}`, Object.assign(make('input', ''), {value: 'a'}));
  return {
    settled() {},
    list: (count) => add(rows(count)),
    rename: (index, name) => () => (cellsOf(index)[0].firstChild.data = name),
    replace(count, label) {
      const items = rows(count, label);
      return () => items.forEach(({name}, index) => (cellsOf(index)[0].firstChild.data = name));
    },
    append: (index) => add([{name: `Added ${index}`, price: '$1'}]),
    paragraph: (index) => () => {
      const marked = [make('b', '', `${index}`), ' is done, with a ', make('i', '', 'short')];
      column.append(
        make('p', '', 'Step ', ...marked, ' note on ', make('code', '', `part-${index}`), '.'),
      );
    },
    form: (count) => () => {
      const echo = span('a');
      column.append(echo, ...Array.from({length: count}, (_, index) => field(index)));
      column.oninput = ({target}) => (echo.textContent = target.value);
    },
    type: (text) => keystroke(container, text),
    productCard: () => () => {
      const lines = ['Folds flat and boils half a litre.', '$39.00'].map((line) =>
        make('p', '', line),
      );
      column.append(
        make(
          'div',
          '',
          make('h3', '', 'Travel kettle'),
          ...lines,
          make('button', '', 'Add to cart'),
        ),
      );
    },
    remove: () => () => column.remove(),
    chat: (count) => add(Array.from({length: count}, (_, index) => rows(1, `Reply ${index}`)[0])),
  };
}
