import {isArray, member, toWire} from '../common/json.js';
import type {Surface} from '../model/surface.js';

/** A client's surfaces, as the messages that make them again. Plain JSON. */
export interface SavedState {
  format: 1;
  messages: unknown[];
}

function messagesFor(surface: Surface): unknown[] {
  const {id: surfaceId, version, catalogId, sendDataModel} = surface;
  const [root, theme, value] = [surface.rootId.get(), surface.theme.get(), surface.data.peek([])];
  const opening =
    version === 'v0.8'
      ? root === undefined
        ? {dataModelUpdate: {surfaceId, contents: []}}
        : {beginRendering: {surfaceId, catalogId, root, styles: theme}}
      : {
          version,
          createSurface: {surfaceId, catalogId, sendDataModel, ...(version !== '1.0' && {theme})},
        };
  const updates: {version: string; [key: string]: unknown}[] = [];
  let components: unknown[] = [];
  for (const {source, version} of surface.definitions()) {
    const key = version === 'v0.8' ? 'surfaceUpdate' : 'updateComponents';
    if (updates.at(-1)?.version !== version)
      updates.push({version, [key]: {surfaceId, components: (components = [])}});
    components.push(source);
  }
  // Last, so that no starting value overwrites it; and in v0.9, which takes any JSON.
  return [opening, ...updates, {version: 'v0.9', updateDataModel: {surfaceId, value}}];
}

export const saveState = (surfaces: Surface[]): SavedState =>
  toWire({format: 1, messages: surfaces.flatMap(messagesFor)});

export function savedMessages(state: unknown): unknown[] {
  const messages = member(state, 'messages');
  if (member(state, 'format') === 1 && isArray(messages)) return messages;
  throw new TypeError('This is not saved state of format 1.');
}
