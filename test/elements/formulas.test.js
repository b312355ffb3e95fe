import {expect} from 'chai';
import {defineCatalog, defineFunction} from '../../dist/a2ui-catalog.js';
import {extendedCatalog} from '../../dist/a2ui-extended.js';
import {app, block} from '../support/app.js';
import {focused, frame, until} from '../support/dom.js';
import {textOf} from '../support/flat-tree.js';
import {write} from '../support/messages.js';

const TASKS = `$/tasks = [
  {title: "Ask", kind: "call", hours: 3, done: false},
  {title: "Buy", kind: "shop", hours: 1, done: true},
  {title: "Cook", kind: "call", hours: 2, done: false}
]`;
const column = (ui, key) => ui.data('/tasks').map((task) => task[key]);

describe('an app from one reply', () => {
  it('a to-do list adds, ticks, filters and removes', async () => {
    const ui = await app(`${TASKS}
      $/new = ""
      open = filter($/tasks, !$done)
      root = Column([
        TextField("New", $/new),
        Button(Text("Add"), "primary", [append($/tasks, {title: $/new, done: false}), set($/new, "")], disabled=!required($/new)),
        List(_template(open, Row([CheckBox($title, $done), IconButton("delete", "Delete " + $title, _, remove($))]))),
        Text(count(open) + " of " + count($/tasks) + " left"),
        Button(Text("Clear"), _, remove($/tasks, $done))
      ])`);
    await ui.tap('Add');
    expect(ui.text()).to.include('2 of 3 left');
    await ui.enter('New', 'Dust');
    await ui.press('Enter');
    expect([ui.input('New').value, column(ui, 'title').at(-1)]).to.eql(['', 'Dust']);
    await ui.click(ui.input('Cook'));
    expect([column(ui, 'done'), ui.input('Cook')]).to.eql([[false, true, true, false], undefined]);
    await ui.tap('Delete Dust');
    expect(ui.text()).to.include('1 of 3 left');
    await ui.tap('Clear');
    expect([column(ui, 'title'), ui.actions, ui.errors]).to.eql([['Ask'], [], []]);
  });

  it("a cart's total follows each key, and is what an event sends", async () => {
    const ui = await app(`
      $/cart = [{name: "Tea", price: 4.1, count: 1}, {name: "Jam", price: 0.1, count: 2}]
      total = sum($/cart, $price * $count)
      root = Column([
        Column(_template($/cart, Row([TextField($name, $count, variant="number"), Text(formatCurrency($price * $count, "USD"))]))),
        Text("Total " + formatCurrency(total, "USD")),
        Button(Text("Order"), _, Event("order", {total: total}))
      ])`);
    expect(ui.texts()).to.eql(['$4.10', '$0.20', 'Total $4.30', 'Order']);
    await ui.enter('Tea', '');
    expect(ui.texts()).to.eql(['–', '$0.20', 'Total $0.20', 'Order']);
    await ui.type('3');
    expect([ui.texts(), ui.actions]).to.eql([['$12.30', '$0.20', 'Total $12.50', 'Order'], []]);
    await ui.tap('Order');
    expect([ui.actions[0].context, ui.errors]).to.eql([{total: 12.5}, []]);
  });

  it('a mortgage calculator follows its slider, down to a rate of 0', async () => {
    const ui = await app(`
      $/loan = 360000
      $/rate = 6.5
      monthly = $/rate / 1200
      payment = monthly == 0 ? $/loan / 360 : $/loan * monthly / (1 - (1 + monthly) ^ -360)
      root = Column([
        Slider("Rate", 0, 10, $/rate, 20),
        Text(formatCurrency(payment, "USD")),
        Table(map(range(1, 2), {year: $, paid: round(payment * 12 * $)}))
      ])`);
    expect(ui.texts()).to.eql(['$2,275.44']);
    ui.find('input').focus();
    await ui.press('Home');
    expect(ui.texts()).to.eql(['$1,000.00']);
    expect(ui.all('td').map(textOf)).to.eql(['1', '12000', '2', '24000']);
    expect([ui.actions, ui.errors]).to.eql([[], []]);
  });
});

