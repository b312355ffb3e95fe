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

export const chatPage = (
  {modelName, catalog, policy, version}: RouteSettings,
  showsInspector: boolean,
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
body:has(header :not(:checked)[type=checkbox]) a2ui-inspector, #hint:has(+ * [data-from]) { display: none; }
#hint { position: absolute; inset: 20% 2rem auto; opacity: 0.75; text-align: center; }
</style>
<header><h1></h1><label><input type="checkbox"${showsInspector ? ' checked' : ''}> Inspector</label></header>
<main><p id="hint">Ask for an interface, such as “a form to book a table”.</p><a2ui-chat></a2ui-chat><a2ui-inspector></a2ui-inspector></main>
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
const chat = Object.assign(document.querySelector('a2ui-chat'), {
  catalogs: [catalog],
  policy: ${policy ? inScript(policy) : undefined},
  environment: {expressVersion: '${version}'},
  transport: httpTransport('agent'),
});
while (!chat.view) await new Promise(requestAnimationFrame);
document.querySelector('a2ui-inspector').view = chat.view;
</script>`,
  );
