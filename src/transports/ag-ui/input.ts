// What an AG-UI run is sent beside the history.
import type {Context, Message} from '@ag-ui/client';
import {workingPart} from '../../catalog/working.js';
import {idIn} from '../../protocol/export/catalog-id.js';
import {toJsonSchema} from '../../protocol/export/to-json-schema.js';
import {describeMessage} from '../../protocol/for-model.js';
import {actionIn} from '../../protocol/wire-action.js';
import {base64Of, partsOfFiles, textPart} from '../attachments.js';
import type {Attachment, Link, Turn} from '../transport.js';

/** The A2UI middleware finds the catalog's entry by these very words. */
const CATALOG_ENTRY =
  'A2UI Component Schema — available components for generating UI surfaces. Use these component names and properties when creating A2UI operations.';

/** A model is told only of the context, and not of the forwarded properties. */
export function contextFor(
  {messages, metadata}: Turn,
  {catalogs, environment}: Link['client'],
): Context[] {
  const others = messages.filter((message) => !actionIn(message)).map(describeMessage);
  return [
    ...catalogs.map((catalog) => {
      const {components} = toJsonSchema(workingPart(catalog, environment), 'v0.9');
      return {
        description: CATALOG_ENTRY,
        value: JSON.stringify({catalogId: idIn('v0.9', catalog), components}),
      };
    }),
    ...(metadata
      ? [{description: 'The data that the interface holds now', value: JSON.stringify(metadata)}]
      : []),
    ...(others.length ? [{description: 'From the interface', value: others.join('\n')}] : []),
  ];
}

/** The middleware reads one action, under the name that v0.8 gave it. */
export function forwardedPropsFor({messages, metadata}: Turn) {
  const userAction = actionIn(messages[0]);
  return {
    ...metadata,
    // Makes CopilotKit give the model its render tool.
    a2uiCatalogAvailable: true,
    ...(userAction ? {a2uiAction: {userAction}} : messages.length && {a2uiMessages: messages}),
  };
}

function filePart(file: Attachment) {
  const type = /^(image|audio|video)\//.exec(file.type)?.[1] ?? 'document';
  const source = {type: 'data', value: base64Of(file), mimeType: file.type};
  return {type, source, metadata: {filename: file.name}};
}

/** None for a turn that has neither a prompt nor files. */
export function userMessages({prompt, attachments = []}: Turn, id: string): Message[] {
  const content = attachments.length
    ? [...(prompt ? [textPart(prompt)] : []), ...partsOfFiles(attachments, filePart)]
    : prompt;
  return content === undefined ? [] : [{id, role: 'user', content} as Message];
}