describe('rows of a worked-out list', () => {
  const editing = (list) =>
    app(`${TASKS}
      root = Column([Column(_template(${list}, TextField($title, $hours))), TextField("Other", $/other)])`);
  const labels = (ui) => ui.all('label').map(textOf).slice(0, -1);

  it('write to the source, and keep the focus when they move', async () => {
    const ui = await editing('take(sort($/tasks, $hours), 3)');
    const input = ui.input('Buy');
    await ui.enter('Buy', '90');
    expect(labels(ui)).to.eql(['Cook', 'Ask', 'Buy']);
    expect([column(ui, 'hours'), focused() === input]).to.eql([[3, '90', 2], true]);
  });

  it('stay while they are typed in, and go when the user leaves', async () => {
    const ui = await editing('filter($/tasks, $hours > 1)');
    await ui.enter('Ask', '0.5');
    expect([labels(ui), column(ui, 'hours')[0]]).to.eql([['Ask', 'Cook'], '0.5']);
    await ui.click(ui.input('Other'));
    expect([labels(ui), focused() === ui.input('Other')]).to.eql([['Cook'], true]);
  });

  it('write through a group, which they can read', async () => {
    const ui = await app(`${TASKS}
      root = Column(_template(groupBy($/tasks, $kind), Column([
        Text($key + " " + sum($items, $hours)),
        Column(_template($items, Row([
          TextField(outer($key) + " " + index(), $hours),
          IconButton("delete", "Delete " + $title, _, remove($))
        ])))
      ])))`);
    await ui.enter('call 1', '15');
    expect([ui.texts(), column(ui, 'hours')]).to.eql([
      ['call 18', 'shop 1'],
      [3, 1, '15'],
    ]);
    await ui.tap('Delete Ask');
    expect([ui.texts(), ui.errors]).to.eql([['shop 1', 'call 15'], []]);
  });

  it('write through find', async () => {
    const ui = await app(`${TASKS}
      root = TextField("Hours", find($/tasks, $title == "Cook").hours)`);
    await ui.enter('Hours', '7');
    expect([column(ui, 'hours'), ui.errors]).to.eql([[3, 1, '7'], []]);
  });

  it('are read-only if map has made them, with a warning', async () => {
    const ui = await editing('map($/tasks, {title: $title, hours: $hours})');
    await ui.enter('Ask', '9');
    expect([ui.input('Ask').value, column(ui, 'hours')]).to.eql(['3', [3, 1, 2]]);
    expect(ui.errors.map(({severity}) => severity)).to.eql(['warning']);
  });

  it("are items for a Table's actions", async () => {
    const ui = await app(`${TASKS}
      root = Table(sort(filter($/tasks, !$done), $hours), rowActions=[
        {label: "More", action: set($hours, $hours + 0.5)},
        {label: "Drop", action: [confirm("Drop " + $title + "?"), remove($)]}
      ])`);
    await ui.tap('More', 0);
    expect(column(ui, 'hours')).to.eql([3, 1, 2.5]);
    await ui.tap('Drop', 1);
    expect(textOf(ui.find('dialog'))).to.include('Drop Ask?');
    await ui.answer('confirm');
    await until(() => ui.data('/tasks').length === 2);
    expect([column(ui, 'title'), ui.errors]).to.eql([['Buy', 'Cook'], []]);
  });
});

