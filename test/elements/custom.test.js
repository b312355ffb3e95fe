import {expect} from 'chai';
import {html} from 'lit';
import * as z from 'zod/mini';
import {
  action,
  child,
  children,
  defineCatalog,
  defineComponent,
  defineFunction,
} from '../../dist/a2ui-catalog.js';
import {basicCatalog} from '../../dist/a2ui.js';
import {withAgent} from '../support/agent-calls.js';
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

const having = (definitions) => ({
  catalogs: [defineCatalog({id: 'urn:test', extends: basicCatalog, ...definitions})],
});

const counter = {
  name: 'Counter',
  props: z.object({
    count: z.number(),
    step: z._default(z.number(), 1),
    body: z.optional(children()),
    done: z.optional(action()),
  }),
};
const implementation = {
  styles: 'b { color: var(--a2ui-color-error) }',
  render: ({props, set, errors}) =>
    html`<button @click=${() => set('count', props.count + props.step)}><b>${props.count}</b></button>${props.body}<button @click=${props.done}>${errors[0] ?? 'Done'}</button>`,
};
const Counter = defineComponent({...counter, ...implementation});

describe("a host's component", () => {
  it('gets resolved props, children, setters, actions, checks and tokens', async () => {
    const count = {path: '/n'};
    const checks = [{condition: call('numeric', {value: count, min: 3}), message: 'More'}];
    const root = component('root', 'Counter', {
      count,
      body: ['t'],
      checks,
      done: {event: {name: 'done', context: {count}}},
    });
    const ui = await mount(
      surface([root, text('t', count)], {n: '2'}),
      having({components: [Counter]}),
    );
    expect([ui.text(), getComputedStyle(ui.find('b')).color, ui.errors]).to.eql([
      '2 2 More',
      'rgb(192, 40, 28)',
      [],
    ]);
    const [add, done] = ui.all('button');
    for (const each of [done, add, done]) await ui.click(each);
    expect([ui.text(), ui.actions.map(({context}) => context)]).to.eql(['3 3 Done', [{count: 3}]]);
  });

  it('keeps an edit that has no binding', async () => {
    const ui = await mount(
      surface([component('root', 'Counter', {count: 1, step: 2})]),
      having({components: [Counter]}),
    );
    await ui.click(ui.find('button'));
    expect(ui.text()).to.equal('3 Done');
  });

  it('keeps its tag when it is defined again', async () => {
    for (const word of ['first', 'second']) {
      const Word = defineComponent({name: 'Word', props: z.object({}), render: () => word});
      const ui = await mount(surface([component('root', 'Word')]), having({components: [Word]}));
      expect([ui.byId('root').localName, ui.text()]).to.eql(['a2ui-word', word]);
    }
  });

  it('may load when it is first shown, and costs only itself if that fails', async () => {
    let loads = 0;
    const components = [
      defineComponent({...counter, load: async () => (loads++, {default: implementation})}),
      defineComponent({...counter, name: 'Lost', load: () => Promise.reject(new Error('offline'))}),
    ];
    const ui = await mount(
      surface([column('root', ['a', 'b', 'c']), text('a', 'A')]),
      having({components}),
    );
    expect(loads).to.equal(0);
    await ui.push(
      define([component('b', 'Counter', {count: 1}), component('c', 'Lost', {count: 1})]),
    );
    expect([ui.text(), loads, ui.errors.map(({code}) => code)]).to.eql([
      'A 1 Done',
      1,
      ['LOAD_FAILED'],
    ]);
  });

  it("may be mounted in the page's DOM, and is kept when it moves", async () => {
    const log = [];
    const Frame = defineComponent({
      name: 'Frame',
      props: z.object({inner: child()}),
      mount(container, {props}) {
        log.push('mount');
        container.appendChild(document.createElement('section')).append(props.inner);
        return {update() {}, unmount: () => log.push('unmount')};
      },
    });
    const ui = await mount(
      surface([component('root', 'Frame', {inner: 'f'}), field('f', '/v')]),
      having({components: [Frame]}),
    );
    await ui.click(ui.find('input'));
    await ui.type('a');
    document.body.append(ui.view);
    await frame();
    expect([
      ui.view.querySelector('section a2ui-text-field') === ui.byId('f'),
      ui.find('input').value,
      log,
    ]).to.eql([true, 'a', ['mount']]);
    await ui.push(remove());
    await frame();
    expect(log).to.eql(['mount', 'unmount']);
  });

  it('may be an existing element, mapped by a table', async () => {
    customElements.define(
      'x-switch',
      class extends HTMLElement {
        constructor() {
          super();
          this.attachShadow({mode: 'open'}).innerHTML = '<slot name="label"></slot>';
          this.onclick = () => {
            this.on = !this.on;
            for (const type of ['x-change', 'x-used']) this.dispatchEvent(new Event(type));
          };
        }
      },
    );
    const Switch = defineComponent({
      name: 'Switch',
      props: z.object({value: z.boolean(), label: child(), used: action()}),
      element: {
        tag: 'x-switch',
        props: {value: 'on'},
        events: {'x-change': 'value', 'x-used': 'used'},
        slots: {label: 'label'},
      },
    });
    const root = component('root', 'Switch', {
      value: {path: '/v'},
      label: 't',
      used: {event: {name: 'used'}},
    });
    const ui = await mount(
      surface([root, text('t', 'Lights')], {v: true}),
      having({components: [Switch]}),
    );
    expect([ui.text(), ui.find('x-switch').on]).to.eql(['Lights', true]);
    await ui.click(ui.byId('t'));
    expect([ui.data('/v'), ui.actions.length]).to.eql([false, 1]);
    await ui.push(write('/v', true));
    expect(ui.find('x-switch').on).to.equal(true);
  });
});

