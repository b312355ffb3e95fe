import type {JsonObject} from '../common/json.js';

/** The action in an outgoing message of any version, if it holds one. */
export const actionIn = (message: JsonObject | undefined) =>
  (message?.['action'] ?? message?.['userAction']) as {name: string} | undefined;
