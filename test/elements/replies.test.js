import {expect} from 'chai';
import {focused, mount, until} from '../support/dom.js';
import {
  button,
  column,
  create,
  define,
  field,
  jsonLines,
  remove,
  surface,
  text,
  write,
} from '../support/messages.js';
import {ledger, partOf, rowsOf} from '../support/rows.js';

const context = {name: {path: '/name'}, sum: {path: '/sum'}};
const form = [
  column('root', ['name', 'sum', 'go']),
  field('name', '/name'),
  text('sum', {path: '/sum'}),
  ...button('go', 'Go', {action: {event: {name: 'go', context}}}),
];
const blank = {name: '', sum: '1000000'};
const upTo = (source, end) => source.slice(0, source.lastIndexOf(end) + end.length);
const nameOf = (ui) => ui.part('name', 'input');
const isMarked = (ui) => !!ui.find('[part=unfinished]');
const codes = (ui) => ui.errors.map(({code}) => code);
const press = (ui) => ui.click(ui.find('button'));
const sent = (ui) => ui.actions.map((action) => action.context);

async function typeInto(ui, input, words) {
  await ui.click(input);
  await ui.type(words);
}

/** Each way of replying gives `begin`, and that gives the means to go on with one reply. */
const CARRIERS = {
  write: (ui) => () => ({say: ui.write, end: ui.end, cut: ui.end}),
  consume: (ui) => () => {
    let source;
    const done = ui.view.consume(new ReadableStream({start: (it) => (source = it)}));
    return {
      async say(chunk) {
        source.enqueue(chunk);
        await until(() => source.desiredSize > 0);
      },
      end: () => (source.close(), done),
      cut: () => (source.error(new DOMException('', 'AbortError')), done),
    };
  },
  'a turn': (ui) => {
    let turn;
    ui.view.transport = {
      send: ({prompt}, link) => prompt && new Promise((end) => (turn = {link, end})),
    };
    return async () => {
      turn = undefined;
      const done = ui.view.send('Hi');
      await until(() => turn);
      const {link, end} = turn;
      return {say: link.say, end: () => (end(), done), cut: () => (ui.view.abort(), done)};
    };
  },
  'a feed': (ui) => {
    let line;
    const open = (link) => ((line = link).connected(), new Promise(() => {}));
    ui.view.transport = {open, send() {}};
    return async () => {
      await ui.view.send('Hi');
      return {say: line.say, end() {}};
    };
  },
};

for (const [name, carrier] of Object.entries(CARRIERS)) {
  describe(`a reply by ${name}`, () => {
    async function start(messages) {
      const ui = await mount(messages);
      const begin = carrier(ui);
      async function reply() {
        const steps = Object.entries(await begin()).map(([key, step]) => [
          key,
          async (input) => {
            await step(Array.isArray(input) ? jsonLines(input) : input);
            await ui.view.whenSettled();
          },
        ]);
        return Object.fromEntries(steps);
      }
      return {ui, reply};
    }

    it('yields to what is typed during it, and the next one does not', async () => {
      const {ui, reply} = await start();
      const first = await reply();
      await first.say([create(), define(form)]);
      await typeInto(ui, nameOf(ui), 'Ada');
      const data = jsonLines([write('/', blank)]);
      await first.say(upTo(data, '"10'));
      expect(nameOf(ui).value).to.equal('Ada');
      await first.say(data.slice(upTo(data, '"10').length));
      await first.say([write('/name', 'Bob')]);
      await first.end();
      ui.view.undo();
      ui.view.undo();
      ui.view.redo();
      ui.view.redo();
      await press(ui);
      expect(sent(ui)).to.eql([{name: 'Ada', sum: '1000000'}]);
      await (await reply()).say([write('/', blank)]);
      expect([nameOf(ui).value, ui.errors]).to.eql(['', []]);
    });

    it('that makes its surface anew puts what was typed into the same item', async () => {
      const {ui, reply} = await start();
      const {say} = await reply();
      await say(ledger(rowsOf('AB')));
      await typeInto(ui, partOf(ui, 'B', 'note', 'input'), 'mine');
      await say([remove(), ...ledger(rowsOf('BCA'))]);
      expect(ui.data('/rows').map(({note}) => note)).to.eql(['mine', '', '']);
    });

    if (name === 'a feed') return;

    it('that is cut in its components stays, marked, and is sent again', async () => {
      const {ui, reply} = await start();
      const whole = jsonLines([create({components: form, dataModel: blank}, '1.0')]).replaceAll(
        '"path"',
        '"@path"',
      );
      const first = await reply();
      await first.say(upTo(whole, '"id":"go",'));
      const input = nameOf(ui);
      await typeInto(ui, input, 'Ad');
      await first.cut();
      await ui.type('a');
      expect([input.value, isMarked(ui)]).to.eql(['Ada', true]);
      ui.errors.length = 0;
      const second = await reply();
      for (const piece of whole.match(/[^]{1,60}/g)) await second.say(piece);
      await second.end();
      expect([focused() === input, isMarked(ui), ui.errors]).to.eql([true, false, []]);
      expect(ui.data()).to.eql({...blank, name: 'Ada'});
    });

    it('that is cut in a string sends no half of it, and says so', async () => {
      const {ui, reply} = await start();
      const messages = [create({sendDataModel: true}), define(form), write('/', blank)];
      const first = await reply();
      await first.say(upTo(jsonLines(messages), '"10'));
      await typeInto(ui, nameOf(ui), 'Ada');
      await first.cut();
      await press(ui);
      await until(() => ui.find('[part=toast]')?.textContent.includes('a value is unfinished'));
      expect([sent(ui), ui.data('/sum'), isMarked(ui)]).to.eql([[], '10', true]);
      expect(ui.view.client.getMetadata().a2uiClientDataModel.surfaces).to.eql({s: {name: 'Ada'}});
      const second = await reply();
      await second.say(messages);
      await second.end();
      await press(ui);
      expect(sent(ui)).to.eql([{name: 'Ada', sum: '1000000'}]);
      expect(codes(ui)).not.to.include('INTEGRITY_ERROR');
    });
  });
}

