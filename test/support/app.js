import {mount} from './dom.js';
import {textOf} from './flat-tree.js';

export const block = (text) => `<a2ui>\nsurface("s")\n${text}\n</a2ui>`;

/** Shows a block of Express, and finds its controls by their labels. */
export async function app(text, properties) {
  const ui = await mount(block(text), properties);
  const labelled = (selector, label) =>
    ui
      .all(selector)
      .filter((each) =>
        [each.ariaLabel, ...[each, ...(each.labels ?? [])].map(textOf)].includes(label),
      );
  return Object.assign(ui, {
    button: (label, index = 0) => labelled('button', label)[index],
    input: (label, index = 0) => labelled('input', label)[index],
    tap: (label, index) => ui.click(ui.button(label, index)),
    async enter(label, keys, index) {
      await ui.click(ui.input(label, index));
      ui.input(label, index).select();
      await (keys ? ui.type(keys) : ui.press('Backspace'));
    },
    texts: () => ui.all('a2ui-text').map(textOf).filter(Boolean),
    answer: (part) => ui.click(ui.find(`[part=${part}]`)),
    told: () => ui.all('[part=toast]').map(textOf).join(),
    codes: () => ui.errors.map(({code}) => code),
  });
}
