import {expect} from 'chai';
import {defineCatalog, defineFunction} from '../../dist/a2ui-catalog.js';
import {basicCatalog} from '../../dist/a2ui.js';
import {withAgent} from '../support/agent-calls.js';
import {frame} from '../support/dom.js';
import {
  button,
  CATALOGS,
  column,
  create,
  define,
  field,
  remove,
  surface,
  text,
  write,
} from '../support/messages.js';

const at = (name, args = {}) => ({'@call': name, args});
const rate = at('fetchRate', {base: {'@path': '/base'}});
const paying = (context) => button('root', 'Pay', {action: {event: {name: 'pay', context}}});

const doing = (functionCall) => button('root', 'Do', {action: {functionCall}});

/** The basic catalog with functions that only the agent implements. */
const declaring = (functions) => ({
  catalogs: [
    defineCatalog({
      id: CATALOGS['1.0'],
      extends: basicCatalog,
      functions: Object.entries(functions).map(([name, {properties = {}, required, ...rest}]) =>
        defineFunction({name, args: {type: 'object', properties, required}, ...rest}),
      ),
    }),
  ],
});
const fare = {
  required: ['port'],
  properties: {
    port: {type: 'string'},
    deck: {type: 'string', default: 'upper'},
    extras: {type: 'object', properties: {bike: {type: 'boolean', default: false}}},
  },
};

