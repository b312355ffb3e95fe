import {errorFrom, makeError} from '../common/errors.js';
import {startsLikeJson} from '../common/json.js';
import {NamedEvents} from '../input/named-events.js';
import type {ReplyPart} from '../input/reply-part.js';
import {asChunk} from '../input/sources.js';
import type {Surface} from '../model/surface.js';
import {messageStart} from '../protocol/message-start.js';
import {Applier, type Destination, type StreamOptions} from './applier.js';
import {messagesIn, Reply} from './reply.js';
import {TextReader} from './text-reader.js';

/** One run of input, from its first chunk to its end. It hands each piece to the reader for its kind. */
export class Stream {
  readonly events = new NamedEvents(messageStart);
  readonly #options: StreamOptions;
  readonly #applier: Applier;
  readonly #reply: Reply;
  #reader: TextReader | undefined;

  constructor(destination: Destination, options: StreamOptions) {
    this.#options = options;
    this.#applier = new Applier(destination, options);
    this.#reply = new Reply(this.#applier);
  }

  get isReply(): boolean {
    return this.#options.kind === 'reply';
  }

  get isClosed(): boolean {
    return this.#applier.isClosed;
  }

  /** It has brought a message, text or an error. */
  get hasContent(): boolean {
    return this.#applier.hasContent;
  }

  /** The agent's text has broken off in the middle of a message. */
  get isInsideMessage(): boolean {
    return this.#reply.isInsideMessage;
  }

  /** The surfaces that it has changed. */
  get surfaces(): ReadonlySet<Surface> {
    return this.#applier.surfaces;
  }

  get readers(): TextReader[] {
    return [...(this.#reader ? [this.#reader] : []), ...this.#reply.readers];
  }

  hasCreated(surface: Surface): boolean {
    return this.#applier.created.has(surface);
  }

  /** It broke off in a message to that surface, of which a part was kept. */
  hasKept(surface: Surface): boolean {
    return this.#applier.kept.has(surface);
  }

  get entries(): StreamOptions['entries'] {
    return this.#options.entries;
  }

  /** Call it when all of its input has applied. */
  markIfCut(): void {
    if (this.#applier.wasCut) this.#applier.noteCut();
  }

  /** Takes text, bytes, messages or a model's events. */
  write(input: unknown): void {
    if (this.isClosed) return;
    const applier = this.#applier;
    try {
      const chunk = asChunk(input);
      if (chunk !== undefined) {
        this.#reader ??= new TextReader(applier, {
          events: this.events,
          take: (parts) => this.take(parts),
        });
        return this.#reader.write(chunk);
      }
      for (const value of messagesIn(input)) {
        const parts = this.events.model.partsOf(value);
        if (parts) this.take(parts);
        else if (startsLikeJson(value)) this.take([{kind: 'messages', value}]);
        else applier.whenReady([value], () => applier.apply(value));
      }
    } catch (error) {
      applier.report(errorFrom(error, 'PARSE_ERROR'));
    }
  }

  /** Takes what came wrapped in the events of a model or a protocol. */
  take(parts: ReplyPart[]): void {
    this.#reply.take(parts);
  }

  /** Reports that its source has failed. */
  fail(error: unknown): void {
    if (this.isClosed) return;
    this.#applier.fail(error, 'LOAD_FAILED');
  }

  /** Reads what is left, reports what is unfinished, and closes. False, and still open, if its events show that it was cut off. */
  end(): boolean {
    this.#reader?.end();
    // The events of one reply may be pushed one by one.
    const failure = this.#applier.isLive && this.events.model.failure;
    if (failure) {
      this.#applier.fail(failure);
      return false;
    }
    this.#reply.end();
    if (this.#options.mustHaveContent && !this.hasContent)
      this.#applier.report(makeError('NO_MESSAGES', 'The input is empty.'));
    this.#applier.isClosed = true;
    return true;
  }

  /** Keeps what shows of the unfinished message, with no error, and closes. */
  cut(): void {
    for (const reader of this.readers) reader.cut();
    this.#applier.wasCut = true;
    this.#applier.isClosed = true;
  }

  /** Takes back what is unfinished, with no error, and closes. */
  stop(): void {
    for (const reader of this.readers) reader.stop();
    this.#applier.isClosed = true;
  }
}
