import type {JsonObject} from '../common/json.js';
import {actionIn} from './wire-action.js';

/** An outgoing message as a sentence and its JSON, for a back end that passes only text to its model. */
export function describeMessage(message: JsonObject): string {
  const action = actionIn(message);
  const lead = action
    ? `The user triggered the action "${action.name}" in the interface:`
    : 'error' in message
      ? 'The interface could not show a part of your reply. Send that part again, corrected:'
      : 'A message from the interface:';
  return `${lead}\n${JSON.stringify(message)}`;
}

export const describeData = (metadata: JsonObject) =>
  `The data that the interface holds now:\n${JSON.stringify(metadata)}`;