it('the answer to a press clears the form, also in a stream that never ends', async () => {
  const ui = await mount();
  await ui.write(jsonLines(surface(form, blank)));
  await typeInto(ui, nameOf(ui), 'Ada');
  await press(ui);
  await ui.write(jsonLines([write('/', blank)]));
  expect(nameOf(ui).value).to.equal('');
});

it('what is typed between a press and the first byte of its answer stays', async () => {
  let answer;
  const send = (turn, link) =>
    new Promise((end) => (answer = (messages) => end(link.say(jsonLines(messages)))));
  const ui = await mount(surface(form, blank), {transport: {send}});
  await press(ui);
  await typeInto(ui, nameOf(ui), 'Next');
  answer([write('/', {name: '', sum: '0'})]);
  await until(() => ui.data('/sum') === '0');
  expect(ui.data('/name')).to.equal('Next');
});

it('a reply that hits the token limit keeps its form, and whole messages fill it again', async () => {
  const ui = await mount([], {strings: {unfinished: 'Unfertig'}});
  const content = upTo(jsonLines([create(), define(form)]), '"id":"go",');
  await ui.write({choices: [{delta: {content}}]});
  await typeInto(ui, nameOf(ui), 'Ada');
  await ui.write({choices: [{delta: {}, finish_reason: 'length'}]});
  await ui.end();
  expect(ui.find('[part=unfinished]').textContent).to.equal('Unfertig');
  for (const message of surface(form, blank)) await ui.push(message);
  expect([nameOf(ui).value, isMarked(ui)]).to.eql(['Ada', false]);
  await ui.push(write('/name', 'Later'));
  expect(nameOf(ui).value).to.equal('Later');
});

it('a row that is cut inside its id cannot be sent', async () => {
  const ui = await mount(ledger([]));
  const rows = [
    {name: 'A', id: 'a1'},
    {name: 'B', id: 'b12'},
  ];
  await ui.write(upTo(jsonLines([write('/rows', rows)]), '"b1'));
  await ui.end();
  for (const name of 'BA') await ui.click(partOf(ui, name, 'pay', 'button'));
  expect(sent(ui)).to.eql([{id: 'a1'}]);
});

it('undoing everything and redoing it keeps what was typed, bound or not', async () => {
  const unbound = field('free', '', {value: 'x'});
  const ui = await mount(surface([column('root', ['name', 'free']), form[1], unbound], blank));
  await typeInto(ui, nameOf(ui), 'Ada');
  await typeInto(ui, ui.part('free', 'input'), 'y');
  while (ui.view.undo()) await ui.view.whenSettled();
  while (ui.view.redo()) await ui.view.whenSettled();
  expect(ui.all('input').map(({value}) => value)).to.eql(['Ada', 'xy']);
});

describe('a list that is streamed again', () => {
  const SYNTAXES = {
    JSON: (rows) => jsonLines([write('/rows', rows)]),
    Express: (rows) =>
      `<a2ui>\nsurface("s", update=true)\n$/rows = ${JSON.stringify(rows)}\n</a2ui>`,
  };
  const KINDS = {ids: (row) => row, 'no ids': ({id, ...row}) => row};
  for (const [syntax, print] of Object.entries(SYNTAXES))
    for (const [kind, strip] of Object.entries(KINDS))
      for (const order of [
        ['r1', 'r12', 'r2', 'r120'],
        ['r120', 'r1', 'r12', 'r2'],
      ])
        it(`keeps the focus in its row: ${syntax}, ${kind}, ${order}`, async () => {
          const ui = await mount(ledger(rowsOf(['r1', 'r12', 'r2']).map(strip)));
          const input = partOf(ui, 'r12', 'note', 'input');
          await ui.click(input);
          let typed = '';
          for (const [at, piece] of print(rowsOf(order).map(strip))
            .match(/[^]{1,3}/g)
            .entries()) {
            await ui.write(piece);
            expect(focused() === input).to.equal(true);
            if (at % 20 === 5) await ui.type((typed += 'k').at(-1));
          }
          await ui.end();
          expect(ui.data('/rows').map(({name, note}) => [name, note])).to.eql(
            order.map((name) => [name, name === 'r12' ? typed : '']),
          );
        });
});

it("a review's list and preview follow what the user types", async () => {
  const ui = await mount(surface(form, blank));
  await ui.set({review: true});
  await ui.push(write('/sum', '5'));
  await typeInto(ui, nameOf(ui), 'Ada');
  const panel = () => ui.find('[part=review]');
  await until(() => ui.all('input').every(({value}) => value === 'Ada'));
  expect([ui.all('input').length, panel().querySelectorAll('li').length]).to.eql([2, 1]);
});
