import {expect} from 'chai';
import {defineCatalog, defineComponent, defineFunction} from '../../dist/a2ui-catalog.js';
import {defineMutation, defineQuery} from '../../dist/a2ui-data.js';
import {extendedCatalog} from '../../dist/a2ui-extended.js';
import {withAgent} from '../support/agent-calls.js';
import {app, block} from '../support/app.js';
import {frame, until} from '../support/dom.js';
import {CATALOGS, text, write} from '../support/messages.js';

const object = (properties, required) => ({type: 'object', properties, required});
const ROWS = [
  {id: 'a', amount: 10},
  {id: 'b', amount: 5},
];

/** A page whose host answers each call only when the test says so. */
async function withHost(text, {query, mutation, components, ...properties} = {}) {
  const calls = {rows: [], approve: [], other: []};
  const held = (name) => (args, context) =>
    new Promise((resolve, reject) => calls[name].push({args, resolve, reject, ...context}));
  const functions = [
    defineQuery({name: 'rows', args: object({q: {type: 'string'}}), run: held('rows'), ...query}),
    defineQuery({name: 'other', args: object({id: {type: 'string'}}, ['id']), run: held('other')}),
    defineMutation({
      name: 'approve',
      args: object({ids: {type: 'array', items: {type: 'string'}}}, ['ids']),
      run: held('approve'),
      ...mutation,
    }),
  ];
  const catalogs = [
    defineCatalog({id: 'urn:app', extends: extendedCatalog, functions, components}),
  ];
  const ui = await app(text, {catalogs, ...properties});
  const settle = (how) => async (name, index, value) => {
    await until(() => calls[name][index]);
    calls[name][index][how](value);
    await frame();
    await ui.view.whenSettled();
  };
  await frame();
  return Object.assign(ui, {
    calls,
    give: settle('resolve'),
    fail: settle('reject'),
    freshness: (id) => ui.byId(id).getAttribute('data-freshness'),
  });
}

const TOTAL = `$/q = ""
  found = rows(q=$/q)
  total = Text("Total " + sum(found, $amount))
  root = Column([
    TextField("Find", $/q),
    total,
    Text(count(rows(q=$/q))),
    Text("None", visible=count(found) == 0),
    Button(Text("All"), _, [set($/done, approve(map(found, $id))), notify("Left " + count(found))]),
    Button(Text("Again"), _, refresh())
  ])`;

