import {expect} from 'chai';
import {frame, mount} from '../support/dom.js';

const spec = (state, elements) => ({
  surfaceId: 's',
  root: 'root',
  state,
  elements: {
    root: {type: 'Stack', children: Object.keys(elements).filter((key) => !key.startsWith('_'))},
    ...elements,
  },
});
const press = (label, bindings) => ({type: 'Button', props: {label}, on: {press: bindings}});
const input = (path, props) => ({
  type: 'Input',
  props: {label: 'Field', value: {$bindState: path}, ...props},
});

describe('the envelope', () => {
  const envelope = (components) => ({
    type: 'a2ui-surface',
    surfaceId: 's',
    surface: {
      components: components.map((component, index) => ({id: `c${index}`, component})),
      initialState: {},
    },
  });

  it('sends a click and each change as an a2ui-action', async () => {
    const ui = await mount(
      envelope([
        {
          TextField: {
            value: {literalString: 'A'},
            onChange: {actionId: 'typed', parameters: {question: 1}},
          },
        },
        {Checkbox: {label: {literalString: 'Sure'}, onChange: {actionId: 'ticked'}}},
        {Button: {content: {Text: {text: {literalString: 'Go'}}}, onClick: {actionId: 'confirm'}}},
      ]),
    );
    await ui.click(ui.find('input'));
    await ui.type('b');
    await ui.click(ui.all('input')[1]);
    await ui.click(ui.find('button'));
    const sent = (actionId, parameters) => ({
      type: 'a2ui-action',
      actionId,
      surfaceId: 's',
      parameters,
    });
    expect([ui.actions.map(({message}) => message), ui.errors]).to.eql([
      [
        sent('typed', {question: 1, value: 'Ab'}),
        sent('ticked', {checked: true}),
        sent('confirm', {}),
      ],
      [],
    ]);
  });
});

describe('json-render', () => {
  it('pushes, sets and removes state, in a repeat too', async () => {
    const ui = await mount(
      spec(
        {draft: 'Tea', items: []},
        {
          add: press('Add', [
            {
              action: 'pushState',
              params: {
                statePath: '/items',
                value: {id: '$id', name: {$state: '/draft'}},
                clearStatePath: '/draft',
              },
            },
            {action: 'setState', params: {statePath: '/draft', value: 'Next'}},
          ]),
          list: {type: 'Stack', repeat: {statePath: '/items'}, children: ['_row']},
          _row: press(
            {$item: 'name'},
            {action: 'removeState', params: {statePath: '/items', index: {$index: true}}},
          ),
        },
      ),
    );
    await ui.click(ui.find('button'));
    await ui.click(ui.find('button'));
    expect([ui.text(), new Set(ui.data('/items').map(({id}) => id)).size]).to.eql([
      'Add Tea Next',
      2,
    ]);
    await ui.click(ui.all('button')[1]);
    expect([ui.text(), ui.actions, ui.errors]).to.eql(['Add Next', [], []]);
  });

  it('pushes and pops screens', async () => {
    const go = (screen) => press(screen, {action: 'push', params: {screen}});
    const ui = await mount(
      spec({}, {a: go('a'), b: go('b'), back: press('Back', {action: 'pop'})}),
    );
    const states = [];
    for (const index of [0, 1, 2, 2, 2]) {
      await ui.click(ui.all('button')[index]);
      states.push([ui.data('/currentScreen'), ...ui.data('/navStack')]);
    }
    expect(states).to.eql([['a', ''], ['b', '', 'a'], ['a', ''], [undefined], [undefined]]);
    expect([ui.actions, ui.errors]).to.eql([[], []]);
  });

  it('asks first, and follows up on success and on failure', async () => {
    const binding = {
      action: 'give',
      confirm: {title: 'Sure, ${/who}?', message: 'Really'},
      onSuccess: {set: {'/done': true}},
      onError: {set: {'/problem': '$error.message'}},
    };
    let calls = 0;
    const give = async () => ++calls === 1 && Promise.reject(new Error('Closed'));
    const ui = await mount(spec({who: 'Ada'}, {b: press('Give', binding)}), {handlers: {give}});
    for (const choice of ['cancel', 'confirm', 'confirm']) {
      await ui.click(ui.find('button'));
      expect(ui.find('dialog').textContent).to.contain('Sure, Ada?');
      await ui.click(ui.part('b', choice));
      while (ui.find('dialog')) await frame();
      await frame();
    }
    expect([ui.data('/'), ui.actions.length]).to.eql([
      {who: 'Ada', problem: 'Closed', done: true},
      2,
    ]);
  });

  it("watchers run in order on the user's change, and not on arrival or on the agent's", async () => {
    const ui = await mount(
      spec(
        {city: ''},
        {
          f: {
            ...input('/city'),
            watch: {
              '/city': [{action: 'first', params: {city: {$state: '/city'}}}, {action: 'second'}],
            },
          },
        },
      ),
    );
    await ui.push({surfaceId: 's', op: 'replace', path: '/state/city', value: 'R'});
    await ui.click(ui.find('input'));
    await ui.type('o');
    await frame();
    expect(ui.actions.map(({name, context}) => [name, context])).to.eql([
      ['first', {city: 'Ro'}],
      ['second', {}],
    ]);
  });

  it('a watcher that feeds itself is stopped', async () => {
    const ui = await mount(
      spec(
        {a: ''},
        {
          f: {
            ...input('/a'),
            watch: {
              '/a': {action: 'setState', params: {statePath: '/a', value: {$template: '${/a}x'}}},
            },
          },
        },
      ),
    );
    ui.view.setData('s', '/a', 'a');
    await ui.view.whenSettled();
    expect(ui.errors.map(({code}) => code)).to.eql(['LIMIT_EXCEEDED']);
  });

  it('validateForm shows and stores the failures', async () => {
    const ui = await mount(
      spec(
        {name: 'A'},
        {
          f: input('/name', {checks: [{type: 'minLength', args: {min: 3}, message: 'Too short'}]}),
          b: press('Check', {action: 'validateForm'}),
        },
      ),
    );
    await ui.click(ui.find('button'));
    expect([ui.text(), ui.data('/formValidation')]).to.eql([
      'Field Too short Check',
      {valid: false, errors: {'/name': ['Too short']}},
    ]);
  });
});
