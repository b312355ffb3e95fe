import type {JsonObject} from '../../common/json.js';

/** One way to reach an A2A agent. */
export interface Binding {
  /** Gives each task, update or message of the reply as JSON. @param hasFiles This or an earlier message of its task has. */
  send(
    message: JsonObject & {parts: JsonObject[]},
    signal: AbortSignal,
    hasFiles: boolean,
  ): AsyncIterable<JsonObject>;
  cancel(taskId: string, signal: AbortSignal): Promise<unknown>;
}
