import {expect} from 'chai';
import {html} from 'lit';
import {defineCatalog, defineComponent} from '../../dist/a2ui-catalog.js';
import {basicCatalog} from '../../dist/a2ui.js';
import {focused, frame, mount} from '../support/dom.js';
import {
  button,
  call,
  column,
  component,
  define,
  field,
  remove,
  surface,
  text,
  write,
} from '../support/messages.js';

const primary = {variant: 'primary'};
const rule = (name, path) => call(name, {value: {path}});
const checked = (id, name = 'required', props = {}) =>
  field(id, `/${id}`, {
    checks: [{condition: rule(name, `/${id}`), message: `Bad ${id}`}],
    ...props,
  });
const names = (ui) => ui.actions.map(({name}) => name);
const focusedId = () => focused().getRootNode().host?.dataset.a2uiId;

async function enterIn(components, data, properties) {
  const ui = await mount(surface(components, data), properties);
  ui.byId('f').focus();
  await ui.type('Leith');
  await ui.press('Enter');
  return ui;
}

describe('Enter in a field', () => {
  const go = button('go', 'Go', {
    ...primary,
    action: {event: {name: 'go', context: {v: {path: '/v'}}}},
  });
  const simple = (props) => [
    column('root', ['f', 'other', 'go']),
    field('f', '/v', props),
    ...button('other', 'Other'),
    ...go,
  ];

  it('presses the one primary button, once', async () => {
    const ui = await enterIn(simple());
    expect(ui.actions.map(({name, context}) => [name, context])).to.eql([['go', {v: 'Leith'}]]);
  });

  it('takes the nearest container that has one, and does nothing if that has two', async () => {
    const rest = [field('f', '/v'), ...go, ...button('far', 'Far', primary)];
    const near = await enterIn([column('root', ['far', 'in']), column('in', ['f', 'go']), ...rest]);
    const both = await enterIn([column('root', ['far', 'f', 'go']), ...rest]);
    expect([names(near), names(both)]).to.eql([['go'], []]);
  });

  it("never presses the button of a list's row from outside it", async () => {
    const rows = column('rows', {componentId: 'go', path: '/rows'});
    const ui = await enterIn([column('root', ['f', 'rows']), field('f', '/v'), rows, ...go], {
      rows: [{}],
    });
    expect(ui.actions).to.eql([]);
  });

  it('does nothing in a long text, in a composition, or if the host says so', async () => {
    const long = await enterIn(simple({variant: 'longText'}));
    const off = await enterIn(simple(), {}, {enterKey: 'ignore'});
    const composing = await mount(surface(simple()));
    for (const details of [{isComposing: true}, {keyCode: 229}])
      composing
        .find('input')
        .dispatchEvent(new KeyboardEvent('keydown', {key: 'Enter', bubbles: true, ...details}));
    expect([long.data('/v'), [long, off, composing].flatMap(names)]).to.eql(['Leith\n', []]);
  });

  it('says why a number that cannot be read is not sent', async () => {
    const ui = await mount(surface(simple({variant: 'number'})));
    ui.byId('f').focus();
    await ui.type('1.2.3');
    await ui.press('Enter');
    expect([ui.actions, ui.text()]).to.eql([[], 'f Enter a number. Other Go']);
  });
});

describe('a form with checks', () => {
  const both = call('and', {values: [rule('email', '/mail'), rule('required', '/word')]});
  const login = async () => {
    const ui = await mount(
      surface([
        column('root', ['mail', 'word', 'go']),
        checked('mail', 'email'),
        checked('word'),
        ...button('go', 'Go', {...primary, checks: [{condition: both, message: 'Fix these'}]}),
      ]),
    );
    ui.byId('mail').focus();
    return ui;
  };

  it('is quiet as Tab goes through to its button, which shows the faults and goes to the first', async () => {
    const ui = await login();
    await ui.press('Tab', 'Tab');
    expect([focusedId(), focused().ariaDisabled, ui.text()]).to.eql(['go', 'true', 'mail word Go']);
    await ui.press('Enter');
    expect([focusedId(), ui.text(), ui.actions]).to.eql([
      'mail',
      'mail Bad mail word Bad word Go Fix these',
      [],
    ]);
    await ui.type('a@b.example');
    await ui.press('Enter');
    expect(focusedId()).to.equal('word');
  });

  it("shows only the edited field's message until then", async () => {
    const ui = await login();
    await ui.type('a');
    expect(ui.text()).to.equal('mail Bad mail word Go');
  });

  it('goes to a field that only the button checks', async () => {
    const checks = [{condition: both}];
    const ui = await mount(
      surface(
        [
          column('root', ['mail', 'word', 'go']),
          field('mail', '/mail'),
          field('word', '/word'),
          ...button('go', 'Go', {checks}),
        ],
        {mail: 'a@b.example'},
      ),
    );
    await ui.click(ui.find('button'));
    expect(focusedId()).to.equal('word');
  });

  it('is untouched again when the agent clears it, and not when it sends it back as it was', async () => {
    const ui = await login();
    await ui.type('a');
    await ui.press('Enter');
    await ui.push(write('/', {mail: 'a', word: ''}));
    expect(ui.text()).to.equal('mail Bad mail word Bad word Go Fix these');
    await ui.push(write('/', {mail: '', word: ''}));
    expect(ui.text()).to.equal('mail word Go');
  });

  it('is untouched again where an id asks something new, and not where it is only sent again', async () => {
    const ui = await login();
    await ui.type('a');
    await ui.push(define([checked('mail', 'email')]));
    expect(ui.text()).to.equal('mail Bad mail word Go');
    await ui.push(define([{...checked('city'), id: 'mail'}]));
    expect(ui.text()).to.equal('city word Go');
  });

  it('tells the browser what is required, and what is an email address', async () => {
    const options = [{label: 'A', value: 'a'}];
    const ui = await mount(
      surface([
        column('root', ['mail', 'word', 'pick', 'tick', 'other']),
        checked('mail', 'email'),
        checked('word'),
        checked('pick', 'required', {component: 'ChoicePicker', options}),
        checked('tick', 'required', {component: 'CheckBox'}),
        {...checked('word'), id: 'other', value: {path: '/other'}},
      ]),
    );
    const required = ui
      .all('[aria-required=true]')
      .map((it) => it.getRootNode().host.dataset.a2uiId);
    expect(required).to.eql(['word', 'pick', 'tick']);
    expect(ui.all('[inputmode=email][autocomplete=email]')).to.eql([ui.find('input')]);
  });
});

