import {expect} from 'chai';
import {app} from '../support/app.js';
import {focused, mount, until} from '../support/dom.js';

const FORM = `$/f = {name: "", city: "", note: ""}
root = Column([Steps([
  {title: "Who", child: Column([TextField("Nick", $/f/nick), TextField("Name", $/f/name, ?required("Enter a name"))])},
  {title: "Where", child: TextField("City", $/f/city, ?required("Enter a city"))},
  {title: "Last", child: TextField("Note", $/f/note)}
], Event("done", {f: $/f}), "Send"), Button(Text("Other"), "primary", Event("other"))])`;

const step = (ui) => ui.find('[aria-current=step] .a2ui-step-title').textContent;

async function atLastStep(properties) {
  const ui = await app(FORM, properties);
  await ui.enter('Name', 'Ada');
  await ui.press('Enter', 'Tab');
  await ui.type('Lyon');
  await ui.press('Enter');
  return ui;
}

describe('Steps', () => {
  it("waits for the step's own checks, and goes to the first fault", async () => {
    const ui = await app(FORM);
    await ui.tap('Next');
    expect([step(ui), focused() === ui.input('Name')]).to.eql(['Who', true]);
    expect(ui.text()).to.include('Enter a name');
    await ui.type('Ada');
    await ui.tap('Next');
    expect(focused().ariaLabel).to.equal('Step 2 of 3: Where');
    expect(ui.text()).not.to.include('Enter a city');
  });

  it('goes on with Enter, which neither finishes nor presses a button outside', async () => {
    const ui = await atLastStep();
    await ui.press('Enter', 'Tab', 'Enter', 'Enter');
    expect([step(ui), ui.actions]).to.eql(['Last', []]);
    await ui.tap('Send');
    expect(ui.actions.map(({context}) => context.f)).to.eql([
      {name: 'Ada', city: 'Lyon', note: ''},
    ]);
  });

  it('does not finish on a double click of the last Next', async () => {
    const ui = await atLastStep();
    ui.button('Send').dispatchEvent(new MouseEvent('click', {bubbles: true, detail: 2}));
    expect(ui.actions).to.eql([]);
  });

  it('loses nothing on the way back', async () => {
    const ui = await atLastStep();
    await ui.tap('Back');
    expect([step(ui), ui.input('City').value]).to.eql(['Where', 'Lyon']);
    await ui.click(ui.find('[part~=done] button'));
    expect([step(ui), ui.input('Name').value]).to.eql(['Who', 'Ada']);
  });

  it('checks all steps before it finishes', async () => {
    const ui = await atLastStep();
    ui.view.setData('s', '/f/city', '');
    await ui.tap('Send');
    expect([step(ui), focused() === ui.input('City'), ui.actions]).to.eql(['Where', true, []]);
  });

  it('shows that it is finishing, and does so once', async () => {
    let end;
    const ui = await atLastStep({handlers: {done: () => new Promise((it) => (end = it))}});
    await ui.tap('Send');
    await ui.tap('Send');
    await ui.tap('Back');
    expect([ui.button('Send').ariaBusy, ui.actions.length, step(ui)]).to.eql(['true', 1, 'Last']);
    end();
    await until(() => !ui.button('Send').ariaBusy);
  });

  it('skips a step whose child is not visible, and stays on the open one when that changes', async () => {
    const ui = await app(`$/ship = false
      root = Steps([
        {title: "Order", child: CheckBox("Ship it", $/ship)},
        {title: "Address", child: TextField("City", $/city, ?required("Enter a city"), visible=$/ship)},
        {title: "Pay", child: Text("Card")},
        {title: "Track", child: Text("Parcel", visible=$/ship)}
      ], Event("done"), "Send")`);
    await ui.tap('Next');
    expect(focused().ariaLabel).to.equal('Step 2 of 2: Pay');
    expect(ui.text()).not.to.include('Address');
    await ui.tap('Send');
    expect(ui.actions.length).to.equal(1);
    ui.view.setData('s', '/ship', true);
    await ui.view.whenSettled();
    expect(step(ui)).to.equal('Pay');
    await ui.tap('Back');
    expect(focused().ariaLabel).to.equal('Step 2 of 4: Address');
    ui.view.setData('s', '/ship', false);
    await ui.view.whenSettled();
    expect(step(ui)).to.equal('Pay');
  });

  it('has its step in saved state', async () => {
    const saved = JSON.parse(JSON.stringify((await atLastStep()).view.client.save()));
    const ui = await mount();
    ui.view.client.load(saved);
    await ui.view.whenSettled();
    expect(step(ui)).to.equal('Last');
  });
});
