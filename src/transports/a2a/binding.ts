import type {JsonObject} from '../../common/json.js';

/** One way to reach an A2A agent. */
export interface Binding {
  /** Gives each task, update or message of the reply as JSON. */
  send(message: JsonObject & {parts: JsonObject[]}, signal: AbortSignal): AsyncIterable<JsonObject>;
  cancel(taskId: string, signal: AbortSignal): Promise<unknown>;
}
