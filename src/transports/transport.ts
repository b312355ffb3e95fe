import type {A2uiClient} from '../client/client.js';
import type {JsonObject} from '../common/json.js';
import type {ReplyPart} from '../input/reply-part.js';
import type {Source} from '../input/sources.js';

export interface Attachment {
  name: string;
  /** Its media type, such as `image/png`. */
  type: string;
  /** Its content, as a `data:` URL in base64. */
  url: string;
}

/** What goes to the agent at one time. */
export interface Turn {
  /** What the user typed. */
  prompt?: string;
  /** Actions, errors, function calls and responses, in their wire form. */
  messages: JsonObject[];
  /** The data of `sendDataModel` surfaces. */
  metadata?: JsonObject;
  /** The user's files. With them, `prompt` may be empty. */
  attachments?: Attachment[];
  /** The user's answers to the questions of a `pause`. */
  approvals?: {id: string; approved: boolean}[];
  /** The `turnId` of the last turn, which the agent is to forget with its reply. It may never have arrived. */
  replaces?: string;
}

/** A transport's way back into the page. Its functions may be called apart from it. */
export interface Link {
  readonly client: A2uiClient;
  /** Names the turn. A feed or a socket has none. */
  readonly turnId?: string;
  /** Aborted when the transport must stop. */
  readonly signal: AbortSignal;
  /** Tells that the agent has begun to answer, or that the connection is open. */
  connected(): void;
  /** Passes on a piece of the agent's text. Messages in it are shown. */
  say(text: string): void;
  /** Reads a reply as `consume` does. It stops with the turn, and rejects if the source fails. */
  read(source: Source): Promise<void>;
  /** Passes on parts of a reply that the transport has taken apart itself. */
  take(...parts: ReplyPart[]): void;
  /** Takes one frame of a socket or one event of a feed: whole messages, a model's event or text. */
  receive(data: string, eventName?: string): void;
  /** Makes the turn fail if its reply turns out empty. */
  demandReply(): void;
}

export interface Transport {
  /** Sends a turn, once. It settles when the reply has ended or, on a feed or a socket, when the turn is sent. */
  send(turn: Turn, link: Link): Promise<void>;
  /**
   * Prepares what turns need, and may keep a connection open. It rejects when that fails or the connection is
   * lost, and is then called again. Turns wait until it has called `link.connected()`.
   */
  open?(link: Link): Promise<void>;
  readonly options?: TransportOptions;
  /** Where the agent is. One on the user's own machine is tried while the browser is offline. */
  readonly url?: string;
  /** What the agent needs to go on with this conversation, as JSON. */
  save?(): JsonObject;
  /** Goes on with a conversation that `save` gave. Called while nothing is open or under way. */
  load?(saved: JsonObject): void;
}

export interface TransportOptions {
  /** A turn waits for the end of the one before it. On by default where the protocol needs it. */
  queue?: boolean;
  /** How many times in a row the agent is sent its own errors to mend. 0 by default. */
  repairRounds?: number;
  /** How often a connection is tried again before it counts as failed. 8 by default. */
  retries?: number;
  /** The first pause before that, which then doubles up to 30 seconds. 500 by default. */
  retryMs?: number;
}

export interface HttpOptions extends TransportOptions {
  /** A function is asked before each request, so that it can renew a token. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  fetch?: typeof fetch;
}

/** Properties that an error of `open` may have, to steer the next try. */
export interface RetryAdvice {
  /** Trying again would not help. */
  isPermanent?: boolean;
  /** The pause that the server has asked for. */
  retryMs?: number;
  /** The server has closed the connection in good order. */
  isRoutine?: boolean;
}

export const advising = (error: Error, advice: RetryAdvice) => Object.assign(error, advice);
