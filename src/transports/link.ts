import type {A2uiClient} from '../client/client.js';
import type {Stream, StreamOptions} from '../client/stream.js';
import {agentFailure} from '../common/errors.js';
import {isArray} from '../common/json.js';
import {partsOfEvent, partsOfNamedEvent} from '../input/model-events.js';
import type {ReplyPart} from '../input/reply-part.js';
import type {Source} from '../input/sources.js';
import {wholeJson} from '../input/unframer.js';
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
  readonly #options: StreamOptions;

  constructor(
    readonly client: A2uiClient,
    readonly signal: AbortSignal,
    readonly connected: () => void,
    options: StreamOptions,
  ) {
    this.#options = options;
  }

  // Arrow functions, since a transport may take a link apart.

  readonly say = (text: string): void => this.take({kind: 'text', text});

  readonly read = async (source: Source): Promise<void> => {
    const stream = this.#open();
    if (stream) await this.client.parts.intake.read(source, stream, this.signal);
  };

  take(...parts: ReplyPart[]): void {
    // A transport of the host's may go on talking after its turn has left.
    if (this.#isOver && !this.signal.aborted && !this.#stream) this.#options.kind = 'feed';
    this.#open()?.reply.take(parts);
    this.client.parts.intake.host.changed();
  }

  receive(data: string, eventName = ''): void {
    this.client.parts.work.forgetFailures();
    const parts = data === '[DONE]' ? [{kind: 'end'} as const] : partsOfNamedEvent(eventName, data);
    this.take(...(parts ?? this.#partsOfFrame(data)));
  }

  endText(): void {
    if (this.#stream && !this.#stream.reply.isInsideMessage) this.take({kind: 'end'});
  }

  demandReply(): void {
    this.#mustReply = true;
  }

  /** @param how `cancel` takes back what is unfinished, with no error. */
  finish(how: 'close' | 'cancel'): void {
    const stream = this.#stream;
    this.#stream = undefined;
    this.#isOver = true;
    const wasCleared = stream?.isClosed;
    if (stream) this.client.parts.intake[how](stream);
    if (how === 'close' && this.#mustReply && !stream?.hasContent && !wasCleared)
      throw agentFailure(undefined, "The agent's reply was empty");
  }

  #partsOfFrame(data: string): ReplyPart[] {
    const reply = this.#stream?.reply;
    const value = wholeJson(data);
    const parts = partsOfEvent(value);
    if (parts) return parts;
    const isMessage = namesSurface(isArray(value) ? value[0] : value);
    if (value && (isMessage || !reply?.isInsideMessage)) return [{kind: 'messages', value}];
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
      this.#stream = this.client.parts.intake.open({...this.#options});
    return this.#stream;
  }
}
