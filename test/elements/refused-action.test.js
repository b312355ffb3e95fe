import {expect} from 'chai';
import {app} from '../support/app.js';
import {until} from '../support/dom.js';

describe('An action with an unknown function', () => {
  const call = {call: 'nope', args: {}};
  for (const [where, action] of Object.entries({
    'as its call': {functionCall: call},
    'in its context': {event: {name: 'go', context: {value: call}}},
  }))
    it(`${where} is reported once, and a press says that it failed`, async () => {
      const ui = await app('root = Text("Start")');
      const components = [
        {id: 'root', component: 'Button', child: 'label', action},
        {id: 'label', component: 'Text', text: 'Go'},
      ];
      const [errors, actions] = [[], []];
      ui.view.addEventListener('a2ui-action', ({detail}) => actions.push(detail));
      ui.view.addEventListener('a2ui-error', ({detail}) => errors.push(detail.message));
      ui.view.push([
        {version: 'v0.9', createSurface: {surfaceId: 'b', catalogId: 'basic'}},
        {version: 'v0.9', updateComponents: {surfaceId: 'b', components}},
      ]);
      await ui.view.whenSettled();
      await ui.tap('Go');
      expect([errors, actions]).to.eql([['There is no function "nope".'], []]);
      const {shadowRoot} = ui.view.querySelector('[data-a2ui-surface=b]');
      await until(() => shadowRoot.querySelector('[part~=toast]').textContent);
    });
});
