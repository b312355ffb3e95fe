import {expect} from 'chai';
import {focused, frame, mount, until} from '../support/dom.js';
import {
  button,
  call,
  column,
  component,
  create,
  define,
  jsonLines,
  remove,
  surface,
  write,
} from '../support/messages.js';
import {drop, ledger, partOf, pay, rowsOf} from '../support/rows.js';

const inputOf = (ui, name) => partOf(ui, name, 'note', 'input');
const notes = (ui) => Object.fromEntries(ui.data('/rows').map(({name, note}) => [name, note]));
const sent = (ui) => ui.actions.map(({name, context: {id, sum}}) => `${name} ${id} ${sum}`);
const names = (count) => Array.from({length: count}, (_, index) => `r${index}`);
const toldOf = (ui, words) => until(() => ui.find('[part=toast]')?.textContent.includes(words));

/** A handler that stays pending until `finish` is called. */
function slow() {
  const waiting = [];
  const handler = () => new Promise((resolve) => waiting.push(resolve));
  async function finish() {
    for (const resolve of waiting.splice(0)) resolve('done');
    await frame();
  }
  return {handler, finish};
}

async function scroll(ui, top) {
  const scroller = ui.part('root', 'scroller');
  scroller.scrollTop = top;
  await frame();
  await ui.view.whenSettled();
}

