// The package's route with a script for its model. It runs in the page, so the site needs no server.
import {modules} from '../../src/entries/modules/all.ts';
import {ACTION_LEAD} from '../../src/protocol/for-model.ts';
import {createAgent} from '../../src/server/agent.ts';
import {catalog} from './catalog.js';
import {scriptedReply} from './script.js';
import {newShop} from './shop.js';

function turnIn(said) {
  const [lead, json] = said.split('\n');
  return lead.startsWith(ACTION_LEAD) ? JSON.parse(json) : {prompt: said};
}

/** @param onText Gets the latest reply as far as it is written, and the turn that it answers. */
export function scriptedRoute(onText) {
  let latest;
  async function* reply({messages}) {
    const turn = (latest = turnIn(messages.at(-1).content));
    let text = '';
    for (const delta of scriptedReply(turn).match(/[^]{1,16}/gu)) {
      if (turn === latest) onText((text += delta), turn);
      yield {type: 'text-delta', delta};
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
    yield {type: 'ending', reason: 'done'};
  }
  // A history that is shortened puts the surfaces before the user's words.
  const limits = {historyTokens: Infinity};
  return createAgent({model: {reply}, catalog, functions: newShop(), limits}, modules);
}
