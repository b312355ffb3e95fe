// The package's route with a script for its model. It runs in the page, so the site needs no server.
import {modules} from '../../src/entries/modules/all.ts';
import {ACTION_LEAD} from '../../src/protocol/for-model.ts';
import {createAgent} from '../../src/server/agent.ts';
import {scriptedReply} from './script.js';

function turnIn(said) {
  const [lead, json] = said.split('\n');
  return lead.startsWith(ACTION_LEAD) ? JSON.parse(json) : {prompt: said};
}

/** @param onText Gets the reply as far as it is written. */
export function scriptedRoute(onText) {
  async function* reply({messages}) {
    let text = '';
    for (const delta of scriptedReply(turnIn(messages.at(-1).content)).match(/[^]{1,16}/gu)) {
      onText((text += delta));
      yield {type: 'text-delta', delta};
      await new Promise((resolve) => setTimeout(resolve, 12));
    }
    yield {type: 'ending', reason: 'done'};
  }
  // A history that is shortened puts the surfaces before the user's words.
  return createAgent({model: {reply}, syntax: 'json', limits: {historyTokens: Infinity}}, modules);
}
