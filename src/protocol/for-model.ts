import type {JsonObject} from '../common/json.js';
import {actionIn} from './wire-action.js';

export const ACTION_LEAD = 'The user triggered the action';

/** JSON, in which nothing starts a new line. `JSON.stringify` alone lets Unicode's own line breaks through. */
export const onOneLine = (value: unknown) =>
  JSON.stringify(value ?? null).replace(
    /[\u0085\u2028\u2029]/g,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** An outgoing message as a sentence and its JSON, for a back end that passes only text to its model. */
export function describeMessage(message: JsonObject): string {
  const action = actionIn(message);
  const lead = action
    ? `${ACTION_LEAD} ${onOneLine(action.name)} in the interface:`
    : 'error' in message
      ? 'The interface could not show a part of your reply. Send that part again, corrected:'
      : 'A message from the interface:';
  return `${lead}\n${onOneLine(message)}`;
}

export const describeData = (metadata: JsonObject) =>
  `The data that the interface holds now:\n${onOneLine(metadata)}`;
