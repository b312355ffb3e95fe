import '../../src/entries/agent.ts';
import {httpTransport} from '../../src/entries/transport-http.ts';
import {catalog} from '../agent/catalog.js';
import {byId, element} from './page.js';

const TOKENS = /(?<string>"[^"\n]*"?)|(?<path>\$[\w/]+)|(?<name>\w+(?=\())|\w+|[^]/g;

const chat = document.querySelector('a2ui-chat');
/** It stands above the starters, until the visitor begins a chat. */
const opening = chat.querySelector('[slot=empty]');
const source = byId('source');

function coloured({0: text, groups}) {
  const className = Object.keys(groups).find((name) => groups[name]);
  return className ? element('span', {className}, text) : text;
}

function showSource(text, {prompt, action}) {
  byId('asked').textContent = `In reply to ${prompt ? `“${prompt}”` : `the action ${action.name}`}`;
  source.replaceChildren(...Array.from(text.matchAll(TOKENS), coloured));
  source.normalize();
  source.scrollTop = source.scrollHeight;
}

const route = import('../agent/scripted-route.js').then((it) => it.scriptedRoute(showSource));
const scripted = () =>
  httpTransport('api/agent', {fetch: async (url, init) => (await route)(new Request(url, init))});

Object.assign(chat, {
  catalogs: [catalog],
  transport: import.meta.env.HAS_MODEL ? httpTransport('/api/agent') : scripted(),
  starters: ['Which teas sell best?', 'What is left to ship?', 'Book a train to Lisbon'],
});
Object.assign(opening, {catalogs: [catalog], transport: scripted(), prompt: 'How are sales?'});
byId('restart').addEventListener('click', () => location.reload());
