import {expect} from 'chai';
import {focused, mount} from '../support/dom.js';
import {
  button,
  call,
  column,
  component,
  define,
  field,
  oldSurface,
  surface,
  text,
  write,
} from '../support/messages.js';

const value = {path: '/v'};
const options = ['Apple', 'Pear', 'Plum'].map((label) => ({label, value: label.toLowerCase()}));

/** Shows one input bound to `/v`, with focus on its first control. */
async function input(type, props, start) {
  const ui = await mount(
    surface([component('root', type, {label: 'Label', value, ...props})], {v: start}),
  );
  ui.find('input, textarea').focus();
  return ui;
}

describe('TextField', () => {
  it('writes each keystroke, and its readers follow', async () => {
    const ui = await mount(
      surface([column('root', ['f', 'echo']), field('f', '/v'), text('echo', value)]),
    );
    await ui.click(ui.find('label'));
    await ui.type('hi');
    expect([ui.data('/v'), ui.text(), ui.actions]).to.eql(['hi', 'f hi', []]);
  });

  it('has a native control for each variant', async () => {
    for (const [variant, type] of Object.entries({
      shortText: 'text',
      longText: 'textarea',
      obscured: 'password',
      date: 'date',
    })) {
      await input('TextField', {variant, placeholder: 'Hint'});
      expect(focused()).to.include({type, placeholder: 'Hint'});
    }
  });

  it('lets a number be typed in full, and no letter through', async () => {
    const ui = await input('TextField', {variant: 'number'});
    await ui.type('-1.05');
    expect(ui.data('/v')).to.equal('-1.05');
    await ui.type('k');
    expect(ui.data('/v')).to.be.oneOf(['-1.05', '']);
  });

  it('keeps text that has no binding until the agent sends another value', async () => {
    const ui = await input('TextField', {value: ''});
    await ui.type('mine');
    await ui.push(define([component('root', 'TextField', {label: 'New', value: ''})]));
    expect(focused().value).to.equal('mine');
    await ui.push(define([component('root', 'TextField', {label: 'New', value: 'theirs'})]));
    expect(focused().value).to.equal('theirs');
  });

  it('seeds a v0.8 binding once', async () => {
    for (const path of ['/v', 'v']) {
      const messages = oldSurface({
        root: {TextField: {label: {literalString: 'L'}, text: {path, literalString: 'a'}}},
      });
      const ui = await mount(messages);
      expect(ui.data('/v')).to.equal('a');
      await ui.click(ui.find('input'));
      await ui.type('b');
      await ui.push(messages[1]);
      expect(ui.data('/v')).to.equal('ab');
    }
  });

  it('matches validationRegexp in full', async () => {
    const ui = await input('TextField', {validationRegexp: '\\d+'});
    await ui.type('12');
    expect(focused().ariaInvalid).to.equal(null);
    await ui.type('x');
    expect([focused().ariaInvalid, ui.text()]).to.eql(['true', 'Label This value is not valid.']);
  });
});

describe('checks', () => {
  const checks = [{condition: call('length', {value, min: 2}), message: 'Too short'}];
  const form = () =>
    mount(
      surface([
        column('root', ['f', 'go']),
        field('f', '/v', {checks}),
        ...button('go', 'Go', {checks: [{...checks[0], message: 'Not yet'}]}),
      ]),
    );

  it('stay quiet until the form is tried, then are tied to it', async () => {
    const ui = await form();
    const control = ui.find('input');
    expect([ui.text(), control.ariaInvalid]).to.eql(['f Go', null]);
    await ui.click(control);
    await ui.click(ui.find('button'));
    const messages = control.getRootNode().getElementById(control.getAttribute('aria-describedby'));
    expect([messages.textContent, messages.ariaLive, control.ariaInvalid]).to.eql([
      'Too short',
      'polite',
      'true',
    ]);
    expect(ui.text()).to.equal('f Too short Go Not yet');
  });

  it('hold back their button until they pass', async () => {
    const ui = await form();
    await ui.click(ui.find('button'));
    expect([ui.find('button').ariaDisabled, ui.actions]).to.eql(['true', []]);
    await ui.click(ui.find('input'));
    await ui.type('ok');
    await ui.press('Tab', 'Enter', 'Space');
    expect([ui.actions.length, ui.text()]).to.eql([2, 'f Go']);
  });

  it('in v1.0 take results from data, where a warning blocks nothing', async () => {
    const rule = {condition: {'@path': '/result'}, message: 'Fallback'};
    const components = [
      column('root', ['f', 'go']),
      component('f', 'TextField', {label: 'f', '@checks': [rule]}),
      ...button('go', 'Go', {checks: [rule]}),
    ];
    const ui = await mount(
      surface(components, {result: {valid: false, severity: 'warning', message: 'Sure?'}}, '1.0'),
    );
    await ui.click(ui.find('input'));
    await ui.type('a');
    expect([ui.text(), ui.find('input').ariaInvalid, ui.find('button').disabled]).to.eql([
      'f Sure? Go',
      null,
      false,
    ]);
  });
});

