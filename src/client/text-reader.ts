import {makeError, type A2uiError} from '../common/errors.js';
import type {Unfinished} from '../input/json-parser.js';
import {ExpressBlock} from '../input/express-block.js';
import {MessageReader} from '../input/message-reader.js';
import {partsOfEvent} from '../input/model-events.js';
import {express} from '../protocol/express/on-demand.js';
import {messageStart} from '../protocol/message-start.js';
import {compileFor} from './express.js';
import {Previewer} from './previewer.js';
import type {Stream} from './stream.js';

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
  /** Set for a reply. Gets the text around the messages. */
  prose?(text: string): void;
  /** The value as a message, to tell what it needs. */
  standIn?(value: unknown): unknown;
  /** The messages that a value stands for. Called when it applies. */
  messagesOf(value: unknown): unknown[];
  previewOf?(unfinished: Unfinished): Unfinished | undefined;
}

/** Reads a stream's text: each message when it is whole, and previews before that. */
export class TextReader {
  readonly #stream: Stream;
  readonly #reader: MessageReader;
  readonly #previewer: Previewer;
  /** Whole messages that wait for a download. The first stays on screen as a preview. */
  readonly #waiting: unknown[] = [];
  #messageOffset = 0;
  #previewedSize = 0;
  #previewCost = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #loading: Promise<void> | undefined;
  #hadProse = false;
  /** The text is a model's events, and what they say has a reader of its own. */
  #holdsEvents = false;
  readonly #inner: InnerText | undefined;

  constructor(stream: Stream, inner?: InnerText) {
    const {pipeline, backlog} = stream.intake;
    this.#inner = inner;
    this.#stream = stream;
    this.#previewer = new Previewer(pipeline, () => this.#toPreview(), stream.precedence);
    this.#reader = new MessageReader({
      limits: pipeline.settings.limits,
      starts: messageStart,
      isSpeech: !!inner?.prose,
      parts: (parts) => stream.reply.take(parts),
      report: (error) => this.#report(error),
      message: (message, line) => this.#takeMessage(message, line),
      abandon: () => {
        this.#startOver();
        backlog.add(() => this.#previewer.finish());
      },
      prose: (text) => {
        this.#hadProse = true;
        if (inner) inner.prose?.(text);
        else stream.say({text, block: stream.block});
      },
    });
  }

  get isInsideMessage(): boolean {
    return this.#reader.isInsideMessage;
  }

  write(chunk: string | Uint8Array): void {
    this.#reader.write(chunk);
    if (!this.#stream.isLive || this.#holdsEvents) return;
    const size = this.#reader.offset - this.#messageOffset;
    if (size < SHORT_MESSAGE || size > this.#previewedSize * GROWTH) return this.preview();
    this.#timer ??= setTimeout(
      () => this.flush(),
      MIN_DELAY_MS + this.#previewCost * DELAY_PER_COST,
    );
  }

  /** Shows the unfinished message, unless an earlier one is still waiting. */
  preview(): void {
    this.#cancelTimer();
    if (this.#previewedSize > LONGEST_PREVIEWED) return;
    const unfinished = this.#reader.unfinished();
    if (this.#stream.intake.backlog.isWaiting || this.#holdsEvents || !unfinished) return;
    // The model may pause, so the preview does not wait for its next token.
    if (unfinished.message instanceof ExpressBlock && !express.module.peek())
      this.#previewWhenLoaded();
    const began = performance.now();
    this.#stream.touch(this.#previewer.show());
    this.#previewCost = performance.now() - began;
    this.#previewedSize = this.#reader.offset - this.#messageOffset;
  }

  #previewWhenLoaded(): void {
    const {intake} = this.#stream;
    this.#loading ??= express.load().then((isLoaded) => {
      if (isLoaded && !this.#stream.isClosed) this.preview();
      intake.host.changed();
    });
    intake.pipeline.settings.work.track(this.#loading);
  }

  /** Makes the preview that was put off, if there is one. */
  flush(): void {
    if (this.#timer === undefined) return;
    this.preview();
    this.#stream.intake.host.changed();
  }

  end(): void {
    this.#reader.end();
    if (this.#inner || !this.#hadProse || this.#reader.found) return;
    // In a chat, a reply with no UI is normal.
    const severity = this.#stream.isLive ? 'warning' : 'error';
    this.#report(makeError('NO_MESSAGES', 'The text holds no A2UI message.', {severity}));
  }

  /** Withdraws the unfinished message, with no error. */
  stop(): void {
    this.#cancelTimer();
    this.#stream.intake.backlog.add(() => this.#previewer.finish());
  }

  #takeMessage(message: unknown, line: number): void {
    this.#startOver();
    const inner = this.#inner;
    const parts = inner || message instanceof ExpressBlock ? undefined : partsOfEvent(message);
    if (parts) {
      this.#holdsEvents = true;
      return this.#stream.reply.take(parts);
    }
    this.#waiting.push(message);
    this.#stream.whenReady([inner?.standIn?.(message) ?? message], () => {
      this.#waiting.shift();
      this.#previewer.finish(() =>
        message instanceof ExpressBlock ? this.#applyBlock(message) : this.#apply(message, line),
      );
    });
  }

  #apply(message: unknown, line: number, lines?: Map<string, number>): void {
    for (const each of this.#inner?.messagesOf(message) ?? [message])
      this.#stream.apply(each, line, lines);
  }

  #applyBlock(block: ExpressBlock): void {
    const {pipeline, host} = this.#stream.intake;
    const options = {
      proposed: host.review?.proposal?.surfaces,
      reportsMissing: !this.#stream.isLive,
    };
    const {messages, errors} = compileFor(block, pipeline, options);
    for (const {message, line, lines} of messages) this.#apply(message, line, lines);
    for (const error of errors) host.report(error);
  }

  #toPreview(): Unfinished | undefined {
    if (this.#stream.intake.host.review?.isOn) return undefined;
    const [message] = this.#waiting;
    const unfinished = message ? {message, open: [], text: undefined} : this.#reader.unfinished();
    return unfinished && this.#inner?.previewOf ? this.#inner.previewOf(unfinished) : unfinished;
  }

  #report(error: A2uiError): void {
    this.#stream.report(error);
  }

  #startOver(): void {
    this.#cancelTimer();
    this.#messageOffset = this.#reader.offset;
    this.#previewedSize = 0;
  }

  #cancelTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