describe('a query', () => {
  it('is made once for equal calls, and shows no 0 until it answers', async () => {
    const ui = await withHost(TOTAL);
    expect([ui.calls.rows.length, ui.freshness('total')]).to.eql([1, 'loading']);
    expect(ui.byId('total').ariaBusy).to.equal('true');
    expect(ui.text()).to.not.match(/0|None/);
    await ui.give('rows', 0, ROWS);
    expect(ui.text()).to.include('Total 15 2');
    expect([ui.byId('total').ariaBusy, ui.calls.rows.length, ui.errors]).to.eql([null, 1, []]);
  });

  it('starts while the reply streams, once its arguments are whole', async () => {
    const ui = await withHost('');
    ui.view.clear();
    await ui.write('<a2ui>\nsurface("s")\nfound = rows(q="op');
    await frame();
    expect(ui.calls.rows).to.eql([]);
    await ui.write('en")\nroot = Column([Text("Soon');
    await ui.give('rows', 0, ROWS);
    await ui.write('"), Text(count(found))])\n</a2ui>');
    await ui.end();
    await frame();
    expect([ui.text(), ui.calls.rows.map(({args}) => args)]).to.eql(['Soon 2', [{q: 'open'}]]);
  });

  it('waits for a required argument and for another query', async () => {
    const ui = await withHost(
      'root = Column([Text(other(id=$/id)), Text(other(id=find(rows(), true).id))])',
    );
    expect(ui.calls.other).to.eql([]);
    await ui.give('rows', 0, ROWS);
    await ui.give('other', 0, 'About a');
    expect([ui.text(), ui.calls.other.length, ui.errors]).to.eql(['About a', 1, []]);
  });

  it('waits for a pause in typing, keeps the old answer, and aborts the old call', async () => {
    const ui = await withHost(TOTAL);
    await ui.give('rows', 0, ROWS);
    await ui.enter('Find', 'abc');
    expect([ui.texts()[0], ui.freshness('total')]).to.eql(['Total 15', 'busy']);
    await until(() => ui.calls.rows.at(-1).args.q === 'abc');
    const old = ui.calls.rows.length - 1;
    expect(old).to.be.below(3);
    await ui.type('d');
    await ui.give('rows', old + 1, [ROWS[1]]);
    expect(ui.calls.rows[old].signal.aborted).to.equal(true);
    await ui.give('rows', old, ROWS);
    expect([ui.texts()[0], ui.freshness('total'), ui.errors]).to.eql(['Total 5', null, []]);
  });

  it('fails once, with a Retry button, and marks an answer that stays as old', async () => {
    const ui = await withHost(TOTAL);
    await ui.fail('rows', 0, new Error('HTTP 500'));
    expect([ui.all('[part=data-failure]').length, ui.freshness('total')]).to.eql([1, 'failed']);
    expect(ui.errors.map(({message}) => message)).to.eql(['The query rows failed. HTTP 500']);
    expect(getComputedStyle(ui.byId('total'), '::after').content).to.equal('"–"');
    await ui.tap('Retry');
    expect([ui.find('[part=data-failure]'), ui.freshness('total')]).to.eql([undefined, 'loading']);
    await ui.give('rows', 1, ROWS);
    await ui.tap('Again');
    expect(ui.freshness('total')).to.equal('busy');
    await ui.fail('rows', 2, new Error('HTTP 500'));
    expect([ui.texts()[0], ui.freshness('total'), ui.errors.length]).to.eql(['Total 15', 'old', 2]);
    expect(ui.text()).to.include('out of date');
  });

  it('still fails once after it has left the screen while loading', async () => {
    const ui = await withHost(
      'found = rows()\nroot = Column([Text(count(found)), Text(count(rows()), visible=$/more)])',
    );
    const {parentNode} = ui.view;
    ui.view.remove();
    await until(() => ui.calls.rows[0].signal.aborted);
    parentNode.append(ui.view);
    await ui.push(write('/more', true));
    await ui.fail('rows', 1, new Error('HTTP 500'));
    await until(() => ui.button('Retry'));
    expect([ui.calls.rows.length, ui.errors.length]).to.eql([2, 1]);
  });

  for (const step of ['refresh(found)', 'refresh(rows())', 'refresh("rows")', 'refresh("found")'])
    it(`runs again on ${step}, also after a failure`, async () => {
      const ui = await withHost(TOTAL.replace('refresh()', step));
      await ui.fail('rows', 0, new Error('HTTP 500'));
      await ui.tap('Again');
      await ui.give('rows', 1, ROWS);
      expect([ui.texts()[0], ui.errors.length]).to.eql(['Total 15', 1]);
    });

  it('runs again on invalidate, also in its first run', async () => {
    const ui = await withHost(TOTAL);
    void ui.view.client.invalidate('other');
    await frame();
    expect(ui.calls.rows.length).to.equal(1);
    const done = ui.view.client.invalidate('rows');
    await ui.give('rows', 1, [ROWS[0]]);
    await ui.give('rows', 0, ROWS);
    await done;
    expect([ui.texts()[0], ui.freshness('total'), ui.errors]).to.eql(['Total 10', null, []]);
  });

  it('runs every refreshMs without a flicker, and only while it is on screen', async () => {
    const ui = await withHost(TOTAL, {query: {refreshMs: 30}});
    await ui.give('rows', 0, ROWS);
    await until(() => ui.calls.rows[1]);
    expect(ui.freshness('total')).to.equal(null);
    await ui.give('rows', 1, []);
    expect(ui.text()).to.include('Total 0 0 None');
    await until(() => ui.calls.rows[2]);
    ui.view.remove();
    await until(() => ui.calls.rows[2].signal.aborted);
    for (let count = 0; count < 6; count++) await frame();
    expect(ui.calls.rows.length).to.equal(3);
  });

  it('is not saved, and is asked anew after a load', async () => {
    const ui = await withHost(TOTAL);
    await ui.give('rows', 0, [{id: 'private', amount: 1}]);
    const saved = ui.view.client.save();
    expect(JSON.stringify([saved, ui.data()])).to.not.include('private');
    ui.view.client.load(saved);
    await until(() => ui.calls.rows.length > 1);
    await frame();
    await ui.give('rows', ui.calls.rows.length - 1, ROWS);
    expect([ui.texts()[0], ui.errors]).to.eql(['Total 15', []]);
  });

  it('tells the host where its result does not fit', async () => {
    const returns = {type: 'array', items: object({id: {}, amount: {type: 'number'}}, ['amount'])};
    const ui = await withHost(TOTAL, {query: {returns}});
    await ui.give('rows', 0, [{amount: 1}, {amount: '2'}]);
    expect(ui.errors.map(({message}) => message)).to.eql([
      'The result of rows does not fit its "returns" at /1/amount. It must be of type number.',
    ]);
  });

  it('in each of many rows is held to the limits, with one error', async () => {
    const ui = await withHost('root = Column(_template(range(1, 60), Text(other(id="n" + $))))', {
      policy: {limits: {queriesAtOnce: 2, queriesPerMinute: 3}},
    });
    expect(ui.calls.other.length).to.equal(2);
    for (const index of [0, 1, 2]) await ui.give('other', index, 'Here');
    expect([ui.calls.other.length, ui.codes()]).to.eql([3, ['LIMIT_EXCEEDED']]);
  });

  it("reaches a host's component as it is, with its freshness", async () => {
    const seen = [];
    const Rows = defineComponent({
      name: 'Rows',
      props: object({all: {}, some: {}}),
      render: ({props, freshness}) => void seen.push({...props, freshness}),
    });
    const ui = await withHost('root = Rows(rows(), filter(rows(), $amount < 9))', {
      components: [Rows],
    });
    expect([seen[0].freshness, ui.byId('root').dataset.placeholder]).to.eql(['loading', 'box']);
    await ui.give('rows', 0, ROWS);
    const {all, some, freshness} = seen.at(-1);
    expect([all === ROWS, some[0] === ROWS[1], freshness]).to.eql([true, true, undefined]);
  });

  it('keeps the room of a Chart and a Text, and says "No data" only of an empty answer', async () => {
    const ui = await withHost(
      'root = Column([Text(count(rows()), "h2"), Chart("bar", map(rows(), {label: $id, value: $amount}))])',
    );
    const {height} = ui.box('root');
    expect(ui.text()).to.not.include('No data');
    await ui.give('rows', 0, ROWS);
    expect(ui.box('root').height).to.be.closeTo(height, 1);
    void ui.view.client.invalidate();
    await ui.give('rows', 1, []);
    expect(ui.text()).to.include('No data');
  });

  it('that only an action reads is fetched by the press', async () => {
    const ui = await withHost('root = Button(Text("Go"), _, Event("go", {n: count(rows())}))');
    expect(ui.calls.rows).to.eql([]);
    await ui.tap('Go');
    await ui.give('rows', 0, ROWS);
    expect(ui.actions.map(({context}) => context)).to.eql([{n: 2}]);
  });
});

