import {isArray, isObject, member, type JsonObject} from '../../common/json.js';
import {savedMessages, type SavedState} from '../../protocol/saved-state.js';

export type SavedEntry = {from: 'user' | 'agent'; text: string} | {surfaceId: string};

/** A whole chat. Plain JSON, which every later release loads. */
export interface SavedConversation {
  format: 1;
  /** The log, in order. */
  entries: SavedEntry[];
  state: SavedState;
  /** What the transport needs to go on with the agent. */
  transport?: JsonObject;
}

const isEntry = (entry: unknown) =>
  typeof member(entry, 'surfaceId') === 'string' ||
  (typeof member(entry, 'text') === 'string' &&
    /^(user|agent)$/.test(String(member(entry, 'from'))));

/** @internal Throws on anything but a saved conversation. */
export function checkConversation(given: unknown): SavedConversation {
  const entries = member(given, 'entries');
  const isWhole =
    isArray(entries) && entries.every(isEntry) && isObject(member(given, 'transport') ?? {});
  if (member(given, 'format') !== 1 || !isWhole)
    throw new TypeError('This is not a saved conversation of format 1.');
  savedMessages(member(given, 'state'));
  return given as SavedConversation;
}
