import {Signal} from 'signal-polyfill';
import {makeError} from '../common/errors.js';
import type {Unfinished} from '../input/json-parser.js';
import {ExpressBlock} from '../input/express-block.js';
import {MessageReader} from '../input/message-reader.js';
import type {NamedEvents} from '../input/named-events.js';
import type {ReplyPart} from '../input/reply-part.js';
import {messageStart} from '../protocol/message-start.js';
import type {Applier} from './applier.js';
import type {Previewer} from './previewer.js';

/**
 * A preview costs as much as the message so far. Making one at once only when the message is
 * short, or has grown by a fixed share, keeps the total linear; a timer shows the rest.
 */
const SHORT_MESSAGE = 4000;
const GROWTH = 1.25;
/** Past this size a preview would block the page, and the last one stays until the message is whole. */
const LONGEST_PREVIEWED = 1_000_000;
const MIN_DELAY_MS = 16;
const DELAY_PER_COST = 8;

/** For text that a model has written: its reply, or the arguments of a tool. */
export interface InnerText {
  /** Set for a reply: the name of the text around its messages. */
  block?: string;
  /** The value in the form of a message, so that the downloads that it needs can be told. */
  asMessage?(value: unknown): unknown;
  /** The messages that a value stands for. Called when it applies. */
  messagesOf(value: unknown): unknown[];
  previewOf?(unfinished: Unfinished): Unfinished | undefined;
}

/** For the text of a whole stream, which may turn out to be a model's events. */
export interface OuterText {
  events: NamedEvents;
  /** Gets what the events say. */
  take(parts: ReplyPart[]): void;
}

/** Reads a stream's text: each message when it is whole, and previews before that. */
export class TextReader {
  readonly #applier: Applier;
  readonly #reader: MessageReader;
  readonly #previewer: Previewer;
  /** Whole messages that wait for a download. The first stays on screen as a preview. */
  readonly #waiting: unknown[] = [];
  #messageOffset = 0;
  #previewedSize = 0;
  #previewCost = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The unfinished message is a block of Express, and is on screen. */
  #showsBlock = false;
  /** Its next preview waits for the timer, or for someone to read the client. */
  #isBehind = false;
  #hasAskedForExpress = false;
  /** Kept, since it may turn out to have been reasoning. */
  #prose = '';
  /** The text is a model's events, and what they say has a reader of its own. */
  #holdsEvents = false;
  readonly #inner: InnerText | undefined;
  readonly #outer: OuterText | undefined;
  readonly #takeBackMessages: () => void;

  constructor(applier: Applier, text: InnerText | OuterText) {
    const [outer, inner] = 'events' in text ? [text] : [undefined, text];
    this.#applier = applier;
    this.#outer = outer;
    this.#inner = inner;
    this.#takeBackMessages = applier.checkpoint();
    this.#previewer = applier.newPreviewer(() => this.#toPreview());
    this.#reader = new MessageReader({
      limits: applier.limits,
      starts: messageStart,
      isSpeech: inner?.block !== undefined,
      events: outer?.events,
      parts: outer?.take,
      report: (error) => applier.report(error),
      message: (message, line) => this.#takeMessage(message, line),
      abandon: (rest) => {
        this.#startOver();
        applier.inOrder(() => (rest ? this.#keep(rest) : this.#previewer.finish()));
      },
      prose: (text) => {
        if (inner && inner.block === undefined) return;
        this.#prose += text;
        applier.say({text, block: inner?.block});
      },
      thought: (text) => applier.reason(text),
      wasThought: () => {
        const thought = this.#prose;
        this.takeBack();
        if (thought) applier.reason(thought);
      },
    });
  }

  get isInsideMessage(): boolean {
    return this.#reader.isInsideMessage;
  }

  get isAmongMessages(): boolean {
    return this.#reader.isAmongMessages;
  }

