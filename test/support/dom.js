/* global afterEach */
import {sendKeys, sendMouse} from '@web/test-runner-commands';
import {expect} from 'chai';
import '../../dist/a2ui.js';
import {findAll, textOf} from './flat-tree.js';

afterEach(() => document.body.replaceChildren());

export const frame = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

export async function until(test) {
  for (let tries = 0; tries < 200 && !test(); tries++) await frame();
  expect(!!test(), String(test)).to.equal(true);
}

export function focused() {
  let active = document.activeElement;
  while (active.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
  return active;
}

/** Puts a view on the page, and gives the ways in which a user and a host deal with it. */
export async function mount(messages = [], properties = {}) {
  const view = Object.assign(document.createElement('a2ui-view'), properties);
  document.body.append(view);
  const settling =
    (step) =>
    async (...args) => {
      await step(...args);
      await view.whenSettled();
    };
  const ui = {
    view,
    errors: [],
    actions: [],
    text: () => textOf(view),
    data: (path) => view.getData('s', path),
    byId: (id) => view.querySelector(`[data-a2ui-id="${id}"]`),
    all: (selector) => findAll(view, selector),
    find: (selector) => findAll(view, selector)[0],
    part: (id, name) => findAll(ui.byId(id), `[part~="${name}"]`)[0],
    box: (id) => ui.byId(id).getBoundingClientRect(),
    push: settling((input) => view.push(input)),
    write: settling((chunk) => view.write(chunk)),
    end: settling(() => view.end()),
    set: settling((values) => Object.assign(view, values)),
    type: settling((type) => sendKeys({type})),
    press: settling(async (...keys) => {
      for (const key of keys) {
        const [press, modifier] = key.replace('Space', ' ').split('+').reverse();
        if (modifier) await sendKeys({down: modifier});
        await sendKeys({press});
        if (modifier) await sendKeys({up: modifier});
      }
      await frame();
    }),
    click: settling(async (element) => {
      element.scrollIntoView({block: 'nearest'});
      const {x, y, width, height} = element.getBoundingClientRect();
      await sendMouse({
        type: 'click',
        position: [Math.round(x + width / 2), Math.round(y + height / 2)],
      });
      await frame();
    }),
  };
  view.addEventListener('a2ui-error', ({detail}) => ui.errors.push(detail));
  view.addEventListener('a2ui-action', ({detail}) => ui.actions.push(detail));
  await ui.push(messages);
  return ui;
}
