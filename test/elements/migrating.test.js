// What a page brings along from the official renderer.
import {expect} from 'chai';
import {defineCatalog, defineComponent} from '../../dist/a2ui-catalog.js';
import {fromV08Theme} from '../../dist/a2ui-theme-v0_8.js';
import {basicCatalog} from '../../dist/a2ui.js';
import {mount} from '../support/dom.js';
import {button, column, component, surface} from '../support/messages.js';

const props = {
  type: 'object',
  properties: {value: {type: 'number'}, pick: {$ref: 'common_types.json#/$defs/Action'}},
};

async function own(element) {
  const components = [defineComponent({name: 'Dial', props, element})];
  const catalogs = [defineCatalog({id: basicCatalog.id, extends: basicCatalog, components})];
  const pick = {event: {name: 'picked', context: {by: 'agent'}}};
  const ui = await mount(
    surface([component('root', 'Dial', {value: {path: '/v'}, pick})], {v: 1}),
    {catalogs},
  );
  ui.element = ui.byId('root').firstChild.firstChild;
  ui.tell = (type, detail) => ui.element.dispatchEvent(new CustomEvent(type, {detail}));
  ui.sent = () => ui.actions.map(({name, context}) => [name, context]);
  return ui;
}

describe('an element of your own', () => {
  it('may be a class with no tag, and gets its actions as functions', async () => {
    class Dial extends HTMLElement {}
    const ui = await own(Dial);
    ui.element.pick({at: 3});
    expect([ui.element instanceof Dial, ui.element.value, ui.sent()]).to.eql([
      true,
      1,
      [['picked', {at: 3, by: 'agent'}]],
    ]);
  });

  it("keeps an event's detail, for an action and for a value", async () => {
    const ui = await own({
      tag: class extends HTMLElement {},
      events: {chosen: 'pick', turned: 'value'},
    });
    ui.tell('chosen', {at: 2});
    ui.tell('chosen', 'left');
    ui.tell('turned', {value: 7});
    expect([ui.sent().map(([, context]) => context), ui.data('/v')]).to.eql([
      [
        {at: 2, by: 'agent'},
        {detail: 'left', by: 'agent'},
      ],
      7,
    ]);
  });

  it('may send actions as the official v0.8 elements do', async () => {
    const ui = await own(class extends HTMLElement {});
    const context = [{key: 'node', value: {literalString: 'Ada'}}];
    ui.tell('a2uiaction', {action: {...ui.element.pick, context}});
    ui.tell('a2uiaction', {action: {name: 'other', context}});
    expect(ui.sent()).to.eql([
      ['picked', {node: 'Ada', by: 'agent'}],
      ['other', {node: 'Ada'}],
    ]);
  });
});

describe('a v0.8 theme', () => {
  it("gives a Button's label the Button's colour, and an icon its padding outside", async () => {
    const theme = fromV08Theme({
      components: {
        Button: {'color-bgc-p30': true, 'color-c-n100': true},
        Text: {all: {'color-c-p30': true}},
        Icon: {'layout-p-2': true},
      },
      elements: {button: {'color-bgc-s30': true}},
    });
    const icon = component('icon', 'Icon', {name: 'mail'});
    const ui = await mount(surface([column('root', ['go', 'icon']), ...button('go', 'Go'), icon]), {
      theme,
      style: '--p-30: rgb(0, 0, 99); --n-100: white',
    });
    expect([
      getComputedStyle(ui.find('button')).backgroundColor,
      getComputedStyle(ui.find('[part=text]')).color,
      ui.find('svg').getBoundingClientRect().width,
    ]).to.eql(['rgb(0, 0, 99)', 'rgb(255, 255, 255)', 40]);
  });
});