describe('a mutation', () => {
  it('runs once for a press, keeps its result, and later steps read the new answers', async () => {
    const ui = await withHost(TOTAL);
    await ui.give('rows', 0, ROWS);
    await ui.tap('All');
    await ui.tap('All');
    await ui.give('approve', 0, {count: 2});
    await ui.give('rows', 1, []);
    await until(() => ui.told());
    expect(ui.calls.approve.map(({args}) => args)).to.eql([{ids: ['a', 'b']}]);
    expect([ui.data('/done'), ui.told(), ui.errors]).to.eql([{count: 2}, 'Left 0', []]);
  });

  it('runs again only the queries that it names', async () => {
    const ui = await withHost(TOTAL, {mutation: {invalidates: ['other']}});
    await ui.give('rows', 0, ROWS);
    await ui.tap('All');
    await ui.give('approve', 0, true);
    await until(() => ui.told());
    expect(ui.calls.rows.length).to.equal(1);
  });

  it('does not run while a value that it needs is loading, old or failed', async () => {
    const ui = await withHost(TOTAL);
    await ui.tap('All');
    await until(() => ui.told().includes('still loading'));
    await ui.give('rows', 0, ROWS);
    await ui.push(write('/q', 'new'));
    await ui.tap('All');
    await ui.fail('rows', 1, new Error('No'));
    await ui.tap('All');
    await until(() => ui.told().includes('could not be loaded'));
    expect([ui.calls.approve, ui.errors.length]).to.eql([[], 1]);
  });

  it('is not retried after a failure, which stops the steps and is told', async () => {
    const ui = await withHost(TOTAL);
    await ui.give('rows', 0, ROWS);
    await ui.tap('All');
    await ui.fail('approve', 0, new Error('No'));
    await until(() => ui.told() === 'That did not work.');
    expect([ui.calls.approve.length, ui.data('/done'), ui.codes()]).to.eql([
      1,
      undefined,
      ['EXECUTION_ERROR'],
    ]);
  });

  it("asks the host's question, and does not run if that is declined", async () => {
    const confirm = ({ids}) => `Approve ${ids.length}?`;
    const ui = await withHost(TOTAL, {mutation: {confirm}});
    await ui.give('rows', 0, ROWS);
    await ui.tap('All');
    expect(ui.text()).to.include('Approve 2?');
    await ui.press('Escape');
    await until(() => !ui.find('dialog'));
    expect([ui.calls.approve, ui.data('/done'), ui.errors]).to.eql([[], undefined, []]);
    await ui.tap('All');
    await ui.answer('confirm');
    await until(() => ui.calls.approve.length === 1);
  });

  it("reads its Table's row, also after the new answer has dropped that", async () => {
    const ui = await withHost(
      'root = Table(rows(), rowActions=[{label: "Yes", action: [approve([$id]), notify("Approved " + $id)]}])',
    );
    await ui.give('rows', 0, ROWS);
    await ui.tap('Yes', 1);
    await ui.give('approve', 0, true);
    await ui.give('rows', 1, [ROWS[0]]);
    await until(() => ui.told());
    expect([ui.calls.approve[0].args, ui.told(), ui.errors]).to.eql([
      {ids: ['b']},
      'Approved b',
      [],
    ]);
  });

  const NO_PRESS = {
    'a binding': 'Text(approve(["a"]))',
    'a name': 'Text(done)\ndone = approve(["a"])',
    'a check': 'TextField("F", $/f, ?must(approve(["a"]), "No"))',
    'a condition': 'Text("A", visible=approve(["a"]))',
    'a focus event': 'Watch(TextField("F", $/f), onFocus=approve(["a"]))',
    'a watcher': 'Watch(TextField("F", $/f), watchers=[{value: $/f, action: approve(["a"])}])',
    'each item': 'Button(Text("B"), _, set($/r, map(["a", "b"], approve([$]))))',
    'an argument that fails its schema': 'Button(Text("B"), _, approve($/absent))',
  };
  for (const [place, text] of Object.entries(NO_PRESS))
    it(`does not run from ${place}`, async () => {
      const ui = await withHost(`root = ${text}`);
      await ui.click(ui.find('input, button') ?? ui.view);
      await ui.type('x');
      await frame();
      expect([ui.calls.approve, ui.errors.length > 0]).to.eql([[], true]);
    });

  it('does not run in a read-only view, or against the policy', async () => {
    for (const rule of [{readonly: true}, {policy: {functions: {deny: ['approve']}}}]) {
      const ui = await withHost('root = Card(go)\ngo = Button(Text("Go"), _, notify("A"))', rule);
      await ui.push(block('go = Button(Text("Go"), _, approve(["a"]))'));
      await ui.tap('Go');
      expect(ui.calls.approve).to.eql([]);
      ui.view.remove();
    }
  });
});

