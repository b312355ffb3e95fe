import {expect} from 'chai';
import {frame, mount} from '../support/dom.js';
import {
  button,
  CATALOGS,
  column,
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

async function withAgent(components, data = {base: 'EUR'}) {
  const ui = Object.assign(await mount(), {calls: []});
  ui.view.addEventListener('a2ui-message', ({detail}) =>
    ui.calls.push(detail.message.callAgentFunction),
  );
  ui.names = () => ui.calls.map(({callFunction}) => callFunction['@call']);
  ui.codes = () => ui.errors.map(({code}) => code);
  ui.answer = async (index, outcome) => {
    await ui.push({
      version: '1.0',
      agentFunctionResponse: {functionCallId: ui.calls[index].functionCallId, ...outcome},
    });
    await frame();
  };
  ui.fail = (index) => ui.answer(index, {error: {code: 'X', message: 'Offline'}});
  await ui.push(surface(components, data, '1.0'));
  return ui;
}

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
    expect([ui.calls, ui.codes()]).to.eql([[], ['CATALOG_NOT_FOUND']]);
  });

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
