// Ours against OpenUI. Each workload takes the renderer itself, and not a driver.
import {DASHBOARD, FILTER, ordersOf} from './dashboard-replies.js';
import {deepElements} from './drivers.js';
import {nextFrame, time} from './timing.js';

const TOKENS_A_FRAME = 4;
const QUERIES = ['C', 'Cu', 'Customer 1', 'Customer', 'Customer 2', 'r 3'];

const findAll = (container, selector) =>
  [...deepElements(container)].filter((element) => element.matches(selector));

function shows(container, texts) {
  const shown = findAll(container, '*').map(({textContent}) => textContent.trim());
  const plain = shown.map((text) => text.replaceAll(',', ''));
  return texts.every((text) => plain.includes(String(text)));
}

async function until(isDone) {
  for (let frame = 0; !isDone(); frame++) {
    if (frame > 600) throw new Error('The content has not come.');
    await nextFrame();
  }
}

export const dashboard = {
  /** The runner reads the main thread's time around `streamReply`, which this leaves for it to call. */
  async dashboardStream({mountReply, language}, _, container) {
    const {take, finish} = await mountReply(container);
    const tokens = DASHBOARD[language].match(/[^]{1,4}/g);
    window.streamReply = async () => {
      while (tokens.length) {
        for (const token of tokens.splice(0, TOKENS_A_FRAME)) take(token);
        await nextFrame();
      }
      finish();
      // What a renderer puts off counts too.
      await new Promise((resolve) => setTimeout(resolve, 500));
    };
    window.hasDashboard = () =>
      shows(container, ['$48200', 312, 'Customer 10']) &&
      findAll(container, 'canvas[width], svg [class*=bar]').length > 0;
  },

  /** The median keystroke, until the count, the sum and the ten rows are laid out. */
  async dashboardKey({mountReply, language}, count, container) {
    const orders = ordersOf(count);
    const reply = await mountReply(container, async () => orders);
    reply.take(FILTER[language]);
    reply.finish();
    await until(() => shows(container, [count, 'Customer 10']));
    const [input] = findAll(container, 'input');
    // React takes a value that was set through the element itself for its own, and ignores it.
    const {set} = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
    const totals = [];
    for (const query of [...QUERIES, ...QUERIES, ...QUERIES]) {
      const found = orders.filter(({name}) => name.includes(query));
      const sum = found.reduce((total, {amount}) => total + amount, 0);
      const type = () => {
        set.call(input, query);
        input.dispatchEvent(new InputEvent('input', {bubbles: true, composed: true}));
      };
      const check = () => {
        if (!shows(container, [found.length, sum, found[9].name]))
          throw new Error(`The figures for "${query}" are not shown.`);
      };
      totals.push((await time(reply, type, check)).total);
      await nextFrame();
    }
    return {total: totals.sort((a, b) => a - b)[totals.length >> 1]};
  },
};
