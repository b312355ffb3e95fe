// Specs written for the components of `@json-render/shadcn`.
import {expect} from 'chai';
import {focused, frame, mount} from '../support/dom.js';

const bind = (path) => ({$bindState: path});
const say = (text, visible) => ({type: 'Text', props: {text}, visible});
const tell = (action, path = '/v') => ({action, params: {v: {$state: path}}});
const options = ['a', 'b', 'c'].map((value) => ({label: value.toUpperCase(), value}));
const specOf = (root, state = {}, others = {}) => ({
  surfaceId: 's',
  root: 'root',
  state,
  elements: {root, ...others},
});
const sent = (ui) => ui.actions.map(({name, context}) => `${name} ${context.v}`);
const named = (ui, words) =>
  ui.all('button, summary').find((it) => (it.ariaLabel ?? it.textContent.trim()) === words);

async function shown(...spec) {
  const ui = await mount(specOf(...spec));
  expect(ui.errors).to.eql([]);
  return ui;
}

describe('a json-render spec', () => {
  it('has Tabs that write their value, by click and by arrow', async () => {
    const ui = await shown(
      {
        type: 'Tabs',
        props: {tabs: options, value: bind('/v')},
        on: {change: tell('tab')},
        children: ['a', 'b'],
      },
      {v: 'a'},
      {a: say('Tides', {$state: '/v', eq: 'a'}), b: say('Wind', {$state: '/v', eq: 'b'})},
    );
    expect(ui.text()).to.equal('A B C Tides');
    await ui.click(named(ui, 'B'));
    expect(ui.text()).to.equal('A B C Wind');
    await ui.press('ArrowRight');
    expect([sent(ui), focused().ariaSelected]).to.eql([['tab b', 'tab c'], 'true']);
  });

  for (const type of ['Dialog', 'Drawer']) {
    it(`has a ${type} that follows its path, and writes it on closing`, async () => {
      const ui = await shown(
        {type: 'Stack', children: ['open', 'd']},
        {v: false},
        {
          open: {
            type: 'Button',
            props: {label: 'Erase'},
            on: {press: {action: 'setState', params: {statePath: '/v', value: true}}},
          },
          d: {type, props: {title: 'Sure?', openPath: '/v'}, children: ['t']},
          t: say('For good'),
        },
      );
      for (let round = 0; round < 2; round++) {
        expect(ui.text()).to.equal('Erase');
        await ui.click(ui.find('button'));
        expect([ui.text(), ui.find('dialog').matches(':modal')]).to.eql([
          'Erase Sure? For good',
          true,
        ]);
        await ui.press('Escape');
        await frame();
        expect(ui.data('/v')).to.equal(false);
      }
    });
  }

  it('has an Accordion with one open section, and a Collapsible', async () => {
    const items = [
      {title: 'Pets?', content: 'On a lead'},
      {title: 'Bikes?', content: 'Free'},
    ];
    const ui = await shown(
      {type: 'Stack', children: ['a', 'c']},
      {},
      {
        a: {type: 'Accordion', props: {items, type: null}},
        c: {type: 'Collapsible', props: {title: 'More', defaultOpen: true}, children: ['t']},
        t: say('Inside'),
      },
    );
    const open = () => ui.all('details').map((each) => each.open);
    expect(open()).to.eql([false, false, true]);
    for (const title of ['Pets?', 'Bikes?', 'More']) await ui.click(named(ui, title));
    expect([open(), ui.text()]).to.eql([[false, true, false], 'Pets? Bikes? Free More']);
  });

  it("has an Input's focus, submit and blur, where Enter presses no button besides", async () => {
    const on = {submit: tell('find'), focus: tell('in'), blur: tell('out')};
    const ui = await shown(
      {type: 'Stack', children: ['f', 'b']},
      {v: ''},
      {
        f: {
          type: 'Input',
          props: {label: 'Port', value: bind('/v'), checks: [{type: 'required', message: 'No'}]},
          on,
        },
        b: {type: 'Button', props: {label: 'Go'}},
      },
    );
    await ui.click(ui.find('input'));
    await ui.type('Leith');
    await ui.press('Enter', 'Tab');
    expect([sent(ui), ui.find('input').ariaRequired]).to.eql([
      ['in ', 'find Leith', 'out Leith'],
      'true',
    ]);
  });

  for (const [type, props, start, clicks, end] of [
    ['ToggleGroup', {items: options, value: bind('/v')}, 'a', ['B'], ['b']],
    [
      'ToggleGroup',
      {items: options, type: 'multiple', value: bind('/v')},
      'a',
      ['C', 'A'],
      ['a,c', 'c'],
    ],
    ['ButtonGroup', {buttons: options, selected: bind('/v')}, 'a', ['C'], ['c']],
    ['Toggle', {label: 'Bold', pressed: bind('/v')}, false, ['Bold'], [true]],
    [
      'Pagination',
      {totalPages: 20, page: bind('/v')},
      1,
      ['Previous', 'Next', '20', 'Next'],
      [2, 20],
    ],
    ['DropdownMenu', {label: 'Open', items: options, value: bind('/v')}, '', ['Open', 'B'], ['b']],
  ]) {
    it(`has a ${type} that writes ${end} and then tells of it`, async () => {
      const on = {[type === 'DropdownMenu' ? 'select' : 'change']: tell('did')};
      const ui = await shown({type, props, on}, {v: start});
      for (const name of clicks) await ui.click(named(ui, name));
      expect(sent(ui)).to.eql(end.map((value) => `did ${value}`));
    });
  }

  it('has a menu that works by keyboard', async () => {
    const ui = await shown({
      type: 'DropdownMenu',
      props: {label: 'Open', items: options, value: bind('/v')},
    });
    ui.find('button').focus();
    await ui.press('Enter');
    await ui.press('ArrowUp', 'Enter');
    expect([ui.data('/v'), ui.text(), focused().textContent]).to.eql(['c', 'Open', 'Open']);
  });

  it('has a Tooltip and a Popover', async () => {
    const ui = await shown(
      {type: 'Stack', children: ['t', 'p']},
      {},
      {
        t: {type: 'Tooltip', props: {text: 'Knot', content: '1.85 km/h'}},
        p: {type: 'Popover', props: {trigger: 'Why?', content: 'The tide'}},
      },
    );
    ui.find('button').focus();
    expect(ui.text()).to.equal('Knot 1.85 km/h Why?');
    await ui.press('Tab', 'Enter');
    expect(ui.text()).to.equal('Knot Why? The tide');
  });

  it('has a Grid with its columns, a narrow Card, a Carousel and a dangerous Button', async () => {
    const ui = await shown(
      {type: 'Grid', props: {columns: 2, gap: 'md'}, children: ['a', 'b', 'c', 'd']},
      {rows: [{title: 'Bound'}]},
      {
        a: {type: 'Card', props: {title: 'A', maxWidth: 'sm', centered: true}},
        b: {
          type: 'Carousel',
          props: {items: [{title: 'One', description: null}, {description: 'Two'}]},
        },
        c: {type: 'Carousel', props: {items: {$state: '/rows'}}},
        d: {type: 'Button', props: {label: 'Erase', variant: 'danger'}},
      },
    );
    await ui.set({style: 'width: 780px'});
    expect([ui.text(), ui.box('a').y === ui.box('b').y, ui.box('a').x === ui.box('c').x]).to.eql([
      'A One Two Bound Erase',
      true,
      true,
    ]);
    const [red, green] = getComputedStyle(ui.find('button'))
      .backgroundColor.match(/[\d.]+/g)
      .map(Number);
    expect([ui.part('a', 'card').offsetWidth, red > green * 3]).to.eql([320, true]);
  });

  it('takes null for what it does not use, and steps, shares and first options as they are meant', async () => {
    const elements = {
      a: {type: 'Slider', props: {label: null, min: 10, max: 20, step: 5, value: null}},
      b: {type: 'Progress', props: {value: 1, max: null, label: 'Done'}},
      c: {
        type: 'Radio',
        props: {label: 'Deck', name: 'deck', options: ['Up', 'Down'], value: null, checks: null},
      },
      d: {type: 'Avatar', props: {src: null, name: 'Ada King', size: 'lg'}},
      e: {type: 'Image', props: {src: null, alt: 'Map', width: 90, height: null}},
      f: {type: 'Text', props: {text: 'a*b*c', variant: 'code'}},
      g: {type: 'Table', props: {columns: ['Port'], rows: [['Oban']], caption: null}},
      h: {type: 'Alert', props: {title: 'Note', message: null, type: null}},
      i: {type: 'Badge', props: {text: 'New', variant: null}},
      j: {type: 'Checkbox', props: {label: 'Sure', name: 'j', checked: null}},
    };
    const ui = await shown(
      {
        type: 'Stack',
        props: {direction: null, gap: null, align: null, justify: null},
        children: Object.keys(elements),
      },
      {},
      elements,
    );
    expect([
      ui.find('[type=range]').step,
      ui.find('[type=radio]').checked,
      ui.find('code').textContent,
    ]).to.eql(['5', true, 'a*b*c']);
    expect(ui.text()).to.equal('10 Done 1% Deck Up Down AK a*b*c Port Oban Note New Sure');
  });

  for (const [form, spec] of Object.entries({
    flat: {
      root: 'r',
      elements: {r: {type: 'Stack', children: ['a', 'b']}, a: say('First'), b: say('Second')},
    },
    nested: {type: 'Stack', props: {}, children: [say('First'), say('Second')]},
  })) {
    it(`shows each element of a ${form} spec as it is written`, async () => {
      const ui = await mount();
      const seen = new Set();
      for (const piece of JSON.stringify(spec)
        .match(/.{1,7}/g)
        .slice(0, -1)) {
        await ui.write(piece);
        await ui.view.whenSettled();
        seen.add(ui.text());
      }
      expect([[...seen].slice(0, 2), ui.errors]).to.eql([['', 'First'], []]);
    });
  }
});