describe('steps', () => {
  const going = (steps, more = '', properties = {}) =>
    app(
      `${TASKS}
      $/n = 1
      root = Column([${more} Button(Text("Go"), _, ${steps})])`,
      properties,
    );

  it('each see what the one before wrote', async () => {
    const ui = await going(`[
      set($/n, $/n + 1),
      update($/tasks, {hours: $hours * $/n}, !$done),
      Event("saved", {hours: sum($/tasks, $hours)}),
      notify("Now " + $/n)
    ]`);
    await ui.tap('Go');
    await until(() => ui.told() === 'Now 2');
    expect([column(ui, 'hours'), ui.actions[0].context]).to.eql([[6, 1, 4], {hours: 11}]);
  });

  it("wait for a host's function, and stop and tell the user if it fails", async () => {
    const calls = [];
    const book = defineFunction({
      name: 'book',
      args: {type: 'object', properties: {}},
      run: () => new Promise((resolve, reject) => calls.push({resolve, reject})),
    });
    const catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions: [book]})];
    const ui = await going('[set($/booking, book()), set($/n, $/n + 1)]', '', {catalogs});
    await ui.tap('Go');
    await ui.tap('Go');
    expect([calls.length, ui.data('/n')]).to.eql([1, 1]);
    calls[0].resolve('B7');
    await until(() => ui.data('/n') === 2);
    await ui.tap('Go');
    calls[1].reject(new Error('No rooms'));
    await until(() => ui.told());
    expect([ui.data('/booking'), ui.data('/n'), ui.errors.length]).to.eql(['B7', 2, 1]);
  });

  it('still read a row that one of them has removed, and write nothing to it', async () => {
    const ui = await app(`${TASKS}
      root = List(_template($/tasks, Button(Text($title), _, [remove($), set($done, 1), notify("Removed " + $title)])))`);
    await ui.tap('Buy');
    await until(() => ui.told());
    expect([ui.told(), column(ui, 'done'), ui.errors]).to.eql(['Removed Buy', [false, false], []]);
  });

  for (const [step, left, codes = []] of [
    ['remove($/tasks, $)', ['Ask', 'Buy']],
    ['remove($/tasks, index())', ['Ask', 'Buy']],
    ['remove($/tasks, $title == $title)', ['Ask', 'Buy', 'Cook'], ['EXPRESSION_ERROR']],
    ['remove($/tasks, "Cook")', ['Ask', 'Buy', 'Cook'], ['EXPRESSION_ERROR']],
    ['remove($/tasks, 2)', ['Ask', 'Buy', 'Cook'], ['EXPRESSION_ERROR']],
    ['update($/tasks, {title: "Eat"}, $)', ['Ask', 'Buy', 'Eat']],
  ])
    it(`do not take ${step} to mean every item`, async () => {
      const ui = await app(`${TASKS}
        root = List(_template(sort($/tasks, $hours), Button(Text($title), _, ${step})))`);
      await ui.tap('Cook');
      expect([column(ui, 'title'), ui.codes()]).to.eql([left, codes]);
    });

  it("remove a row's value from another list", async () => {
    const ui = await app(`$/chosen = ["b", "a"]
      root = List(_template(["a", "b"], Button(Text($), _, remove($/chosen, $))))`);
    await ui.tap('a');
    expect([ui.data('/chosen'), ui.errors]).to.eql([['b'], []]);
  });

  it('stop at a question that is declined', async () => {
    const ui = await going('[confirm("Sure?", "It is for good."), set($/n, 2)]');
    await ui.tap('Go');
    expect(textOf(ui.find('dialog'))).to.include('Sure? It is for good.');
    await ui.press('Escape');
    await frame();
    expect([ui.data('/n'), ui.told(), ui.errors]).to.eql([1, '', []]);
  });

  it('after a question, use the items and values of when it opened', async () => {
    const ui = await going(
      '[confirm("Remove " + count($/tasks, $done) + "?"), remove($/tasks, $done), Event("gone", {n: $/n})]',
    );
    await ui.tap('Go');
    await ui.push([
      write('/n', 5),
      write('/tasks', [{title: 'New', done: true}, ...ui.data('/tasks')]),
    ]);
    await ui.answer('confirm');
    await until(() => ui.actions.length);
    expect([column(ui, 'title'), ui.actions[0].context]).to.eql([['New', 'Ask', 'Cook'], {n: 1}]);
  });

  it('stop at validateForm, which moves the focus and skips hidden inputs', async () => {
    const ui = await going(
      '[validateForm(), set($/n, 2)]',
      `TextField("Hidden", $/hidden, ?required, visible=$/n > 5),
       TextField("Age", $/age, ?must($/age >= 18, "Adults only")),`,
    );
    await ui.tap('Go');
    expect([ui.data('/n'), focused() === ui.input('Age')]).to.eql([1, true]);
    expect(ui.text()).to.include('Adults only');
    await ui.type('18');
    await ui.tap('Go');
    expect([ui.data('/n'), ui.errors]).to.eql([2, []]);
  });

  it('write nothing if a value fails', async () => {
    const ui = await going('[set($/n, sum($/tasks, $title)), set($/later, 1)]');
    await ui.tap('Go');
    expect([ui.data('/n'), ui.data('/later'), ui.codes()]).to.eql([
      1,
      undefined,
      ['EXPRESSION_ERROR'],
    ]);
    await until(() => ui.told() === 'That did not work.');
  });

  it('do not run in a read-only view', async () => {
    const ui = await going('set($/n, 2)', '', {readonly: true});
    await ui.tap('Go');
    expect(ui.data('/n')).to.equal(1);
  });

  it('are saved, and their formulas work after loading', async () => {
    const ui = await going('set($/n, $/n * 3)', 'Text("n+1 is " + ($/n + 1)),');
    await ui.tap('Go');
    const saved = JSON.stringify(ui.view.client.save());
    await ui.tap('Go');
    ui.view.client.load(JSON.parse(saved));
    await ui.view.whenSettled();
    expect(ui.text()).to.include('n+1 is 4');
    await ui.tap('Go');
    expect([ui.texts()[0], ui.errors]).to.eql(['n+1 is 10', []]);
  });
});