describe('function calls', () => {
  const at = (name, args) => ({'@call': name, args});

  it('go to the agent once, keep the last answer meanwhile, and drop an outdated one', async () => {
    const price = at('lookUpPrice', {item: {'@path': '/item'}});
    const ui = await withAgent(
      [
        column('root', ['a', 'b']),
        text('a', price),
        text('b', at('formatNumber', {value: price, decimals: 1})),
      ],
      {item: 'tea'},
    );
    expect(ui.calls).to.have.length(1);
    expect([ui.calls[0].surfaceId, ui.calls[0].callFunction, ui.text()]).to.eql([
      's',
      {...at('lookUpPrice', {item: 'tea'}), catalogId: basicCatalog.id},
      '',
    ]);
    await ui.answer(0, {value: 3});
    await ui.push(write('/item', 'jam'));
    await ui.push(write('/item', 'egg'));
    expect(ui.text()).to.equal('3 3.0');
    await ui.answer(2, {value: 5});
    await ui.answer(1, {value: 4});
    expect([ui.text(), ui.errors]).to.eql(['5 5.0', []]);
  });

  it("report the agent's error and its silence, but not a deleted surface", async () => {
    const components = [
      column('root', ['a', 'b']),
      text('a', at('first', {})),
      text('b', at('second', {})),
    ];
    const ui = await withAgent(components, {}, {policy: {limits: {agentCallMs: 400}}});
    await ui.answer(0, {error: {code: 'X', message: 'Out of stock'}});
    while (ui.errors.length < 2) await frame();
    expect(ui.errors.map(({message}) => message)).to.eql([
      'Out of stock',
      'The agent did not answer the call of "second" within 400 ms.',
    ]);
    const deleted = await withAgent(components, {}, {policy: {limits: {agentCallMs: 400}}});
    await deleted.push(remove());
    // A later call runs out of time after those of the deleted surface would have.
    await deleted.push(surface([text('root', at('later', {}))], {}, '1.0'));
    while (!deleted.errors.length) await frame();
    expect(deleted.errors.map(({message}) => message)).to.eql([
      'The agent did not answer the call of "later" within 400 ms.',
    ]);
  });

  it('hold an action until its context is answered, anew on each click', async () => {
    const ui = await withAgent(
      button('root', 'Go', {action: {event: {name: 'go', context: {id: at('nextId', {})}}}}),
    );
    for (const index of [0, 1]) {
      await ui.click(ui.find('button'));
      await ui.answer(index, {value: index});
    }
    expect(ui.actions.map(({context}) => context.id)).to.eql([0, 1]);
  });

  it("run the host's own, sync or async, for the callers that they allow", async () => {
    const args = z.object({word: z.string()});
    const functions = [
      defineFunction({name: 'shout', args, run: ({word}) => word.toUpperCase()}),
      defineFunction({name: 'later', args, run: async ({word}) => `${word}!`}),
      defineFunction({name: 'secret', args, allowedCallers: 'agentOnly', run: () => 'leak'}),
      defineFunction({name: 'share', args, requiresUserActivation: true, run: () => 'leak'}),
    ];
    const value = "${shout(word: later(word: /n))} ${secret(word: 'a')}";
    const components = [
      column('root', ['a', 'b']),
      text('a', call('formatString', {value})),
      text('b', call('share', {word: 'a'})),
    ];
    const ui = await mount(surface(components, {n: 'hi'}), having({functions}));
    await frame();
    expect([ui.text(), ui.errors.map(({code}) => code)]).to.eql([
      'HI!',
      ['EXPRESSION_ERROR', 'EXPRESSION_ERROR'],
    ]);
  });
});

