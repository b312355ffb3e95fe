import {catalogScript} from '../catalog-script.js';
import {inScript, page} from '../page.js';
import type {RouteSettings} from '../route.js';

/** A function cannot come into the page, so the command works out such a question. */
const WITH_QUESTION = `({name, worksOutQuestion}) => worksOutQuestion && {
  async confirm(args) {
    const response = await fetch('question', {method: 'POST', body: JSON.stringify({name, args})});
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  },
}`;

const STARTERS = [
  'A form to book a table',
  'Compare three train tickets',
  'A packing list for a weekend',
];

export const chatPage = (
  {modelName, catalog, policy, version}: RouteSettings,
  showsInspector: boolean,
  runId: string,
) =>
  page(
    modelName,
    `<style>
body { box-sizing: border-box; height: 100dvh; grid-template-rows: auto minmax(0, 1fr); gap: 1rem; font: 16px/1.5 system-ui, sans-serif; }
header { display: flex; align-items: center; justify-content: space-between; gap: 1rem; }
h1 { margin: 0; font-size: 1.1rem; overflow-wrap: anywhere; }
label { white-space: nowrap; }
main { display: grid; grid-template-columns: minmax(0, 1fr); grid-auto-rows: minmax(0, 1fr); gap: 1rem; }
a2ui-inspector { height: auto; }
body:has(header :not(:checked)[type=checkbox]) a2ui-inspector { display: none; }
[slot=empty] :is(h2, p) { margin: 0; }
[slot=empty] p { opacity: 0.75; }
</style>
<header><h1></h1><label><input type="checkbox"${showsInspector ? ' checked' : ''}> Inspector</label></header>
<main><a2ui-chat attachments><div slot="empty"><h2>Ask for an interface</h2><p>Your chats are kept until the command ends.</p></div></a2ui-chat><a2ui-inspector></a2ui-inspector></main>
<script type="module">
import {basicCatalog} from './a2ui.js';
import './a2ui-agent.js';
import './a2ui-devtools.js';
import {httpTransport} from './a2ui-transport-http.js';
import * as catalogs from './a2ui-catalog.js';
import * as data from './a2ui-data.js';
import {extendedCatalog} from './a2ui-extended.js';
const A2UI = {...catalogs, ...data, basicCatalog, extendedCatalog};
${catalogScript(catalog, WITH_QUESTION)}
document.querySelector('h1').textContent = document.title;
const inCommand = (method) => async (key, body) => {
  const query = new URLSearchParams({run: '${runId}', method, key});
  const response = await fetch('chats?' + query, {method: 'POST', body});
  if (!response.ok) throw new Error(await response.text());
  return response.text();
};
const chat = Object.assign(document.querySelector('a2ui-chat'), {
  catalogs: [catalog],
  policy: ${policy ? inScript(policy) : undefined},
  environment: {expressVersion: '${version}'},
  transport: httpTransport('agent?run=${runId}'),
  starters: ${inScript(STARTERS)},
  store: {get: inCommand('get'), set: inCommand('set'), delete: inCommand('delete')},
  persist: 'chats',
});
while (!chat.view) await new Promise(requestAnimationFrame);
document.querySelector('a2ui-inspector').view = chat.view;
</script>`,
  );
