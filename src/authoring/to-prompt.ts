import type {Catalog, ComponentType} from '../catalog/catalog.js';
import type {JsonObject} from '../common/json.js';
import type {Policy} from '../guard/policy.js';
import {shapeOf} from '../catalog/shape.js';
import {expressPrompt} from './express-prompt.js';
import {notesOn, signature} from './prompt-types.js';
import {policyLines} from './policy-prompt.js';
import {idIn} from '../protocol/export/catalog-id.js';
import {SPELLING, type ExportVersion} from '../protocol/export/to-json-schema.js';

const componentLine = (type: ComponentType) =>
  `- ${type.alias ?? type.name} {${signature(type.props)}}${notesOn(type)}`;

/** A small form, if the catalog still has the basic components for it. */
function formExample({components}: Catalog, version: ExportVersion): JsonObject[] | undefined {
  const isInherited = (name: string) => components.get(name)?.builtIn === 'basic';
  if (!['Column', 'TextField', 'Button', 'Text'].every(isInherited)) return undefined;
  const name = {[SPELLING[version].path]: '/name'};
  return [
    {id: 'root', component: 'Column', children: ['name', 'send']},
    {id: 'name', component: 'TextField', label: 'Your name', value: name},
    {
      id: 'send',
      component: 'Button',
      child: 'label',
      action: {event: {name: 'greet', context: {name}}},
    },
    {id: 'label', component: 'Text', text: 'Send'},
  ];
}

/** Else the first component that stands alone, with its required properties bound to data. */
function leafExample({components}: Catalog, version: ExportVersion): JsonObject[] | undefined {
  for (const {name, props, allowedParents} of components.values()) {
    const required = [...shapeOf(props).members!].filter(([, shape]) => shape.required);
    if (allowedParents?.length || required.some(([, shape]) => shape.role || shape.members))
      continue;
    const values = required.map(([key, shape]) => [
      key,
      shape.values?.[0] ?? {[SPELLING[version].path]: `/${key}`},
    ]);
    return [{id: 'root', component: name, ...Object.fromEntries(values)}];
  }
  return undefined;
}

/**
 * A system prompt that teaches a model the protocol and this catalog.
 *
 * @param options.examples Message lists of your own, in place of the generated one.
 * @param options.syntax `express` takes the model far fewer tokens to write.
 */
export function toPrompt(
  catalog: Catalog,
  {
    version = '1.0',
    examples,
    policy = {},
    syntax = 'json',
  }: {
    version?: ExportVersion;
    examples?: unknown[][];
    policy?: Policy;
    syntax?: 'json' | 'express';
  } = {},
): string {
  const {path, call} = SPELLING[version];
  const surfaceId = 'example';
  const components = formExample(catalog, version) ?? leafExample(catalog, version);
  const generated = [
    {version, createSurface: {surfaceId, catalogId: idIn(version, catalog)}},
    {version, updateDataModel: {surfaceId, path: '/', value: {name: ''}}},
    ...(components ? [{version, updateComponents: {surfaceId, components}}] : []),
  ];
  const blocks = (examples ?? [generated]).map(
    (messages) =>
      `<a2ui-json>\n${messages.map((message) => JSON.stringify(message)).join('\n')}\n</a2ui-json>`,
  );
  const functions = [...catalog.functions].map(
    ([name, {args, description = '', allowedCallers}]) =>
      allowedCallers === 'agentOnly' ? '' : `- ${name}(${signature(args)}) ${description}`.trim(),
  );
  const rules = policyLines(policy)
    .map((line) => `- ${line}\n`)
    .join('');
  const closing = `${catalog.description ? `\n## Guidance\n${catalog.description}\n` : ''}${rules && `\n## Rules\nA message that breaks one is refused whole.\n${rules}`}`;
  if (syntax === 'express') {
    const hasForm = components?.some(({id}) => id === 'send');
    return expressPrompt(
      catalog,
      version,
      closing,
      examples ?? (hasForm ? undefined : [generated]),
    );
  }
  const conditions = catalog.functions.has('eq')
    ? '\n- Any component may have "visible": a boolean, a binding or a call.'
    : '';
  const interpolation = catalog.functions.has('formatString')
    ? '\n- To mix text and data, call formatString with a value such as "Hello ${/name}".'
    : '';
  return `You can show the user an interface by writing A2UI ${version} messages: one JSON object per line, between <a2ui-json> tags. Text outside the tags is shown as your reply.

## Messages
Each has "version": "${version}" and one of these keys:
- createSurface {surfaceId, catalogId}: first, and once per surface. The catalogId is "${idIn(version, catalog)}".
- updateComponents {surfaceId, components}: a flat list of {id, component, ...properties}. One has the id "root". Write parents before their children. Sending an id again replaces that component.
- updateDataModel {surfaceId, path, value}: replaces the value at a JSON Pointer. Send data before the components that show it.
- deleteSurface {surfaceId}

## Values
- A string, number, boolean or list is a literal, a binding {"${path}": "/pointer"}, or a call {"${call}": "name", "args": {...}}. Bind the value of every input, so that you can read it.${interpolation}
- An id names another component; never nest one. children is a list of ids, or {"componentId": id, "path": "/list"} to repeat a component for each item, in which a path with no leading "/" is relative to the item.
- An action is {"event": {"name": "...", "context": {...}}}. You receive it with the context resolved.
- An input or a button may have "checks": [{"condition": call, "message": "..."}]. A failed check disables a button.${conditions}

## Components
${[...catalog.components.values()].map(componentLine).join('\n')}

## Functions
${functions.filter(Boolean).join('\n')}
${closing}
## Examples
${blocks.join('\n\n')}
`;
}
