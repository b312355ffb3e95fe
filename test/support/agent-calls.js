import {frame, mount} from './dom.js';
import {surface} from './messages.js';

/** A v1.0 surface whose calls to the agent the test answers. */
export async function withAgent(components, data, properties) {
  const ui = Object.assign(await mount([], properties), {calls: []});
  ui.view.addEventListener('a2ui-message', ({detail}) =>
    ui.calls.push(detail.message.callAgentFunction),
  );
  ui.names = () => ui.calls.map(({callFunction}) => callFunction['@call']);
  ui.codes = () => ui.errors.filter(({severity}) => severity === 'error').map(({code}) => code);
  ui.answer = async (index, outcome) => {
    await ui.push({
      version: '1.0',
      agentFunctionResponse: {functionCallId: ui.calls[index].functionCallId, ...outcome},
    });
    await frame();
  };
  ui.fail = (index) => ui.answer(index, {error: {code: 'X', message: 'Offline'}});
  if (components) await ui.push(surface(components, data, '1.0'));
  return ui;
}
