import {problem} from '../common/problems.js';
import {MessageReader} from '../input/message-reader.js';
import {MessageStart} from '../input/message-start.js';
import {dialectKeys} from '../protocol/dialects/recognise.js';
import {envelopeKeys} from '../protocol/translate.js';
import {Previewer} from './previewer.js';
import type {Stream} from './stream.js';

/**
 * A preview costs as much as the message so far. Making one at once only when the message is
 * short, or has grown by a fixed share, keeps the total linear; a timer shows the rest.
 */
const SHORT_MESSAGE = 4000;
const GROWTH = 1.25;
const MIN_DELAY_MS = 16;
const DELAY_PER_COST = 8;

/** Feeds a stream's text to the pipeline: each message when it is whole, and previews before that. */
export class TextReader {
  readonly #stream: Stream;
  readonly #reader: MessageReader;
  readonly #previewer: Previewer;
  #messageOffset = 0;
  #previewedSize = 0;
  #previewCost = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #hadProse = false;

  constructor(stream: Stream) {
    const {pipeline} = stream;
    this.#stream = stream;
    this.#previewer = new Previewer(pipeline, () => this.#reader.unfinished());
    this.#reader = new MessageReader({
      limits: pipeline.host.limits,
      starts: new MessageStart(envelopeKeys, dialectKeys),
      firstLine: stream.plain.lines + 1,
      report: (error) => pipeline.host.report(error),
      message: (message, line) => this.#finishMessage(() => stream.apply(message, line)),
      abandon: () => this.#finishMessage(),
      prose: (text) => {
        this.#hadProse = true;
        stream.host.prose(text);
      },
    });
  }

  write(chunk: string | Uint8Array): void {
    this.#reader.write(chunk);
    if (!this.#stream.isLive) return;
    const size = this.#reader.offset - this.#messageOffset;
    if (size < SHORT_MESSAGE || size > this.#previewedSize * GROWTH) return this.#preview();
    this.#timer ??= setTimeout(
      () => this.flush(),
      MIN_DELAY_MS + this.#previewCost * DELAY_PER_COST,
    );
  }

  /** Makes the preview that was put off, if there is one. */
  flush(): void {
    if (this.#timer === undefined) return;
    this.#preview();
    this.#stream.host.changed();
  }

  end(): void {
    const {plain, isLive, pipeline} = this.#stream;
    this.#reader.end();
    if (!this.#hadProse || this.#reader.found || plain.values) return;
    // In a chat, a reply with no UI is normal.
    const severity = isLive ? 'warning' : 'error';
    pipeline.host.report(problem('NO_MESSAGES', 'The text holds no A2UI message.', {severity}));
  }

  stop(): void {
    this.#finishMessage();
  }

  #finishMessage(apply?: () => void): void {
    this.#cancelTimer();
    this.#messageOffset = this.#reader.offset;
    this.#previewedSize = 0;
    this.#previewer.finish(apply);
  }

  #preview(): void {
    this.#cancelTimer();
    if (!this.#reader.unfinished()) return;
    const began = performance.now();
    this.#stream.touch(this.#previewer.show());
    this.#previewCost = performance.now() - began;
    this.#previewedSize = this.#reader.offset - this.#messageOffset;
  }

  #cancelTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
