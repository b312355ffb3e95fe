import type {Catalog, ComponentType} from '../catalog/catalog.js';
import {idIn} from '../protocol/export/catalog-id.js';
import {SPELLING, type ExportVersion} from '../protocol/export/to-json-schema.js';
import {dataLessons} from './data-prompt.js';
import {jsonLessons, otherFunctions, teachesFormulas} from './formula-prompt.js';
import {jsonFormulaExample, plainExample} from './prompt-examples.js';
import {
  noteOnFunction,
  notesOn,
  signature,
  withFormats,
  type Surroundings,
} from './prompt-types.js';

const componentLine = (type: ComponentType) =>
  `- ${type.alias ?? type.name} {${signature(type.props)}}${notesOn(type)}`;

const block = (messages: unknown[]) =>
  `<a2ui-json>\n${messages.map((message) => JSON.stringify(message)).join('\n')}\n</a2ui-json>`;

/** @param catalog What is offered. */
export function jsonPrompt(
  catalog: Catalog,
  version: ExportVersion,
  {setting, closing}: Surroundings,
  examples: unknown[][] | undefined,
): string {
  const {path, call} = SPELLING[version];
  const computes = teachesFormulas(catalog);
  const shown = examples ?? [plainExample(catalog, version), jsonFormulaExample(catalog, version)];
  const functions = otherFunctions(catalog, 'json').map(
    ([name, type]) => `- ${name}(${signature(type.args)})${noteOnFunction(name, type)}`,
  );
  const conditions = catalog.functions.has('eq')
    ? `\n- Any component may have "visible"${computes ? ', and an input or a button "disabled"' : ''}: a boolean, a binding or a call.`
    : '';
  const interpolation = catalog.functions.has('formatString')
    ? '\n- To mix text and data, call formatString with a value such as "Hello ${/name}".'
    : '';
  return `You can show the user an interface by writing A2UI ${version} messages: one JSON object per line, between <a2ui-json> tags. Text outside the tags is shown as your reply.${setting}

## Messages
Each has "version": "${version}" and one of these keys:
- createSurface {surfaceId, catalogId}: first, and once per surface. The catalogId is "${idIn(version, catalog)}".
- updateComponents {surfaceId, components}: a flat list of {id, component, ...properties}. One has the id "root". Write parents before their children. Sending an id again replaces that component.
- updateDataModel {surfaceId, path, value}: replaces the value at a JSON Pointer. Send data before the components that show it.
- deleteSurface {surfaceId}

## Values
- A string, number, boolean or list is a literal, a binding {"${path}": "/pointer"}, or a call {"${call}": "name", "args": {...}}. Bind the value of every input: it stores there the type that is listed.${interpolation}
- An id names another component; never nest one. children is a list of ids, or {"componentId": id, "path": "/list"} to repeat a component for each item, in which a path with no leading "/" is relative to the item.
- An action is {"event": {"name": "...", "context": {...}}}. You receive it with the context resolved${computes ? '' : ', which costs a turn'}.
- An input or a button may have "checks": [{"condition": call, "message": "..."}]. A failed check shows at its input; only a button's own checks hold it back.${conditions}
${computes ? jsonLessons(catalog) : ''}${dataLessons(catalog, 'json', version)}
## Components
${withFormats([...catalog.components.values()].map(componentLine).join('\n'))}

## Functions
${functions.join('\n')}
${closing}
## Examples
${shown.flatMap((messages) => (messages ? block(messages) : [])).join('\n\n')}
`;
}