describe('the rules of the host', () => {
  async function under(policy, text) {
    const ui = await app('root = Card(body)\nbody = Text("")', {policy});
    ui.view.push(write('/', {plan: 'pro', pin: 4711, rows: [{name: 'A', pin: 4711}]}), {
      trusted: true,
    });
    await ui.push(block(text));
    return ui;
  }

  it('stop a step that would write locked data, and those after it', async () => {
    for (const step of [
      'set($/plan, "free")',
      'append($/rows, {})',
      'remove($/rows, true)',
      'update($/rows, {name: "B"})',
    ]) {
      const ui = await under(
        {data: {'/plan': 'read-only', '/rows/**': 'read-only'}},
        `body = Button(Text("Go"), _, [${step}, set($/after, 1)])`,
      );
      const before = ui.data();
      if (ui.button('Go')) await ui.tap('Go');
      expect([ui.data(), ui.codes()], step).to.eql([before, ['POLICY_VIOLATION']]);
      ui.view.remove();
    }
  });

  it('let no formula show, copy or send hidden data', async () => {
    const ui = await under(
      {data: {'/pin': 'hidden', '/rows/*/pin': 'hidden'}},
      `all = [$/pin + 0, sum($/rows, $pin), count(search($/rows, "4711")), $/rows, map($/rows, $pin)]
      body = Column([
        Text(join(all)),
        Column(_template(filter($/rows, true), Text("Pin " + $pin))),
        Button(Text("Go"), _, [set($/copy, all), Event("go", {all: all, copy: $/copy})])
      ])`,
    );
    await ui.tap('Go');
    expect(ui.actions[0].context.all).to.eql([null, 0, 0, [{name: 'A'}], [null]]);
    expect(JSON.stringify([ui.text(), ui.actions, ui.data('/copy')])).to.not.include('4711');
  });

  it('keep the hidden keys of the items that a step leaves', async () => {
    const ui = await under(
      {data: {'/rows/*/pin': 'hidden'}},
      'body = Button(Text("Go"), _, update($/rows, {name: "B"}))',
    );
    await ui.tap('Go');
    expect(ui.data('/rows/0/pin')).to.equal(4711);
  });

  it('refuse map over range inside itself, and the rest shows', async () => {
    const ui = await app(`root = Column([
      Text(count(map(range(1, 9999), map(range(1, 9999), map(range(1, 9999), 1))))), Text("Rest")])`);
    expect([ui.texts(), ui.codes()]).to.eql([['–', 'Rest'], ['LIMIT_EXCEEDED']]);
  });

  it("hold a name's new formula for review, and undo it", async () => {
    const ui = await app('$/n = 2\ntotal = $/n * 2\nroot = Text(total)');
    await ui.set({review: true});
    await ui.push(block('total = $/n * 10'));
    await ui.answer('accept');
    expect(ui.texts()).to.eql(['20']);
    ui.view.undo();
    await ui.view.whenSettled();
    expect([ui.texts(), ui.errors]).to.eql([['4'], []]);
  });
});

describe('disabled', () => {
  const INPUTS = {
    TextField: '"A", $/v',
    CheckBox: '"A", $/v',
    Switch: '"A", $/v',
    Slider: '"A", 0, 9, $/v',
    DateTimeInput: '$/v, true',
    ChoicePicker: 'options=[{label: "A", value: "a"}], value=$/v',
    ToggleGroup: '[{label: "A", value: "a"}], $/v',
    Button: 'Text("A"), _, set($/v, 1)',
    IconButton: '"add", "A", _, set($/v, 1)',
  };
  for (const [type, args] of Object.entries(INPUTS))
    it(`stops a ${type}, says so, and follows its formula`, async () => {
      const ui = await app(`$/n = 0\nroot = ${type}(${args}, disabled=$/n < 1)`);
      const control = () => ui.find('input, button, select');
      const isOff = () => !!ui.find(':disabled, [aria-disabled=true], [readonly]');
      await ui.click(control());
      await ui.type('1');
      expect([ui.data('/v'), isOff()]).to.eql([undefined, true]);
      await ui.push(write('/n', 1));
      expect([isOff(), ui.errors]).to.eql([false, []]);
    });
});
