import {deepElements} from './drivers.js';
import {formulas} from './formulas.js';
import {turnAfter} from './long-chat.js';
import {boundProse, chatProse, feed, tokensOf} from './prose.js';
import {queries} from './queries.js';
import {scaling} from './scaling.js';
import {nextFrame, time} from './timing.js';

function has(text) {
  const holds = (node) => node.nodeType === Node.TEXT_NODE && node.data.trim() === text;
  return [...deepElements(document.body)].some((element) =>
    [...element.childNodes, ...(element.shadowRoot?.childNodes ?? [])].some(holds),
  );
}

const shows =
  (text, wanted = true) =>
  () => {
    if (has(text) !== wanted)
      throw new Error(`"${text}" is ${wanted ? 'missing' : 'still there'}.`);
  };

async function prepare(driver, step) {
  await time(driver, step);
  for (let frame = 0; frame < 5; frame++) await nextFrame();
}

/** The median of a small change that is made 15 times. */
async function repeated(change) {
  const results = [];
  for (let round = 0; round < 15; round++) {
    results.push(await change(round));
    await nextFrame();
  }
  const median = (key) => results.map((result) => result[key]).sort((a, b) => a - b)[7];
  return {total: median('total'), script: median('script')};
}

const prose = (show, shape) => async (_, length, container) => {
  const result = await show(container, tokensOf(length, shape));
  shows('Arrived')();
  return result;
};

/** Each takes a driver for a new, empty container, a size, and that container. */
export const workloads = {
  ...scaling,
  turnAfter,
  ...formulas,
  ...queries,
  create: (driver, count) => time(driver, driver.list(count), shows(`Item ${count - 1}`)),
  list: (driver, count) => time(driver, driver.list(count, 'List'), shows('Item 0')),

  picker: (driver, count) => time(driver, driver.picker(count), shows('Port 0')),
  chatProse: prose(chatProse),
  chatParagraph: prose(chatProse, 'paragraph'),
  boundProse: prose(boundProse),
  streamdown: prose(async (container, tokens) => {
    const {take, finish} = (await import('/bench/dist/streamdown.js')).mountProse(container);
    return feed(tokens, take, finish);
  }),

  /** The median over the examples, which are lists of messages. */
  async examples(driver, examples) {
    const times = [];
    for (const messages of examples) times.push((await time(driver, driver.send(messages))).total);
    return {total: times.sort((a, b) => a - b)[times.length >> 1]};
  },

  async change(driver, count) {
    await prepare(driver, driver.list(count));
    return repeated((round) =>
      time(driver, driver.rename(3, `Changed ${round}`), shows(`Changed ${round}`)),
    );
  },

  async replace(driver, count) {
    await prepare(driver, driver.list(count));
    return time(driver, driver.replace(count, 'Other'), shows(`Other ${count - 1}`));
  },

  async append(driver, count) {
    await prepare(driver, driver.list(count));
    return repeated((round) =>
      time(driver, driver.append(count + round), shows(`Added ${count + round}`)),
    );
  },

  async stream(driver, count) {
    await driver.think?.();
    let total = 0;
    for (let index = 0; index < count; index++) {
      const check = index === count - 1 ? shows(`part-${index}`) : undefined;
      total += (await time(driver, driver.paragraph(index), check)).total;
    }
    return {total};
  },

  async keystroke(driver, count) {
    await prepare(driver, driver.form(count));
    return repeated((round) => time(driver, driver.type(`typed${round}`), shows(`typed${round}`)));
  },

  /** Counted from the start of navigation. */
  async cold(driver) {
    return {total: (await time(driver, driver.productCard(), shows('Travel kettle'))).end};
  },

  async remove(driver, count) {
    await prepare(driver, driver.list(count));
    return time(driver, driver.remove(), shows('Item 0', false));
  },

  chat: (driver, count) => time(driver, driver.chat(count), shows(`Reply ${count - 1} 0`)),

  /** The longest that the page could not have answered input while it filled in. */
  async blocking(driver, count) {
    const tasks = [];
    const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
    observer.observe({type: 'longtask'});
    await prepare(driver, driver.list(count));
    observer.disconnect();
    return {total: Math.max(50, ...tasks.map((task) => task.duration))};
  },

  /** The 95th percentile of a frame's work while a List scrolls 100 px a frame. */
  async scroll(driver, count) {
    await prepare(driver, driver.list(count, 'List'));
    const scroller = document.querySelector('a2ui-list').shadowRoot.firstElementChild;
    const step = () => {
      scroller.scrollTop += 100;
      scroller.dispatchEvent(new Event('scroll'));
    };
    const times = [];
    for (let frame = 0; frame < 100; frame++) times.push((await time(driver, step)).total);
    return {total: times.sort((a, b) => a - b)[94]};
  },
};