describe('an action with a handler', () => {
  const followUps = {
    onSuccess: {set: {'/state': '$result'}, event: {name: 'saved'}},
    onError: {set: {'/state': '$error.message'}},
  };

  async function show(extras) {
    const calls = [];
    const save = (detail) =>
      new Promise((resolve, reject) => calls.push({detail, resolve, reject}));
    const components = [
      column('root', ['go', 't']),
      ...button('go', 'Save', {action: {event: {name: 'save'}, ...extras}}),
      text('t', {path: '/state'}),
    ];
    return Object.assign(await mount(surface(components), {handlers: {save}}), {calls});
  }

  for (const extras of [{}, followUps]) {
    it(`is pending, and is not sent twice, with ${Object.keys(extras).length} follow-ups`, async () => {
      const ui = await show(extras);
      const go = ui.find('button');
      await ui.click(go);
      await ui.click(go);
      await ui.press('Enter');
      expect([ui.calls.length, ui.actions.length, go.ariaBusy, focused() === go]).to.eql([
        1,
        1,
        'true',
        true,
      ]);
      ui.calls[0].resolve();
      await frame();
      expect(go.ariaBusy).to.equal(null);
    });
  }

  it('follows up on success and on error', async () => {
    const ui = await show(followUps);
    await ui.click(ui.find('button'));
    ui.calls[0].reject(new Error('Disk full'));
    await frame();
    expect([ui.text(), ui.errors]).to.eql(['Save Disk full', []]);
    await ui.click(ui.find('button'));
    ui.calls[1].resolve('Stored');
    await frame();
    expect([ui.text(), ui.actions.map(({name}) => name)]).to.eql([
      'Save Stored',
      ['save', 'save', 'saved'],
    ]);
  });

  it('reports a failure that has no follow-up', async () => {
    const ui = await show({});
    await ui.click(ui.find('button'));
    ui.calls[0].reject(new Error('Disk full'));
    await frame();
    expect(ui.errors.map(({code, message}) => [code, message])).to.eql([
      ['EXECUTION_ERROR', 'Disk full'],
    ]);
  });

  it('asks first, and does nothing on cancel', async () => {
    const ui = await show({
      confirm: {title: 'Overwrite?', message: 'This is final.', variant: 'danger'},
    });
    await ui.click(ui.find('button'));
    expect([ui.text(), focused().textContent]).to.eql([
      'Save Overwrite? This is final. Cancel Confirm',
      'Cancel',
    ]);
    expect(getComputedStyle(ui.part('go', 'confirm')).backgroundColor).to.equal('rgb(192, 40, 28)');
    await ui.press('Escape');
    expect([ui.text(), ui.actions, focused() === ui.find('button')]).to.eql(['Save', [], true]);
    await ui.press('Enter', 'Tab', 'Enter');
    await frame();
    expect([ui.text(), ui.calls.length]).to.eql(['Save', 1]);
  });
});