describe('when the agent replaces what had focus', () => {
  const step = [column('root', ['title', 'f']), text('title', '## Step two'), field('f', '/f')];
  async function pressed(components = [column('root', ['go']), ...button('go', 'Go')]) {
    const ui = await mount(surface(components));
    ui.byId('go').focus();
    return ui;
  }

  for (const [how, change] of Object.entries({
    'with new components': (ui) => ui.push(define(step)),
    'by making the surface anew, a while later': async (ui) => {
      await ui.push(remove());
      await frame();
      await ui.push(surface(step));
    },
  })) {
    it(`${how}, focus goes to what has its place, and that is announced`, async () => {
      const ui = await pressed();
      await change(ui);
      expect(focused().textContent).to.equal('Step two');
      while (!ui.find('.a2ui-unseen[aria-live=polite]').textContent) await frame();
      expect(ui.find('.a2ui-unseen[aria-live]').textContent).to.equal('The content has changed.');
      await ui.press('Tab');
      expect(focusedId()).to.equal('f');
    });
  }

  it('focus stays near a row that is gone', async () => {
    const ui = await pressed([
      column('root', ['a', 'b', 'go', 'c']),
      ...['a', 'b', 'go', 'c'].flatMap((id) => button(id, id)),
    ]);
    await ui.push(define([column('root', ['a', 'b', 'c'])]));
    expect(focusedId()).to.equal('c');
  });

  it('focus that the user has put elsewhere is left alone', async () => {
    const ui = await pressed();
    await ui.push(remove());
    const own = document.body.appendChild(document.createElement('input'));
    own.focus();
    await ui.push(surface(step));
    expect(focused()).to.equal(own);
  });
});

describe('a Modal', () => {
  const modal = (...trigger) =>
    surface([
      component('root', 'Modal', {trigger: 'open', content: 'in'}),
      text('in', 'Inside'),
      ...trigger,
    ]);
  const isHeld = () => getComputedStyle(document.body).overflowY === 'hidden';

  it('holds the page still until it closes or goes', async () => {
    const ui = await mount(modal(...button('open', 'Open')));
    for (const end of [() => ui.press('Escape'), () => ui.push(remove())]) {
      await ui.click(ui.find('button'));
      expect(isHeld()).to.equal(true);
      await end();
      await frame();
      await frame();
      expect([isHeld(), document.body.getAttribute('style')]).to.eql([false, null]);
    }
  });

  const Own = defineComponent({
    name: 'Own',
    props: {type: 'object', properties: {}},
    render: () => html`<button>Open</button>`,
  });
  const action = {event: {name: 'open'}};
  for (const [type, props, catalogs] of [
    ['IconButton', {icon: 'add', action}],
    ['Chip', {label: 'Open', action}],
    ['Chip', {label: 'Open', selected: false}],
    ['Chip', {label: 'Open'}],
    ['Own', {}, [defineCatalog({id: basicCatalog.id, extends: basicCatalog, components: [Own]})]],
  ]) {
    it(`has one button for a trigger ${type} with ${Object.keys(props)}`, async () => {
      const ui = await mount(modal(component('open', type, props)), {catalogs});
      const buttons = ui.all('button, [role=button]').filter((each) => each.checkVisibility());
      expect(buttons).to.have.length(1);
      buttons[0].focus();
      await ui.press('Enter');
      expect(ui.text()).to.contain('Inside');
    });
  }
});

describe('a ChoicePicker with thousands of options', () => {
  const options = Array.from({length: 5000}, (_, at) => ({label: `Port ${at}`, value: `p${at}`}));
  const picker = (v) =>
    mount(
      surface([component('root', 'ChoicePicker', {label: 'Port', options, value: {path: '/v'}})], {
        v,
      }),
    );
  const radios = (ui) => ui.all('[type=radio]');

  it('makes a few, with the chosen one first, and finds any by its filter', async () => {
    const ui = await picker(['p4000']);
    expect([radios(ui).length < 50, radios(ui)[0].value, radios(ui)[0].checked]).to.eql([
      true,
      'p4000',
      true,
    ]);
    ui.byId('root').focus();
    await ui.type('4321');
    await ui.press('ArrowDown', 'Space');
    expect(ui.data('/v')).to.eql(['p4321']);
  });

  it('makes more as the keyboard goes down', async () => {
    const ui = await picker(['p0']);
    radios(ui)[0].focus();
    for (let count = 0; count < 40; count++) await ui.press('ArrowDown');
    expect(ui.data('/v')).to.eql(['p40']);
  });
});
