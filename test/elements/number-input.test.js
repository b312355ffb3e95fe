import {expect} from 'chai';
import {app} from '../support/app.js';
import {focused} from '../support/dom.js';

const form = (value, more = '') =>
  app(`$/n = ${value}
$/on = true
root = Column([n, Button(Text("Send"), "primary", Event("send", {n: $/n})), Button(Text("Check"), action=[validateForm(), Event("checked")]), CheckBox("Show", $/on)])
n = NumberInput("Amount", $/n${more}, visible=$/on)`);
const sent = (ui) => ui.actions.map(({context}) => context.n);
const message = (ui) => ui.part('n', 'messages').textContent;

describe('NumberInput', () => {
  afterEach(() => document.body.removeAttribute('lang'));

  it('stores a number, and null when it is empty', async () => {
    const ui = await form(3);
    await ui.enter('Amount', '-12.50');
    expect([ui.input('Amount').value, ui.data('/n')]).to.eql(['-12.50', -12.5]);
    await ui.press('Enter');
    await ui.enter('Amount', '');
    await ui.tap('Send');
    expect(sent(ui)).to.eql([-12.5, null]);
    expect(ui.errors).to.eql([]);
  });

  it('reads the marks of the locale, and then shows how it read them', async () => {
    document.body.lang = 'de';
    const ui = await form(89.9, ', step=0.01');
    expect(ui.input('Amount').value).to.equal('89,90');
    await ui.enter('Amount', '1.234,5');
    await ui.press('Tab');
    expect([ui.input('Amount').value, ui.data('/n')]).to.eql(['1234,50', 1234.5]);
  });

  for (const text of ['1.2.3', '12345678901234567891'])
    it(`keeps "${text}" on show, and sends nothing while it shows`, async () => {
      const ui = await form(3);
      await ui.enter('Amount', text);
      expect(message(ui)).to.equal('');
      await ui.tap('Send');
      await ui.tap('Increase Amount');
      expect([ui.input('Amount').value, message(ui)]).to.eql([text, 'Enter a number.']);
      expect(sent(ui)).to.eql([]);
      await ui.click(ui.input('Show'));
      await ui.tap('Send');
      expect(sent(ui)).to.eql([null]);
    });

  it('shows text from the data, and does not send it', async () => {
    const ui = await form('"many"');
    await ui.tap('Send');
    expect([ui.input('Amount').value, message(ui)]).to.eql(['many', 'Enter a number.']);
    expect([sent(ui), ui.errors.length]).to.eql([[], 1]);
  });

  it('steps without binary noise, as far as its bounds', async () => {
    const ui = await form(0.15, ', 0, 1, 0.1');
    const values = [];
    await ui.tap('Increase Amount');
    expect(focused()).to.equal(ui.input('Amount'));
    for (const key of ['ArrowUp', 'PageUp', 'ArrowUp', 'ArrowDown', 'PageDown']) {
      await ui.press(key);
      values.push(ui.data('/n'));
    }
    expect(values).to.eql([0.3, 1, 1, 0.9, 0]);
    expect(ui.button('Decrease Amount').ariaDisabled).to.equal('true');
  });

  it('keeps a number past a bound, names the bound and fails the form', async () => {
    const ui = await form(null, ', 2, 8');
    await ui.tap('Increase Amount');
    expect(ui.data('/n')).to.equal(2);
    await ui.enter('Amount', '12');
    await ui.tap('Check');
    expect([ui.data('/n'), message(ui), ui.actions]).to.eql([12, 'Enter 8 or less.', []]);
  });

  it('takes 0 as an answer to a required check', async () => {
    const ui = await form(null, ', ?required("How many?")');
    await ui.tap('Check');
    expect(message(ui)).to.equal('How many?');
    await ui.enter('Amount', '0');
    await ui.tap('Check');
    expect(ui.actions).to.have.length(1);
  });
});