describe('CheckBox', () => {
  it('toggles with Space, and follows the data', async () => {
    const ui = await input('CheckBox', {}, false);
    await ui.press('Space');
    expect(ui.data('/v')).to.equal(true);
    await ui.push(write('/v', false));
    expect(focused().checked).to.equal(false);
  });
});

describe('ChoicePicker', () => {
  for (const displayStyle of ['checkbox', 'chips']) {
    it(`as ${displayStyle}, moves a single choice with the arrows`, async () => {
      const ui = await input('ChoicePicker', {options, displayStyle}, 'apple');
      expect(focused()).to.include({type: 'radio', checked: true});
      await ui.press('ArrowDown', 'ArrowDown');
      expect(ui.data('/v')).to.eql(['plum']);
    });

    it(`as ${displayStyle}, toggles several in the order of picking`, async () => {
      const ui = await input(
        'ChoicePicker',
        {options, displayStyle, variant: 'multipleSelection'},
        ['plum'],
      );
      await ui.press('Space', 'Tab', 'Space', 'Tab', 'Space');
      expect(ui.data('/v')).to.eql(['apple', 'pear']);
    });
  }

  it('filters by label, and leaves the selection alone', async () => {
    const ui = await input(
      'ChoicePicker',
      {options, filterable: true, variant: 'multipleSelection'},
      ['apple'],
    );
    await ui.type('PLU');
    expect(ui.text()).to.equal('Label Plum');
    await ui.press('ArrowDown', 'Space', 'Shift+Tab', 'End', 'x');
    expect([ui.data('/v'), ui.text()]).to.eql([['apple', 'plum'], 'Label No matches']);
  });

  it('as MultipleChoice, stops at maxAllowedSelections', async () => {
    const old = options.map((each) => ({...each, label: {literalString: each.label}}));
    for (const [maxAllowedSelections, expected] of [
      [1, ['plum']],
      [2, ['apple', 'pear']],
      [undefined, ['apple', 'pear', 'plum']],
    ]) {
      const ui = await mount(
        oldSurface({
          root: {
            MultipleChoice: {
              selections: value,
              options: old,
              maxAllowedSelections,
              variant: 'chips',
            },
          },
        }),
      );
      for (const chip of ui.all('label')) await ui.click(chip);
      expect([ui.data('/v'), ui.errors]).to.eql([expected, []]);
    }
  });
});

describe('Slider', () => {
  for (const [props, start, expected] of [
    [{min: 2, max: 9}, 3, 4],
    [{max: 1}, 0, 0.01],
    [{max: 10, steps: 4}, 5, 7.5],
  ]) {
    it(`with ${JSON.stringify(props)} steps from ${start} to ${expected}`, async () => {
      const ui = await input('Slider', props, start);
      await ui.press('ArrowRight');
      expect([ui.data('/v'), ui.text()]).to.eql([expected, `Label ${expected}`]);
    });
  }
});

describe('DateTimeInput', () => {
  const start = '2031-03-04T17:05:00Z';

  it('shows the fields as written, within its bounds', async () => {
    await input('DateTimeInput', {min: '2031-01-01', max: '2031-12-31T10:00:00Z'}, start);
    expect(focused()).to.include({
      type: 'date',
      value: '2031-03-04',
      min: '2031-01-01',
      max: '2031-12-31',
    });
    await input('DateTimeInput', {enableTime: true}, start);
    expect(focused()).to.include({type: 'time', value: '17:05'});
  });

  it('keeps the zone through an edit, and writes "" when cleared', async () => {
    const ui = await input('DateTimeInput', {enableDate: true, enableTime: true}, start);
    await ui.press('ArrowUp');
    expect(ui.data('/v')).to.match(/^2031-(04-04|03-05)T17:05:00Z$/);
    await ui.press('Backspace');
    expect(ui.data('/v')).to.equal('');
  });
});

describe('readonly', () => {
  it('keeps everything readable and nothing editable', async () => {
    const components = [
      column('root', ['f', 'c', 'go']),
      field('f', '/v'),
      component('c', 'CheckBox', {label: 'c', value: {path: '/c'}}),
      ...button('go', 'Go'),
    ];
    const ui = await mount(surface(components, {v: 'Kept', c: true}));
    await ui.set({readonly: true});
    await ui.click(ui.find('input'));
    await ui.type('x');
    for (const control of ui.all('[type=checkbox], button')) await ui.click(control);
    expect([ui.data('/'), ui.actions, ui.find('input').value]).to.eql([
      {v: 'Kept', c: true},
      [],
      'Kept',
    ]);
  });
});
