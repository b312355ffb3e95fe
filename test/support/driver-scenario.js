import {button, column, component, define, field, surface, text} from './messages.js';

/** One story for both drivers of `a2ui-elements/testing`. `equal` compares deeply. */
export async function runScenario(ui, mockAgent, equal) {
  const form = surface([
    column('root', ['Name', 'sure', 'size', 'pick', 'go', 'gone']),
    field('Name', '/name'),
    component('sure', 'CheckBox', {label: 'I am sure', value: {path: '/sure'}}),
    component('size', 'Select', {label: 'Size', options: ['S', 'M'], value: {path: '/size'}}),
    component('pick', 'ChoicePicker', {
      options: [
        {label: 'Tea', value: 't'},
        {label: 'Milk', value: 'm'},
      ],
      value: {path: '/drink'},
    }),
    ...button('go', 'Send it', {
      action: {event: {name: 'greet', context: {name: {path: '/name'}}}},
    }),
    text('gone', 'Unseen', {visible: false}),
  ]);
  const agent = mockAgent({
    prompt: form,
    actions: {greet: ({context}) => define([text('root', `Hello, ${context.name}`)])},
    chunkSize: 50,
  });
  await ui.connect(agent);
  await ui.send('A form, please');
  await ui.fill({label: 'name'}, 'Ada');
  await ui.fill('sure', true);
  await ui.fill({type: 'Select'}, 'M');
  await ui.click({text: 'Milk'});
  equal(await ui.data('s'), {name: 'Ada', sure: true, size: 'M', drink: ['m']});
  equal([await ui.count({text: 'Unseen'}), await ui.text('go')], [0, 'Send it']);
  await ui.click({text: 'Send it'});
  equal((await ui.action('greet')).context, {name: 'Ada'});
  await ui.find({text: 'Hello, Ada'});
  equal([await ui.text(), agent.turns.length, await ui.errors()], ['Hello, Ada', 2, []]);
  ui.timeout = 0;
  const failures = await Promise.all(
    [ui.find('none'), ui.action()].map((step) => step.catch(({message}) => message)),
  );
  equal(failures, ['No component matches "none". The view shows: Hello, Ada', 'No action ran.']);
}
