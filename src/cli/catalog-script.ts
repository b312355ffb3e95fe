// The user's catalog, made again in a page that has none of the user's code.
import {toJSONSchema, type $ZodType} from 'zod/v4/core';
import {extendedCatalog} from '../authoring/extended-catalog.js';
import {basicCatalog} from '../catalog/basic/index.js';
import type {Catalog} from '../catalog/catalog.js';
import type {Source} from '../data/source.js';
import {toJsonSchema} from '../protocol/export/to-json-schema.js';
import {sourcesOf} from './host-functions.js';
import {inScript} from './page.js';

const asJson = (schema: $ZodType) => toJSONSchema(schema, {io: 'input', unrepresentable: 'any'});

function definitionOf({kind, name, args, returns, refreshMs, invalidates, confirm}: Source) {
  const schemas = {args: asJson(args), returns: returns && asJson(returns)};
  const question = typeof confirm === 'function' ? {worksOutQuestion: true} : {confirm};
  return {kind, name, ...schemas, refreshMs, invalidates, ...question};
}

/**
 * A script that declares `catalog`, from the library's exports in `A2UI`. Each of the user's own
 * components shows as a box with its properties.
 *
 * @param complete The source of a function that adds to the options of a query or a mutation.
 */
export function catalogScript(catalog: Catalog, complete: string): string {
  if (catalog === basicCatalog) return 'const catalog = A2UI.basicCatalog;';
  if (catalog === extendedCatalog) return 'const catalog = A2UI.extendedCatalog;';
  const own = [...catalog.components]
    .filter(
      ([name, type]) =>
        !basicCatalog.components.has(name) && type !== extendedCatalog.components.get(name),
    )
    .map(([name]) => name);
  const {isBasic, isExtended} = catalog;
  return `const make = (tag, children, properties) => {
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
const loaded = A2UI.loadCatalog(${inScript(toJsonSchema(catalog))}, {
  extends: A2UI.extendedCatalog,
  components: Object.fromEntries(${inScript(own)}.map((name) => [name, standIn(name)])),
});
const functions = ${inScript(sourcesOf(catalog).map(definitionOf))}.map((options) =>
  (options.kind === 'query' ? A2UI.defineQuery : A2UI.defineMutation)({...options, ...(${complete})(options)}));
const catalog = {...A2UI.defineCatalog({extends: loaded, functions}), ...${inScript({isBasic, isExtended})}};`;
}
