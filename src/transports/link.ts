import type {StreamOptions} from '../client/applier.js';
import type {A2uiClient} from '../client/client.js';
import type {Intake} from '../client/intake.js';
import type {Stream} from '../client/stream.js';
import {agentFailure} from '../common/errors.js';
import {isArray} from '../common/json.js';
import {wholeJson} from '../input/named-events.js';
import type {ReplyPart} from '../input/reply-part.js';
import type {Source} from '../input/sources.js';
import {namesSurface} from '../protocol/render-tool.js';
import type {Link} from './transport.js';

const HEARTBEAT = /^(ping|pong|heart[-_]?beat|keep[-_]?alive)\s*$/i;
const MAX_TOKEN_GAP_MS = 500;

/** The way into the client for one turn or one line. Its stream opens with the first input. */
export class ClientLink implements Link {
  #stream: Stream | undefined;
  #isOver = false;
  #mustReply = false;
  #lastTextAt = 0;
  readonly #intake: Intake;
  readonly #options: StreamOptions;

  constructor(
    readonly client: A2uiClient,
    intake: Intake,
    readonly signal: AbortSignal,
    readonly connected: () => void,
    options: StreamOptions,
  ) {
    this.#intake = intake;
    this.#options = options;
  }

  get turnId(): string | undefined {
    return this.#options.turnId || undefined;
  }

  // Arrow functions, since a transport may take a link apart.

  readonly say = (text: string): void => this.take({kind: 'text', text});

  readonly read = async (source: Source): Promise<void> => {
    const stream = this.#open();
    if (stream) await this.#intake.read(source, stream, this.signal);
  };

  readonly take = (...parts: ReplyPart[]): void => {
    // A transport of the host's may go on talking after its turn has left.
    if (this.#isOver && !this.signal.aborted && !this.#stream) this.#options.kind = 'feed';
    this.#intake.take(parts, this.#open());
  };

  readonly receive = (data: string, eventName = ''): void => {
    this.#intake.retryDownloads();
    const parts = this.#open()?.events.partsOf(eventName, data);
    this.take(...(parts ?? this.#partsOfFrame(data)));
  };

  readonly demandReply = (): void => {
    this.#mustReply = true;
  };

  endText(): void {
    if (this.#stream && !this.#stream.isInsideMessage) this.take({kind: 'end'});
  }

  /** @param how `cancel` keeps what shows of an unfinished message, with no error. */
  finish(how: 'close' | 'cancel'): void {
    const stream = this.#stream;
    this.#stream = undefined;
    this.#isOver = true;
    this.#options.entries = undefined;
    const wasCleared = stream?.isClosed;
    if (stream) this.#intake[how](stream);
    if (how === 'close' && this.#mustReply && !stream?.hasContent && !wasCleared)
      throw agentFailure(undefined, "The agent's reply was empty");
  }

  #partsOfFrame(data: string): ReplyPart[] {
    const value = wholeJson(data);
    const parts = this.#stream?.events.model.partsOf(value);
    if (parts) return parts;
    const isMessage = namesSurface(isArray(value) ? value[0] : value);
    if (value && (isMessage || !this.#stream?.isInsideMessage)) return [{kind: 'messages', value}];
    // Just after a token, "ping" may be the end of "typing".
    const isMidText = Date.now() - this.#lastTextAt < MAX_TOKEN_GAP_MS;
    if (HEARTBEAT.test(data) && !isMidText) return [];
    this.#lastTextAt = Date.now();
    return [{kind: 'text', text: data}];
  }

  /** `clear()` ends a turn's reply for good, but not a line. */
  #open(): Stream | undefined {
    if (this.signal.aborted) return undefined;
    if (!this.#stream || (this.#stream.isClosed && this.#options.kind === 'feed'))
      this.#stream = this.#intake.open({...this.#options});
    return this.#stream;
  }
}
