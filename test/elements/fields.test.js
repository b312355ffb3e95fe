// What a field shows is what an action sends.
import {expect} from 'chai';
import {focused, mount, until} from '../support/dom.js';
import {button, column, component, surface, write} from '../support/messages.js';

/** One field bound to `/v`, with focus, and a button that sends it. */
async function form(type, props, start = '') {
  const value = {path: '/v'};
  const action = {event: {name: 'go', context: {v: value}}};
  const components = [
    column('root', ['f', 'go']),
    component('f', type, {value, ...(type !== 'ToggleGroup' && {label: 'Label'}), ...props}),
    ...button('go', 'Send', {variant: 'primary', action}),
  ];
  const ui = await mount(surface(components, {v: start}));
  ui.find('input, textarea')?.focus();
  return Object.assign(ui, {
    send: () => ui.click(ui.all('button').at(-1)),
    sent: () => ui.actions.map(({context}) => context.v),
    message: () => ui.part('f', 'messages').textContent.trim(),
  });
}

describe('a date that cannot be read', () => {
  const DATE = 'Enter a valid date.';
  const both = {enableDate: true, enableTime: true};

  for (const [type, props, keys, message] of [
    ['DateTimeInput', {enableDate: true}, '02302027', DATE],
    ['DateTimeInput', {enableDate: true}, '0315', DATE],
    ['DateTimeInput', {enableTime: true}, '10', 'Enter a valid time.'],
    ['DateTimeInput', both, '03152027', 'Enter a valid date and time.'],
    ['TextField', {variant: 'date'}, '02302027', DATE],
  ]) {
    it(`holds the action back: ${keys} in ${type} ${JSON.stringify(props)}`, async () => {
      const ui = await form(type, props);
      await ui.type(keys);
      expect(ui.message()).to.equal('');
      await ui.send();
      await until(() => ui.message() === message);
      expect([ui.sent(), ui.find('input').ariaInvalid]).to.eql([[], 'true']);
      expect(ui.find('input').validity.badInput).to.equal(true);
    });
  }

  for (const [type, props] of [
    ['DateTimeInput', {enableDate: true}],
    ['TextField', {variant: 'date'}],
  ]) {
    it(`stays in a ${type} when its year has an extra digit`, async () => {
      const ui = await form(type, props);
      await ui.type('031520277');
      await ui.send();
      const shown = ui.find('input').value;
      expect(shown).to.match(/-03-15$/);
      // Not every browser takes the fifth digit.
      const isTooLong = shown.length > 10;
      await until(() => ui.message() === (isTooLong ? DATE : ''));
      expect([ui.sent(), ui.errors]).to.eql([isTooLong ? [] : [shown], []]);
    });
  }

  it('says so on Enter, and goes once it is mended', async () => {
    const ui = await form('DateTimeInput', {enableDate: true});
    await ui.type('0315');
    await ui.press('Enter');
    expect([ui.message(), ui.sent()]).to.eql([DATE, []]);
    await ui.type('2027');
    await ui.send();
    expect([ui.message(), ui.sent()]).to.eql(['', ['2027-03-15']]);
  });

  it('is no fault once every part is cleared', async () => {
    const ui = await form('DateTimeInput', {enableDate: true});
    await ui.type('03');
    await ui.press('ArrowLeft', 'Backspace');
    await ui.send();
    expect([ui.message(), ui.sent()]).to.eql(['', ['']]);
  });

  it('gives way to the agent, and does not come back', async () => {
    const ui = await form('DateTimeInput', {enableDate: true});
    await ui.type('031520277');
    await ui.push(write('/v', '2027-01-02'));
    expect(ui.find('input').value).to.equal('2027-01-02');
    await ui.push(write('/v', ''));
    await ui.send();
    expect([ui.find('input').value, ui.message(), ui.sent()]).to.eql(['', '', ['']]);
  });
});

