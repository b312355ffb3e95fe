import type {A2uiClient} from '../client/client.js';
import type {JsonObject} from '../common/json.js';

/** What goes to the agent at one time. */
export interface Turn {
  /** What the user typed. */
  prompt?: string;
  /** Actions, errors, function calls and responses, in their wire form. */
  messages: JsonObject[];
  /** The data of `sendDataModel` surfaces. */
  metadata?: JsonObject;
}

/** A transport's way back into the page. */
export interface Link {
  readonly client: A2uiClient;
  /** Aborted when the transport must stop. */
  readonly signal: AbortSignal;
  /** Tells that the agent has begun to answer, or that the line is open. */
  connected(): void;
  /** Passes on a piece of the agent's text. */
  say(text: string): void;
}

export interface Transport {
  /** Sends a turn, once. It settles when the reply has ended or, on a line, when the turn has left. */
  send(turn: Turn, link: Link): Promise<void>;
  /**
   * Prepares what turns need, and may keep a line open. It rejects when that fails or the line is
   * lost, and is then called again. Turns wait until it has called `link.connected()`.
   */
  open?(link: Link): Promise<void>;
  readonly options?: TransportOptions;
}

export interface TransportOptions {
  /** How many times in a row the agent is sent its own errors to mend. 0 by default. */
  repairRounds?: number;
  /** How often a line is tried again before it counts as failed. 8 by default. */
  retries?: number;
  /** The first pause before that, which then doubles up to 30 seconds. 500 by default. */
  retryMs?: number;
}

export interface HttpOptions extends TransportOptions {
  /** A function is asked before each request, so that it can renew a token. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  fetch?: typeof fetch;
}

/** @internal Trying again would not help. The mark is a member, which other bundles can read. */
export class PermanentFailure extends Error {
  readonly isPermanent = true;
}