describe('a row is its item', () => {
  const kinds = {
    'an id': {strip: (row) => row},
    "the template's key": {
      strip: ({id, ...row}) => ({code: id, id: 1, ...row}),
      template: {key: 'code'},
    },
    'nothing but its content': {strip: ({id, ...row}) => row},
  };
  for (const [kind, {strip, template}] of Object.entries(kinds)) {
    it(`keeps its element and focus through inserts and sorts, known by ${kind}`, async () => {
      const ui = await mount(ledger(rowsOf('ABC').map(strip), {template}));
      const input = inputOf(ui, 'B');
      await ui.click(input);
      await ui.type('x');
      await ui.push(write('/rows', [...rowsOf('N').map(strip), ...ui.data('/rows')]));
      await ui.type('y');
      // A change of content, where something else tells the rows apart.
      const change = kind.startsWith('nothing') ? {} : {sum: 11};
      await ui.push(
        write(
          '/rows',
          ui
            .data('/rows')
            .toReversed()
            .map((row) => ({...row, ...change})),
        ),
      );
      await ui.type('z');
      expect(focused()).to.equal(input);
      expect(notes(ui)).to.deep.equal({C: '', B: 'xyz', A: '', N: ''});
      expect(ui.errors).to.deep.equal([]);
    });
  }

  it('follows the data at its new place, also where its old one held the same', async () => {
    const ui = await mount(ledger(rowsOf('AB')));
    await ui.push(write('/rows', rowsOf('BA')));
    await ui.push(write('/rows/0/note', 'of B'));
    expect([inputOf(ui, 'A').value, inputOf(ui, 'B').value]).to.deep.equal(['', 'of B']);
  });

  it('stays while the user edits its id', async () => {
    const ui = await mount(ledger(rowsOf('AB'), {input: {value: {path: 'id'}}}));
    await ui.click(inputOf(ui, 'A'));
    await ui.press('Backspace', 'B', 'x');
    expect(ui.data('/rows').map(({id}) => id)).to.deep.equal(['Bx', 'B']);
  });

  it('takes its draft away with it, and brings it back on undo', async () => {
    const ui = await mount(ledger(rowsOf('ABC'), {input: {variant: 'number'}}));
    await ui.click(inputOf(ui, 'B'));
    await ui.type('12,5-');
    await ui.push(write('/rows', rowsOf('AC')));
    await ui.type('7');
    expect(ui.all('input').map(({value}) => value)).to.deep.equal(['', '']);
    ui.view.undo();
    await ui.view.whenSettled();
    expect(ui.all('input').map(({value}) => value)).to.deep.equal(['', '12,5-', '']);
  });

  it('keeps what was typed in it when a change of order is undone', async () => {
    const ui = await mount(ledger(rowsOf('AB')));
    await ui.push(write('/rows', rowsOf('NAB')));
    await ui.click(inputOf(ui, 'A'));
    await ui.type('mine');
    ui.view.undo();
    expect(notes(ui)).to.deep.equal({A: 'mine', B: ''});
  });

  it('gets its own follow-up, and one that is gone leaves no stump', async () => {
    const {handler, finish} = slow();
    const ui = await mount(ledger(rowsOf('ABC')), {handlers: {pay: handler}});
    for (const name of 'BC') await ui.click(partOf(ui, name, 'pay', 'button'));
    await ui.push(write('/rows', rowsOf('BA')));
    expect(partOf(ui, 'B', 'pay', 'button').ariaBusy).to.equal('true');
    expect(partOf(ui, 'A', 'pay', 'button').ariaBusy).to.equal(null);
    await finish();
    const [b, a] = rowsOf('BA');
    expect(ui.data('/')).to.deep.equal({rows: [{...b, paid: true}, a]});
  });

  it('has the focus again when the list, or its whole surface, is sent anew', async () => {
    const ui = await mount(ledger(rowsOf('ABC')));
    await ui.click(inputOf(ui, 'C'));
    await ui.push(write('/rows', []));
    for (const [index, row] of rowsOf('ABC').entries()) await ui.push(write(`/rows/${index}`, row));
    await ui.type('x');
    expect(notes(ui)).to.deep.equal({A: '', B: '', C: 'x'});
    for (const message of [remove(), ...ledger(rowsOf('CAB').toReversed())]) await ui.push(message);
    await ui.type('y');
    expect(notes(ui)).to.deep.equal({A: '', B: '', C: 'y'});
  });

  it('keeps the focus, in view, when its list grows long enough for a window', async () => {
    const ui = await mount(ledger(rowsOf(names(60))));
    const input = inputOf(ui, 'r50');
    await ui.click(input);
    await ui.push(write('/rows', rowsOf(['new', ...names(600)])));
    await frame();
    await ui.type('x');
    expect(notes(ui).r50).to.equal('x');
    const [box, scroller] = [input, ui.part('root', 'scroller')].map((it) =>
      it.getBoundingClientRect(),
    );
    expect([box.top >= scroller.top, box.bottom <= scroller.bottom + 1]).to.deep.equal([
      true,
      true,
    ]);
  });

  it("keeps its Accordion's open section out of the window, and in saved state", async () => {
    const items = [
      {title: 'First', content: 'One'},
      {title: {path: 'name'}, content: 'Two'},
    ];
    const ui = await mount(
      surface(
        [
          component('root', 'List', {children: {path: '/rows', componentId: 'fold'}}),
          component('fold', 'Accordion', {items}),
        ],
        {rows: rowsOf(names(600))},
      ),
    );
    const openIn = (ui) =>
      ui
        .all('details[open]')
        .map((each) => each.firstElementChild.textContent)
        .join();
    for (const index of [2, 3]) await ui.click(ui.all('summary')[index]);
    focused().blur();
    await scroll(ui, 30_000);
    await until(() => !openIn(ui));
    await ui.push(write('/rows', rowsOf(['new', ...names(600)])));
    await scroll(ui, 0);
    await until(() => openIn(ui) === 'r1');
    // Hosts store this key, so it must keep its meaning.
    const entered = [{surfaceId: 's', key: 'openSections\x1ffold\x1frows\x1f2', value: [1]}];
    const saved = ui.view.client.save();
    expect(saved.entered).to.deep.equal(entered);
    ui.view.remove();
    const other = await mount();
    other.view.client.load({format: 1, messages: saved.messages, entered});
    await until(() => openIn(other) === 'r1');
  });

  it('is still pending after it has scrolled out of the window and back', async () => {
    const {handler, finish} = slow();
    const ui = await mount(ledger(rowsOf(names(600))), {handlers: {pay: handler}});
    await ui.click(partOf(ui, 'r0', 'pay', 'button'));
    focused().blur();
    await scroll(ui, 30_000);
    await until(() => !inputOf(ui, 'r0'));
    await scroll(ui, 0);
    await until(() => inputOf(ui, 'r0'));
    await ui.click(partOf(ui, 'r0', 'pay', 'button'));
    expect(sent(ui)).to.deep.equal(['pay r0 10']);
    await finish();
    expect(partOf(ui, 'r0', 'pay', 'button').ariaBusy).to.equal(null);
  });
});

