import '../../src/entries/agent.ts';
import {httpTransport} from '../../src/entries/transport-http.ts';
import {scriptedReply} from '../agent/script.js';
import {byId, copyWith} from './page.js';

const chat = document.querySelector('a2ui-chat');
const source = byId('source');

async function* shownAsSource(tokens) {
  source.replaceChildren();
  for await (const token of tokens) {
    source.append(token);
    source.scrollTop = source.scrollHeight;
    yield token;
  }
}

for (const button of byId('prompts').querySelectorAll('button'))
  button.addEventListener('click', () => chat.send(button.textContent));
byId('copy').addEventListener('click', ({target}) => copyWith(target, byId('install').textContent));

if (import.meta.env.HAS_MODEL) {
  chat.transport = httpTransport('/api/agent');
  source.closest('section').remove();
} else {
  chat.transport = {
    send(turn, link) {
      link.connected();
      return link.read(shownAsSource(scriptedReply(turn, link.signal)));
    },
  };
  chat.send('A train to Lisbon');
}
