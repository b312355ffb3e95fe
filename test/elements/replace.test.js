import {expect} from 'chai';
import {html} from 'lit';
import * as z from 'zod/mini';
import {action, defineCatalog, defineComponent} from '../../dist/a2ui-catalog.js';
import {extendedCatalog} from '../../dist/a2ui-extended.js';
import {focused, mount, until} from '../support/dom.js';
import {button, call, column, component, field, surface, text} from '../support/messages.js';

const having = (options) => ({catalogs: [defineCatalog({extends: extendedCatalog, ...options})]});

const render = ({props}) =>
  html`<button class="ours" data-variant=${props.variant} @click=${props.action}>${props.child}</button>`;

function mountButton(container, first) {
  const own = container.appendChild(document.createElement('button'));
  function update({props}) {
    Object.assign(own, {className: 'ours', onclick: () => props.action()});
    own.dataset.variant = props.variant;
    if (own.firstChild !== props.child) own.replaceChildren(props.child);
  }
  update(first);
  return {update, unmount: () => own.remove()};
}

class OwnButton extends HTMLElement {
  constructor() {
    super();
    const own = Object.assign(document.createElement('button'), {className: 'ours'});
    own.append(document.createElement('slot'));
    this.attachShadow({mode: 'open'}).append(own);
  }

  set variant(variant) {
    this.shadowRoot.firstChild.dataset.variant = variant;
  }
}

const WAYS = {
  render: {render},
  mount: {mount: mountButton},
  element: {element: {tag: OwnButton, events: {click: 'action'}}},
  load: {load: async () => ({default: {render}})},
};
const variantsIn = (ui) => ui.all('.ours').map(({dataset}) => dataset.variant);

for (const [way, Button] of Object.entries(WAYS)) {
  describe(`a Button replaced with ${way}`, () => {
    const replaced = having({replace: {Button}});

    it('is pressed by Enter in a field, unless its checks hold it back', async () => {
      const checks = [{condition: call('required', {value: {path: '/name'}})}];
      const send = button('send', 'Send', {variant: 'primary', checks});
      const ui = await mount(
        surface([column('root', ['name', 'send']), field('name', '/name'), ...send]),
        replaced,
      );
      expect(variantsIn(ui)).to.deep.equal(['primary']);
      await ui.click(ui.find('input'));
      await ui.press('Enter');
      expect(ui.actions).to.deep.equal([]);
      await ui.type('Ada');
      await ui.press('Enter');
      expect(ui.actions.map(({name}) => name)).to.deep.equal(['send']);
      expect(ui.errors).to.deep.equal([]);
    });

    it("is in a Table's rows and in the question that an action asks", async () => {
      const drop = {event: {name: 'drop', context: {id: {path: 'id'}}}, confirm: {title: 'Sure?'}};
      const rowActions = [{label: 'Drop', action: drop}];
      const ui = await mount(
        surface([component('root', 'Table', {rows: {path: '/rows'}, rowActions})], {
          rows: [{id: 'a'}, {id: 'b'}],
        }),
        replaced,
      );
      expect(variantsIn(ui)).to.deep.equal(['borderless', 'borderless']);
      await ui.click(ui.all('.ours')[1]);
      await until(() => focused().dataset.variant === 'default');
      expect(ui.text()).to.contain('Confirm');
      await ui.click(ui.find('.ours[data-variant=primary]'));
      await until(() => ui.actions.length && ui.byId('root').children.length === 2);
      expect(ui.actions.map(({context}) => context.id)).to.deep.equal(['b']);
      expect(ui.errors).to.deep.equal([]);
    });
  });
}

describe('a replaced component', () => {
  it('keeps the checks and the Enter key of a field', async () => {
    const TextField = {
      render: ({set, errors}) =>
        html`<input @input=${({target}) => set('value', target.value)} />${errors}`,
    };
    const ui = await mount(
      surface([
        column('root', ['zip', 'send']),
        field('zip', '/zip', {validationRegexp: '\\d+'}),
        ...button('send', 'Send', {variant: 'primary'}),
      ]),
      having({replace: {TextField}}),
    );
    await ui.click(ui.find('input'));
    await ui.type('x');
    expect(ui.text()).to.contain('not valid');
    expect((await ui.view.validate('s')).valid).to.equal(false);
    await ui.press('Backspace', '1', 'Enter');
    expect(ui.actions.map(({name}) => name)).to.deep.equal(['send']);
  });

  it('shows for its aliases too', async () => {
    const Text = {render: ({props}) => `${props.variant}: ${props.text}`};
    const ui = await mount(
      surface([component('root', 'Heading', {text: 'Hello'})]),
      having({replace: {Text}}),
    );
    expect(ui.text()).to.equal('h2: Hello');
  });
});

describe('a component that is a schema alone', () => {
  const Go = defineComponent({
    name: 'Go',
    props: z.object({action: action()}),
    traits: {button: true, submits: () => true},
  });
  const messages = surface([
    column('root', ['hint', 'name', 'go']),
    text('hint', 'Hello'),
    field('name', '/name'),
    component('go', 'Go', {action: {event: {name: 'go'}}}),
  ]);

  it('says so if the page has not dressed it, and the rest shows', async () => {
    const ui = await mount(messages, having({components: [Go]}));
    expect(ui.text()).to.contain('Hello');
    expect(ui.errors.map(({componentId}) => componentId)).to.deep.equal(['go']);
    expect(ui.errors[0].message).to.contain('"replace"');
  });

  it('has its traits once it is dressed', async () => {
    const [shared] = having({components: [Go]}).catalogs;
    const ui = await mount(
      messages,
      having({extends: shared, replace: {Go: {render: () => 'Go'}}}),
    );
    await ui.click(ui.find('input'));
    await ui.press('Enter');
    expect(ui.actions.map(({name}) => name)).to.deep.equal(['go']);
  });
});

describe("the context of a host's component", () => {
  it('has state that is saved, libraries, icons, buttons and warnings', async () => {
    let loads = 0;
    const library = async () => ({double: (n) => n * 2, loads: ++loads});
    const Doubler = defineComponent({
      name: 'Doubler',
      props: z.object({}),
      render({state, need, icon, button, warn}) {
        const count = state.get('count') ?? 0;
        warn('Not like that.');
        return html`${icon('check')}${button({label: 'More', onPress: () => state.set('count', count + 1)})}
          <output>${need(library, 'doubling')?.double(count)}</output>`;
      },
    });
    const own = having({components: [Doubler]});
    const ui = await mount(surface([component('root', 'Doubler')]), own);
    await ui.click(ui.find('button'));
    expect(ui.find('output').textContent).to.equal('2');
    expect(ui.find('svg path').getAttribute('d')).to.match(/^m/i);
    expect(ui.errors.map(({severity, message}) => [severity, message])).to.deep.equal([
      ['warning', 'Not like that.'],
    ]);
    const other = await mount([], own);
    other.view.client.load(ui.view.client.save());
    await other.view.whenSettled();
    expect([other.find('output').textContent, loads]).to.deep.equal(['2', 1]);
  });
});