  /** Withdraws its prose and its messages so far. */
  takeBack(): void {
    const [applier, inner] = [this.#applier, this.#inner];
    if (!inner || inner.block !== undefined)
      applier.say({text: '', block: inner?.block, replaces: true});
    this.#prose = '';
    this.#takeBackMessages();
  }

  write(chunk: string | Uint8Array): void {
    this.#isBehind = false;
    this.#reader.write(chunk);
    if (!this.#applier.showsPreviews || this.#holdsEvents) return;
    const size = this.#reader.offset - this.#messageOffset;
    const isDue = size < SHORT_MESSAGE || size > this.#previewedSize * GROWTH;
    // Each preview of a block compiles and renders all of it, which is too much for each token.
    if (isDue && !this.#showsBlock) return this.preview();
    this.#isBehind = isDue;
    this.#timer ??= setTimeout(
      () => this.flush(),
      MIN_DELAY_MS + this.#previewCost * DELAY_PER_COST,
    );
  }

  /** For someone who reads the client right after writing to it. Its events follow in a moment. */
  catchUp(): void {
    if (!this.#isBehind) return;
    // The reader may be an element that renders, and must not come to follow what a preview reads.
    Signal.subtle.untrack(() => this.preview());
    queueMicrotask(() => this.#applier.dispatchEvents());
  }

  /** Shows the unfinished message, unless an earlier one is still waiting. */
  preview(): void {
    this.#cancelTimer();
    if (this.#previewedSize > LONGEST_PREVIEWED) return;
    const unfinished = this.#reader.unfinished();
    if (this.#applier.isWaiting || this.#holdsEvents || !unfinished) return;
    // The model may pause, so the preview does not wait for its next token.
    if (unfinished.message instanceof ExpressBlock && !this.#applier.express.module.peek())
      this.#previewWhenLoaded();
    const began = performance.now();
    const surface = this.#previewer.show();
    this.#applier.noteChanged(surface);
    this.#showsBlock = !!surface && unfinished.message instanceof ExpressBlock;
    this.#previewCost = performance.now() - began;
    this.#previewedSize = this.#reader.offset - this.#messageOffset;
  }

  #previewWhenLoaded(): void {
    if (this.#hasAskedForExpress) return;
    this.#hasAskedForExpress = true;
    this.#applier.afterLoading(this.#applier.express, () => this.preview());
  }

  /** Makes the preview that was put off, if there is one. */
  flush(): void {
    if (this.#timer === undefined) return;
    this.preview();
    this.#applier.dispatchEvents();
  }

  end(): void {
    this.#reader.end();
    if (this.#inner || !this.#prose || this.#reader.found) return;
    // In a chat, a reply with no UI is normal.
    const severity = this.#applier.isLive ? 'warning' : 'error';
    this.#applier.report(makeError('NO_MESSAGES', 'The text holds no A2UI message.', {severity}));
  }

  /** Withdraws the unfinished message, with no error. */
  stop(): void {
    this.#cancelTimer();
    this.#applier.inOrder(() => this.#previewer.finish());
  }

  /** Keeps what shows of the unfinished message, with no error. */
  cut(): void {
    this.#cancelTimer();
    const rest = this.#reader.unfinished();
    this.#applier.inOrder(() => this.#keep(rest));
  }

  #keep(rest: Unfinished | undefined): void {
    this.#applier.keep(this.#previewer, this.#holdsEvents ? undefined : this.#asMessage(rest));
  }

  /** Its whole statements have applied. The data that it ended in was on screen too. */
  #keepRestOf(block: ExpressBlock): void {
    this.#applier.noteCut();
    if (!block.endsInsideData) return;
    block.state = 'open';
    this.#keep({message: block, open: [], text: undefined});
  }

  #takeMessage(message: unknown, line: number): void {
    this.#startOver();
    const inner = this.#inner;
    const parts = !(message instanceof ExpressBlock) && this.#outer?.events.model.partsOf(message);
    if (parts) {
      this.#holdsEvents = true;
      return this.#outer!.take(parts);
    }
    this.#waiting.push(message);
    this.#applier.whenReady([inner?.asMessage?.(message) ?? message], () => {
      this.#waiting.shift();
      this.#previewer.finish(() =>
        message instanceof ExpressBlock
          ? this.#applier.compile(message, (...compiled) => this.#apply(...compiled))
          : this.#apply(message, line),
      );
      if (message instanceof ExpressBlock && message.state === 'cut') this.#keepRestOf(message);
    });
  }

  #apply(message: unknown, line?: number, lines?: Map<string, number>): void {
    for (const each of this.#inner?.messagesOf(message) ?? [message])
      this.#applier.apply(each, line, lines);
  }

  #toPreview(): Unfinished | undefined {
    const [message] = this.#waiting;
    return this.#asMessage(
      message ? {message, open: [], text: undefined} : this.#reader.unfinished(),
    );
  }

  #asMessage(unfinished: Unfinished | undefined): Unfinished | undefined {
    return unfinished && this.#inner?.previewOf ? this.#inner.previewOf(unfinished) : unfinished;
  }

  #startOver(): void {
    this.#cancelTimer();
    this.#messageOffset = this.#reader.offset;
    this.#previewedSize = 0;
    this.#showsBlock = false;
  }

  #cancelTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#isBehind = false;
  }
}
