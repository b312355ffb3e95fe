import '../../src/entries/agent.ts';
import {httpTransport} from '../../src/entries/transport-http.ts';
import {byId, copyWith} from './page.js';

const chat = document.querySelector('a2ui-chat');
const source = byId('source');

function showSource(text) {
  source.textContent = text;
  source.scrollTop = source.scrollHeight;
}

for (const button of byId('prompts').querySelectorAll('button'))
  button.addEventListener('click', () => chat.send(button.textContent));
byId('copy').addEventListener('click', ({target}) => copyWith(target, byId('install').textContent));

if (import.meta.env.HAS_MODEL) {
  chat.transport = httpTransport('/api/agent');
  source.closest('section').remove();
} else {
  const route = import('../agent/scripted-route.js').then((it) => it.scriptedRoute(showSource));
  chat.transport = httpTransport('api/agent', {
    fetch: async (url, init) => (await route)(new Request(url, init)),
  });
  chat.send('A train to Lisbon');
}