describe('a Slider', () => {
  for (const props of [
    {min: 0, max: 100, steps: 6},
    {min: 0, max: 1, steps: 3},
    {min: 0.1, max: 0.8, steps: 7},
    {min: -5, max: 5, steps: 11},
    {min: 0, max: 10, steps: 2.5},
    {min: 0, max: 100.25},
  ]) {
    it(`reaches both ends of ${JSON.stringify(props)}`, async () => {
      const ui = await form('Slider', props, props.min);
      await ui.press('End');
      expect([ui.data('/v'), ui.part('f', 'value').textContent]).to.eql([
        props.max,
        `${props.max}`,
      ]);
      await ui.press('Home');
      expect(ui.data('/v')).to.equal(props.min);
    });
  }

  it('stops at each step', async () => {
    const ui = await form('Slider', {max: 100, steps: 6}, 0);
    const stops = [];
    for (let step = 0; step < 6; step++) {
      await ui.press('ArrowRight');
      stops.push(ui.data('/v'));
    }
    expect(stops).to.eql([16.6666666667, 33.3333333333, 50, 66.6666666667, 83.3333333333, 100]);
  });
});

describe('the kind of a text field', () => {
  for (const props of [
    {variant: 'password'},
    {variant: 'Password'},
    {variant: 'secret'},
    {variant: 'new-password'},
    {type: 'password'},
    {variant: 'shortText', inputType: 'password'},
    {obscureText: true},
  ]) {
    it(`is masked with ${JSON.stringify(props)}`, async () => {
      const ui = await form('TextField', props);
      await ui.type('abc');
      expect([focused().type, ui.data('/v')]).to.eql(['password', 'abc']);
    });
  }

  it('is masked by a variant from the data', async () => {
    const root = component('root', 'TextField', {label: 'Code', variant: {path: '/kind'}});
    const ui = await mount(surface([root], {kind: 'password'}));
    expect(ui.find('input').type).to.equal('password');
  });

  it('has the keyboard that its variant names', async () => {
    await form('TextField', {variant: 'phone'});
    expect(focused()).to.include({type: 'text', inputMode: 'tel'});
  });

  for (const [type, expected] of Object.entries({
    email: {inputMode: 'email', autocomplete: 'email'},
    tel: {inputMode: 'tel', autocomplete: 'tel'},
    url: {inputMode: 'url'},
    search: {inputMode: 'search'},
    time: {type: 'time'},
    'datetime-local': {type: 'datetime-local'},
    text: {type: 'text', inputMode: ''},
  })) {
    it(`follows the type ${type} of a json-render Input`, async () => {
      for (const on of [undefined, {submit: {action: 'go'}}]) {
        const root = {type: 'Input', props: {label: 'Label', type}, on};
        const ui = await mount({root: 'root', elements: {root}});
        expect(ui.find('input')).to.include(expected);
        expect(ui.errors).to.eql([]);
      }
    });
  }
});

const optionsOf = (...labels) => labels.map((label) => ({label, value: label}));

describe('the filter of a ChoicePicker', () => {
  for (const [typed, found] of Object.entries({malaga: 'Málaga', TROMSO: 'Tromsø', léi: 'Leith'})) {
    it(`finds ${found} for ${typed}`, async () => {
      const options = optionsOf('Málaga', 'Tromsø', 'Leith');
      const ui = await form('ChoicePicker', {filterable: true, options}, []);
      await ui.type(typed);
      const shown = ui.all('[part~=option]:not([hidden])');
      expect(shown.map((option) => option.textContent.trim())).to.eql([found]);
    });
  }
});

describe('a ToggleGroup with commas in its values', () => {
  async function group(labels, start) {
    const ui = await form('ToggleGroup', {multiple: true, options: optionsOf(...labels)}, start);
    return Object.assign(ui, {
      toggle: (index) => ui.click(ui.all('[part=option]')[index]),
      pressed: () => ui.all('[aria-pressed=true]').map((option) => option.textContent),
    });
  }

  it('presses and releases one', async () => {
    const ui = await group(['Paris, TX', 'Paris', 'Leith'], 'Leith');
    await ui.toggle(0);
    expect([ui.data('/v'), ui.pressed()]).to.eql(['Leith,Paris, TX', ['Paris, TX', 'Leith']]);
    await ui.toggle(0);
    expect([ui.data('/v'), ui.pressed()]).to.eql(['Leith', ['Leith']]);
  });

  it('releases one that is stored twice, and keeps a value that is no option', async () => {
    const ui = await group(['1,5'], '1,5,other,1,5');
    await ui.toggle(0);
    expect(ui.data('/v')).to.equal('other');
  });

  it('does not take two values for a third', async () => {
    const ui = await group(['1', '5', '1,5'], '1');
    await ui.toggle(1);
    expect(ui.pressed()).to.eql(['1', '5']);
  });
});
