import type {JsonObject} from '../../common/json.js';

/** How many of a task's messages are asked for with it. Version 0.3 gives none by default. */
export const HISTORY_LENGTH = 1000;

/** One way to reach an A2A agent. */
export interface Binding {
  /** Gives each task, update or message of the reply as JSON. @param hasFiles The message has. */
  send(
    message: JsonObject & {parts: JsonObject[]},
    signal: AbortSignal,
    hasFiles: boolean,
  ): AsyncIterable<JsonObject>;
  get(taskId: string, signal: AbortSignal): Promise<JsonObject>;
  cancel(taskId: string, signal: AbortSignal): Promise<unknown>;
}