describe('a call to the agent', () => {
  it('is shared by equal calls, whatever their order of keys or way of naming the catalog', async () => {
    const named = {...at('cross', {b: 2, a: 1}), catalogId: CATALOGS['1.0']};
    const ui = await withAgent([
      column('root', ['a', 'b']),
      text('a', at('cross', {a: 1, b: 2})),
      text('b', named),
    ]);
    await ui.answer(0, {value: 7});
    expect([ui.calls.length, ui.calls[0].callFunction.catalogId, ui.text()]).to.eql([
      1,
      CATALOGS['1.0'],
      '7 7',
    ]);
  });

  it('stops the call around it by failing, and goes again with new arguments or a new component', async () => {
    const outer = text('root', at('describe', {rate, label: {'@path': '/label'}}));
    const ui = await withAgent([outer]);
    await ui.fail(0);
    await ui.push(write('/label', 'Other'));
    expect([ui.names(), ui.codes()]).to.eql([['fetchRate'], ['EXPRESSION_ERROR']]);
    await ui.push(define([outer], '1.0'));
    await ui.fail(1);
    await ui.push(write('/base', 'USD'));
    expect(ui.names()).to.eql(['fetchRate', 'fetchRate', 'fetchRate']);
  });

  it('goes in its turn in an event, which is sent with every answer', async () => {
    const ui = await withAgent(paying({rate, stock: at('lookUpStock')}));
    await ui.click(ui.find('button'));
    expect(ui.names()).to.eql(['fetchRate']);
    await ui.answer(0, {value: 2});
    await ui.answer(1, {value: 3});
    expect(ui.actions.map(({context}) => context)).to.eql([{rate: 2, stock: 3}]);
  });

  it('stops its event by failing', async () => {
    const ui = await withAgent(paying({rate, stock: at('lookUpStock')}));
    await ui.click(ui.find('button'));
    await ui.fail(0);
    expect([ui.names(), ui.actions, ui.codes()]).to.eql([['fetchRate'], [], ['EXPRESSION_ERROR']]);
  });

  it('goes with its surface, with no error', async () => {
    const ui = await withAgent(paying({rate, stock: at('lookUpStock')}));
    await ui.click(ui.find('button'));
    await ui.push(remove());
    await frame();
    expect([ui.names(), ui.actions, ui.errors]).to.eql([['fetchRate'], [], []]);
  });

  it('does not fail a check while it waits, and gives the check its own message', async () => {
    const checks = [{condition: at('checkCoupon'), message: 'Not valid'}];
    const ui = await withAgent([field('root', '/code', {value: {'@path': '/code'}, checks})]);
    const failures = async () =>
      (await ui.view.client.validate('s')).errors.map(({message}) => message);
    expect(await failures()).to.eql([]);
    await ui.answer(0, {value: {valid: false, message: 'Expired'}});
    expect(await failures()).to.eql(['Expired']);
  });

  it('is not made for a catalog that the client lacks', async () => {
    const ui = await withAgent([text('root', {...rate, catalogId: 'other'})]);
    expect([ui.calls, ui.codes()]).to.eql([[], ['CATALOG_ERROR']]);
  });

  it('is not made when nothing names a catalog, or before v1.0, or for a system name', async () => {
    const ui = await withAgent();
    await ui.push([create({catalogId: undefined}, '1.0'), define([text('root', rate)], '1.0')]);
    await ui.push([remove(), ...surface([text('root', {call: 'fetchRate', args: {}})])]);
    await ui.push([remove(), ...surface([text('root', at('@nonesuch'))], {}, '1.0')]);
    expect([ui.calls, ui.codes()]).to.eql([
      [],
      ['CATALOG_ERROR', 'EXPRESSION_ERROR', 'EXPRESSION_ERROR'],
    ]);
  });

  it('carries its own catalog and its resolved arguments, and feeds a local function', async () => {
    const other = defineCatalog({id: 'other'});
    const ui = await withAgent(
      [text('root', at('formatString', {value: {...rate, catalogId: 'other'}}))],
      {base: 'EUR'},
      {catalogs: [basicCatalog, other]},
    );
    expect([ui.calls.map(({callFunction}) => callFunction), ui.text()]).to.eql([
      [{...at('fetchRate', {base: 'EUR'}), catalogId: 'other'}],
      '',
    ]);
    await ui.answer(0, {value: 'Steady'});
    expect(ui.text()).to.eql('Steady');
  });

  it('is answered apart for other arguments, and from memory for the same', async () => {
    const of = (id, base) => text(id, at('fetchRate', {base}));
    const ui = await withAgent([column('root', ['a', 'b', 'c']), of('a', 'EUR'), of('b', 'USD')]);
    await ui.answer(1, {value: 1});
    expect(ui.text()).to.eql('1');
    await ui.answer(0, {value: 2});
    await ui.push(define([of('c', 'EUR')], '1.0'));
    expect([ui.calls.length, ui.text()]).to.eql([2, '2 1 2']);
  });

  it('goes together with its siblings, of which one failure is enough', async () => {
    const ui = await withAgent([text('root', at('describe', {rate, stock: at('lookUpStock')}))]);
    expect(ui.names()).to.eql(['fetchRate', 'lookUpStock']);
    await ui.fail(0);
    await ui.answer(1, {value: 3});
    expect([ui.calls.length, ui.codes(), ui.text()]).to.eql([2, ['EXPRESSION_ERROR'], '']);
  });

  it("goes anew for each click, and reports the agent's failure", async () => {
    const ui = await withAgent(doing(at('order', {id: 1})));
    await ui.click(ui.find('button'));
    await ui.answer(0, {value: true});
    await ui.click(ui.find('button'));
    await ui.fail(1);
    expect(ui.errors.map(({code, message}) => [code, message])).to.eql([
      ['EXPRESSION_ERROR', 'Offline'],
    ]);
  });

  it('has the defaults of its schema, at any depth', async () => {
    const shown = text('root', at('fare', {port: 'Oban', extras: {}}));
    const ui = await withAgent([shown], {}, declaring({fare}));
    expect(ui.calls[0].callFunction.args).to.eql({
      port: 'Oban',
      deck: 'upper',
      extras: {bike: false},
    });
  });

  it('is not made with an argument that its schema refuses, nor is the call around it', async () => {
    const shown = text('root', at('describe', {fare: at('fare', {port: 42})}));
    const ui = await withAgent([shown], {}, declaring({fare}));
    expect([ui.calls, ui.codes()]).to.eql([[], ['EXPRESSION_ERROR']]);
    expect(ui.errors[0].message).to.contain('fare: "port" is 42');
  });

  it('is not made with a number that JSON lacks, and no action carries one', async () => {
    const ui = await withAgent([
      column('root', ['a', 'pay']),
      text('a', at('fetchRate', {amount: NaN})),
      ...button('pay', 'Pay', {action: {event: {name: 'pay', context: {sum: [Infinity]}}}}),
    ]);
    expect(ui.errors.map(({code, path}) => [code, path])).to.eql([
      ['EXPRESSION_ERROR', '/components/1/text/args/amount'],
      ['VALIDATION_FAILED', '/components/2/action/event/context/sum/0'],
    ]);
    await ui.click(ui.find('button'));
    expect([ui.calls, ui.actions]).to.eql([[], []]);
  });

  it('follows what its declaration says of callers and clicks', async () => {
    const ui = await withAgent(
      [
        column('root', ['a', 'b', 'do']),
        text('a', at('confirmOrder')),
        text('b', at('auditLog')),
        ...button('do', 'Do', {action: {functionCall: at('confirmOrder')}}),
      ],
      {},
      declaring({
        confirmOrder: {requiresUserActivation: true},
        auditLog: {allowedCallers: 'agentOnly'},
      }),
    );
    expect([ui.calls, ui.codes()]).to.eql([[], ['EXPRESSION_ERROR', 'EXPRESSION_ERROR']]);
    await ui.click(ui.find('button'));
    expect(ui.names()).to.eql(['confirmOrder']);
  });

  for (const [outcome, valid] of [
    [{value: true}, true],
    [{value: false}, false],
    [{value: {valid: true, message: 'Fine'}}, true],
    [{error: {code: 'X', message: 'Offline'}}, false],
  ]) {
    it(`decides a check by ${JSON.stringify(outcome)}`, async () => {
      const checks = [{condition: at('checkCoupon'), message: 'Not valid'}];
      const ui = await withAgent([field('root', '', {value: 'A', checks})]);
      await ui.answer(0, outcome);
      expect((await ui.view.validate('s')).valid).to.equal(valid);
    });
  }

  it('leaves out a userMessage that it answers with null', async () => {
    const ui = await withAgent(
      button('root', 'Go', {action: {event: {name: 'go', userMessage: rate}}}),
    );
    await ui.click(ui.find('button'));
    await ui.answer(0, {value: null});
    expect([ui.actions.map((action) => 'userMessage' in action), ui.errors]).to.eql([[false], []]);
  });

  for (const [name, bad] of Object.entries({
    'a call that lacks an argument': at('regex', {value: 'a'}),
    'a reserved key': {'@nonesuch': 1},
  })) {
    it(`stops an event whose context has ${name}`, async () => {
      const ui = await withAgent(paying({bad}));
      await ui.click(ui.find('button'));
      expect([ui.actions, ui.codes().at(-1)]).to.eql([[], 'EXPRESSION_ERROR']);
    });
  }

  it('must give a string for a userMessage', async () => {
    const ui = await withAgent(
      button('root', 'Go', {action: {event: {name: 'go', userMessage: rate}}}),
    );
    await ui.click(ui.find('button'));
    await ui.answer(0, {value: 42});
    expect([ui.actions, ui.codes()]).to.eql([[], ['INVALID_ACTION']]);
  });

  it('is never made by a format string', async () => {
    const ui = await withAgent([
      text('root', at('formatString', {value: 'Rate: ${fetchRate(id: 7)}'})),
    ]);
    expect([ui.text(), ui.calls, ui.codes()]).to.eql(['Rate:', [], ['EXPRESSION_ERROR']]);
  });
});