it("an agent's function that has a formula's name still goes to the agent", async () => {
  const search = {'@call': 'search', args: {query: 'tea'}};
  const args = object({query: {type: 'string'}});
  const functions = [defineFunction({name: 'search', args})];
  const own = defineCatalog({id: CATALOGS['1.0'], extends: extendedCatalog, functions});
  for (const properties of [{}, {catalogs: [own]}]) {
    const ui = await withAgent([text('root', search)], {}, properties);
    await until(() => ui.calls.length);
    await ui.answer(0, {value: 'Found'});
    expect([ui.text(), ui.codes()]).to.eql(['Found', []]);
  }
});

it('with no run, both kinds go to the agent, under the same rules', async () => {
  const functions = [defineQuery({name: 'rows'}), defineMutation({name: 'approve'})];
  const catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions})];
  const ui = await withAgent(undefined, {}, {catalogs});
  await ui.push(
    block(`found = rows()
      root = Column([Text(count(found)), Text(sum(found, $amount)), Button(Text("Go"), _, approve())])`),
  );
  await until(() => ui.calls.length);
  await ui.answer(0, {value: ROWS});
  expect([ui.text(), ui.names()]).to.eql(['2 15 Go', ['rows']]);
  await ui.click(ui.find('button'));
  await ui.answer(1, {value: true});
  await until(() => ui.calls.length === 3);
  await ui.answer(2, {value: []});
  expect([ui.text(), ui.names(), ui.errors]).to.eql(['0 0 Go', ['rows', 'approve', 'rows'], []]);
});
