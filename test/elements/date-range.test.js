import {expect} from 'chai';
import {app} from '../support/app.js';
import {focused, until} from '../support/dom.js';

const form = (start, end, more = '') =>
  app(`$/stay = {from: "${start}", to: "${end}"}
root = Column([d, Button(Text("Send"), "primary", Event("send", {to: $/stay/to})), Button(Text("Check"), action=[validateForm(), Event("checked")])])
d = DateRange("Stay", $/stay/from, $/stay/to${more})`);
const message = (ui) => ui.part('d', 'messages').textContent;
const day = (ui, number) => ui.all('[part=day]')[number - 1];
const isOpen = (ui) => ui.part('d', 'calendar').matches(':popover-open');
async function typeInto(ui, part, keys) {
  ui.part('d', part).focus();
  await ui.type(keys);
}

describe('DateRange', () => {
  beforeEach(() => (document.body.lang = 'en-US'));
  afterEach(() => document.body.removeAttribute('lang'));

  it('stores the two typed days', async () => {
    const ui = await form('', '');
    await typeInto(ui, 'start', '03032027');
    await typeInto(ui, 'end', '04042027');
    await ui.press('Enter');
    expect(ui.data('/stay')).to.eql({from: '2027-03-03', to: '2027-04-04'});
    expect([ui.actions.length, message(ui), ui.errors]).to.eql([1, '', []]);
  });

  it('keeps an end before the start, says so and does not send it', async () => {
    const ui = await form('2027-03-03', '2027-04-04');
    await typeInto(ui, 'end', '0202');
    expect(message(ui)).to.equal('');
    await ui.tap('Send');
    expect([message(ui), ui.actions]).to.eql(['The end is before the start.', []]);
    expect(ui.part('d', 'end').value).to.equal('2027-02-02');
  });

  it('does not send half a date as none', async () => {
    const ui = await form('2027-03-03', '');
    await typeInto(ui, 'end', '04');
    await ui.tap('Send');
    expect([message(ui), ui.actions]).to.eql(['Enter a valid date.', []]);
  });

  it('names the bound that a day is past', async () => {
    const ui = await form('2027-03-03', '2027-04-04', ', "2027-03-01", "2027-03-31"');
    await ui.tap('Check');
    expect([message(ui), ui.actions]).to.eql(['Choose Mar 31, 2027 or earlier.', []]);
  });

  for (const [start, end] of [
    ['', ''],
    ['2027-03-03', ''],
    ['', '2027-03-03'],
  ])
    it(`applies a check to both ends of "${start}" to "${end}"`, async () => {
      const ui = await form(start, end, ', ?required("When?")');
      await ui.tap('Check');
      expect([message(ui), ui.actions, ui.errors]).to.eql(['When?', [], []]);
      ui.view.setData('s', '/stay', {from: '2027-03-03', to: '2027-03-03'});
      await ui.view.whenSettled();
      await ui.tap('Check');
      expect(ui.actions).to.have.length(1);
    });

  it('takes two presses in the calendar, in either order and within the bounds', async () => {
    const ui = await form('2027-03-10', '2027-03-12', ', "2027-03-05"');
    await ui.tap('Calendar');
    for (const number of [20, 4]) await ui.click(day(ui, number));
    expect(ui.data('/stay/to')).to.equal('2027-03-12');
    await ui.click(day(ui, 6));
    expect([ui.data('/stay'), isOpen(ui)]).to.eql([{from: '2027-03-06', to: '2027-03-20'}, false]);
  });

  it('works the calendar by keyboard, and Escape changes nothing', async () => {
    const ui = await form('2027-01-30', '2027-01-30');
    async function open() {
      ui.button('Calendar').focus();
      await ui.press('Enter');
      await until(() => focused().role === 'gridcell');
    }
    await open();
    await ui.press('ArrowRight', 'Enter', 'PageDown');
    expect(focused().ariaLabel).to.equal('Sunday, February 28, 2027');
    await ui.press('ArrowDown', 'End', 'Space');
    const chosen = {from: '2027-01-31', to: '2027-03-13'};
    expect([ui.data('/stay'), isOpen(ui)]).to.eql([chosen, false]);
    await open();
    await ui.press('Enter', 'Escape');
    expect([ui.data('/stay'), isOpen(ui), focused().ariaLabel]).to.eql([chosen, false, 'Calendar']);
  });
});
