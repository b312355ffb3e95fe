import {extendedCatalog} from '../../authoring/extended-catalog.js';
import {basicCatalog} from '../../catalog/basic/index.js';
import type {Catalog} from '../../catalog/catalog.js';
import type {Policy} from '../../guard/policy.js';
import {toJsonSchema, type ExportVersion} from '../../protocol/export/to-json-schema.js';
import {inScript, page} from '../page.js';

export interface ChatSettings {
  title: string;
  catalog: Catalog;
  policy: Policy | undefined;
  version: ExportVersion;
  showsInspector: boolean;
}

/** The code of the user's own components is not in the page, so each shows as a box with its properties. */
function catalogScript(catalog: Catalog): string {
  if (catalog === basicCatalog) return 'const catalog = basicCatalog;';
  if (catalog === extendedCatalog)
    return `const {extendedCatalog: catalog} = await import('./a2ui-extended.js');`;
  const own = [...catalog.components]
    .filter(
      ([name, type]) =>
        !basicCatalog.components.has(name) && type !== extendedCatalog.components.get(name),
    )
    .map(([name]) => name);
  return `const [{loadCatalog}, {extendedCatalog}] = await Promise.all([import('./a2ui-catalog.js'), import('./a2ui-extended.js')]);
const make = (tag, children, properties) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};
const show = ([name, value]) =>
  value instanceof Node ? value
  : typeof value === 'function' ? make('button', [name], {onclick: () => value()})
  : make('div', [name + ': ' + JSON.stringify(value)]);
const standIn = (name) => ({
  styles: 'fieldset { margin: 0; border: 1px dashed; border-radius: 8px; overflow-wrap: anywhere }',
  render: ({props}) => make('fieldset', [make('legend', [name]), ...Object.entries(props).filter(([, value]) => value !== undefined).map(show)]),
});
const catalog = loadCatalog(${inScript(toJsonSchema(catalog))}, {
  extends: extendedCatalog,
  components: Object.fromEntries(${inScript(own)}.map((name) => [name, standIn(name)])),
});`;
}

export const chatPage = ({title, catalog, policy, version, showsInspector}: ChatSettings) =>
  page(
    title,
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
${catalogScript(catalog)}
document.querySelector('h1').textContent = document.title;
const chat = Object.assign(document.querySelector('a2ui-chat'), {
  catalogs: [catalog],
  policy: ${policy ? inScript(policy) : undefined},
  environment: {expressVersion: '${version}'},
  transport: httpTransport('agent', {repairRounds: 1}),
});
while (!chat.view) await new Promise(requestAnimationFrame);
document.querySelector('a2ui-inspector').view = chat.view;
</script>`,
  );
