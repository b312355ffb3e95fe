// What one more turn costs in a chat that has many.
import {nextTask} from './prose.js';
import {nextFrame} from './timing.js';

const TIMED_TURNS = 15;

const formFor = (turn) => ({
  version: '1.0',
  createSurface: {
    surfaceId: `form${turn}`,
    dataModel: {name: '', bike: false},
    components: [
      {id: 'root', component: 'Card', child: 'fields'},
      {id: 'fields', component: 'Column', children: ['name', 'bike', 'book']},
      {id: 'name', component: 'TextField', label: `Name ${turn}`, value: {'@path': '/name'}},
      {id: 'bike', component: 'CheckBox', label: 'I have a bicycle', value: {'@path': '/bike'}},
      {id: 'book', component: 'Button', child: 'label', action: {event: {name: 'book'}}},
      {id: 'label', component: 'Text', text: 'Book'},
    ],
  },
});

/** Two sentences in pieces of 16 characters, and the form in pieces of 128. */
const piecesFor = (turn) => [
  ...`The **ferry** leaves pier ${turn} at *seven*, and takes about an hour. Tell me who is going, and I will book it.\n`.match(
    /[^]{1,16}/g,
  ),
  ...`${JSON.stringify(formFor(turn))}\n`.match(/[^]{1,128}/g),
];

/** The mean time of a turn after `count` others. Each piece of its reply comes in a task of its own, and is laid out. */
export async function turnAfter(_, count, container) {
  await import('/dist/a2ui-agent.js');
  let turn = 0;
  const transport = {
    async send(_turn, link) {
      if (turn < count) return link.say(piecesFor(turn).join(''));
      for (const piece of piecesFor(turn)) {
        link.say(piece);
        await nextTask();
        container.getBoundingClientRect();
      }
    },
  };
  const chat = Object.assign(document.createElement('a2ui-chat'), {transport});
  chat.style.height = '600px';
  container.append(chat);
  async function takeTurn() {
    await chat.send(`Question ${turn}`);
    await chat.view.whenSettled();
    await nextFrame();
    turn++;
  }
  while (turn < count) await takeTurn();
  const start = performance.now();
  while (turn < count + TIMED_TURNS) await takeTurn();
  const total = (performance.now() - start) / TIMED_TURNS;
  const field = chat.querySelector(`[data-a2ui-surface=form${turn - 1}] [data-a2ui-id=name]`);
  if (!(field.getBoundingClientRect().bottom < chat.getBoundingClientRect().bottom))
    throw new Error('The last form is not in view.');
  return {total};
}