describe('a question', () => {
  async function asking(name) {
    const ui = await mount(ledger(rowsOf('ABC')));
    await ui.click(partOf(ui, name, 'drop', 'button'));
    return ui;
  }
  const agree = (ui) => ui.click(ui.find('[part=confirm]'));

  it('sends the item and the values that showed when it opened', async () => {
    const ui = await asking('B');
    await ui.push(
      write(
        '/rows',
        rowsOf('CB')
          .map((row) => ({...row, sum: 9000}))
          .toReversed(),
      ),
    );
    await agree(ui);
    await until(() => ui.actions.length);
    expect(sent(ui)).to.deep.equal(['drop B 10']);
  });

  it('sends the data model as it was when it opened, with the changes of its own steps', async () => {
    const steps = [
      call('confirm', {question: 'Pay?'}),
      call('set', {path: '/paid', value: true}),
    ].map((functionCall) => ({functionCall}));
    const event = {name: 'pay'};
    for (const [action, changes] of [
      [{event, confirm: {title: 'Pay?'}}, {}],
      [{functionCall: call('steps', {steps: [...steps, {event}]})}, {paid: true}],
    ]) {
      const ui = await mount([
        create({sendDataModel: true}),
        write('/', {sum: 10}),
        define(button('root', 'Pay', {action})),
      ]);
      await ui.click(ui.find('button'));
      await ui.push(write('/sum', 9000));
      await agree(ui);
      await until(() => ui.actions.length);
      expect(ui.actions[0].metadata.a2uiClientDataModel.surfaces.s).to.deep.equal({
        sum: 10,
        ...changes,
      });
    }
  });

  it('sends no string in the data model that was half written when it opened', async () => {
    const action = {event: {name: 'pay'}, confirm: {title: 'Pay?'}};
    const ui = await mount([
      create({sendDataModel: true}),
      define(button('root', 'Pay', {action})),
    ]);
    const [start, rest] = jsonLines([write('/', {to: 'Ada', sum: '1000'})]).split(/(?<="10)/);
    await ui.write(start);
    await ui.click(ui.find('button'));
    await ui.write(rest);
    await agree(ui);
    await until(() => ui.actions.length);
    expect(ui.actions[0].metadata.a2uiClientDataModel.surfaces.s).to.deep.equal({to: 'Ada'});
  });

  for (const [cause, change] of Object.entries({
    'its item is removed': (ui) => ui.push(write('/rows', rowsOf('AC'))),
    'its surface is deleted': (ui) => ui.push({version: 'v0.9', deleteSurface: {surfaceId: 's'}}),
    'the view becomes read-only': (ui) => ui.set({readonly: true}),
  })) {
    it(`closes, says so and sends nothing when ${cause}`, async () => {
      const ui = await asking('B');
      await change(ui);
      await toldOf(ui, 'nothing was done');
      expect([ui.find('dialog'), ui.actions]).to.deep.equal([undefined, []]);
    });
  }
});

describe("a Table's row action", () => {
  const table = (rows, action, props) =>
    surface([component('root', 'Table', {rows, rowActions: [{label: 'Go', action}], ...props})], {
      rows: rowsOf('ABC'),
      id: 'root',
    });
  const buttons = (ui) => ui.all('[part=action]');

  it('is pending for its own row, and shows it wherever the row moves', async () => {
    const {handler, finish} = slow();
    const ui = await mount(table({path: '/rows'}, pay), {handlers: {pay: handler}});
    for (const index of [0, 0, 1]) await ui.click(buttons(ui)[index]);
    expect(sent(ui)).to.deep.equal(['pay A 10', 'pay B 10']);
    await ui.push(write('/rows', rowsOf('CNBA')));
    expect(buttons(ui).map(({ariaBusy}) => ariaBusy)).to.deep.equal([null, null, 'true', 'true']);
    expect(focused()).to.equal(buttons(ui)[2]);
    await finish();
    expect(ui.data('/rows').map(({paid}) => !!paid)).to.deep.equal([false, false, true, true]);
  });

  it('still shows that it is pending when the Table is sent again', async () => {
    const {handler, finish} = slow();
    const sentWith = (ids) => {
      const rowActions = [drop, pay].map(({event}) => ({label: event.name, action: {event}}));
      return [component('root', 'Table', {rows: rowsOf(ids), rowActions})];
    };
    const ui = await mount(surface(sentWith('A')), {handlers: {pay: handler}});
    const busy = () => buttons(ui).map(({ariaBusy}) => ariaBusy);
    await ui.click(buttons(ui)[1]);
    await ui.push(define(sentWith('NA')));
    expect(busy()).to.deep.equal([null, null, null, 'true']);
    await finish();
    expect(busy()).to.deep.equal([null, null, null, null]);
  });

  it('reads its row also when the rows are a literal or a call', async () => {
    const [{basicCatalog}, {defineCatalog, defineFunction}, {extendedCatalog}] = await Promise.all(
      ['a2ui', 'a2ui-catalog', 'a2ui-extended'].map((name) => import(`../../dist/${name}.js`)),
    );
    const all = defineFunction({
      name: 'all',
      args: {type: 'object', properties: {}},
      run: () => rowsOf('XY'),
    });
    const catalogs = [defineCatalog({extends: extendedCatalog, functions: [all]}), basicCatalog];
    for (const rows of [rowsOf('XY'), call('all', {})]) {
      const ui = await mount(table(rows, {event: pay.event}), {catalogs});
      await ui.click(buttons(ui)[1]);
      expect([sent(ui), ui.errors]).to.deep.equal([['pay Y 10'], []]);
    }
  });

  it('asks about its row, and sends the index that the row then has', async () => {
    const ui = await mount(table({path: '/rows'}, drop, {rowKey: 'name'}));
    await ui.click(buttons(ui)[1]);
    await ui.push(
      write(
        '/rows',
        rowsOf('BC').map((row) => ({...row, id: 0})),
      ),
    );
    await ui.click(ui.find('[part=confirm]'));
    await until(() => ui.actions.length);
    const {id, row, index} = ui.actions[0].context;
    expect([id, row.id, index]).to.deep.equal(['B', 'B', 0]);
  });
});

describe('an upload', () => {
  const file = (name, type = 'text/plain') => new File(['tides'], name, {type});
  async function choose(ui, ...files) {
    const transfer = new DataTransfer();
    for (const each of files) transfer.items.add(each);
    const input = ui.find('input[type=file]');
    input.files = transfer.files;
    input.dispatchEvent(new Event('change'));
    await ui.view.whenSettled();
  }
  const form = (props) =>
    surface([
      column('root', ['papers', 'send']),
      component('papers', 'FileUpload', {value: {path: '/v'}, ...props}),
      ...button('send', 'Send', {action: {event: {name: 'send', context: {v: {path: '/v'}}}}}),
    ]);

  it('holds back the form until it has finished, and says why', async () => {
    const {handler, finish} = slow();
    const ui = await mount(form(), {environment: {upload: handler}});
    await choose(ui, file('a.txt'));
    await ui.click(ui.part('send', 'button'));
    await toldOf(ui, 'upload has finished');
    expect([ui.actions, (await ui.view.validate('s')).valid]).to.deep.equal([[], false]);
    await finish();
    await ui.click(ui.part('send', 'button'));
    expect(ui.actions.map(({context}) => context.v[0].name)).to.deep.equal(['a.txt']);
  });

  it('takes a CSV as Windows types it, but no real Excel file, and no file twice', async () => {
    const ui = await mount(form({accept: 'text/csv', maxFiles: 5}), {
      environment: {upload: async () => 1},
    });
    const excel = 'application/vnd.ms-excel';
    await choose(ui, file('Tides.CSV', excel), file('Tides.CSV', excel), file('book.xls', excel));
    await frame();
    await choose(ui, file('Tides.CSV', excel));
    expect(ui.data('/v').map(({name}) => name)).to.deep.equal(['Tides.CSV']);
    expect(ui.text()).to.contain('added already');
  });

  it('goes on while its row is out of the window, and ends in its item', async () => {
    const {handler, finish} = slow();
    const ui = await mount(
      surface(
        [
          component('root', 'List', {children: {path: '/rows', componentId: 'file'}}),
          component('file', 'FileUpload', {
            label: {path: 'name'},
            value: {path: 'files'},
            action: {event: pay.event},
          }),
        ],
        {rows: rowsOf(names(600))},
      ),
      {environment: {upload: handler}},
    );
    await choose(ui, file('a.txt'));
    await scroll(ui, 30_000);
    await until(() => !ui.find('progress'));
    await ui.push(write('/rows', rowsOf(['new', ...names(600)])));
    await finish();
    expect(ui.data('/rows').flatMap(({id, files}) => (files ? id : []))).to.deep.equal(['r0']);
    expect(sent(ui)).to.deep.equal(['pay r0 10']);
  });
});
