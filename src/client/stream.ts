import {isArray, member} from '../common/json.js';
import {problem} from '../common/problems.js';
import {asBytes} from '../input/decoder.js';
import {MessageReader} from '../input/message-reader.js';
import {MessageStart} from '../input/message-start.js';
import type {Surface} from '../model/surface.js';
import {envelopeKeys} from '../protocol/translate.js';
import type {Pipeline} from './pipeline.js';

const starts = new MessageStart(envelopeKeys);

/**
 * A preview costs as much as the message so far. Making one at once only when the message is
 * short, or has grown by a fixed share, keeps the total linear; a timer shows the rest.
 */
const SHORT_MESSAGE = 4000;
const GROWTH = 1.25;
const MIN_DELAY_MS = 16;
const DELAY_PER_COST = 8;

interface StreamHost {
  prose(text: string): void;
  /** Called when a timer has changed the model. */
  changed(): void;
}

/** One run of input, from its first chunk to its end. */
export class Stream {
  /** The surfaces that it has changed. */
  readonly surfaces = new Set<Surface>();
  readonly #pipeline: Pipeline;
  readonly #host: StreamHost;
  readonly #reader: MessageReader;
  readonly #source = () => this.#reader.unfinished();
  #messageOffset = 0;
  #previewedSize = 0;
  #previewCost = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #hadProse = false;
  #stopped = false;

  /** @param isLive More may follow, so unfinished messages are previewed. */
  constructor(
    pipeline: Pipeline,
    host: StreamHost,
    readonly isLive: boolean,
  ) {
    this.#pipeline = pipeline;
    this.#host = host;
    this.#reader = new MessageReader({
      limits: pipeline.host.limits,
      starts,
      report: (error) => pipeline.host.report(error),
      message: (message, line) => this.#finishMessage(() => this.#apply(message, line)),
      abandon: () => this.#finishMessage(),
      prose: (text) => {
        this.#hadProse = true;
        host.prose(text);
      },
    });
  }

  /** Takes text, bytes, a message, a list of messages, or `{messages}`. */
  write(input: unknown): void {
    const chunk = typeof input === 'string' ? input : asBytes(input);
    if (chunk === undefined) {
      const batch = member(input, 'messages') ?? input;
      for (const message of isArray(batch) ? batch.flat() : [batch]) this.#apply(message);
      return;
    }
    this.#reader.write(chunk);
    if (!this.isLive) return;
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
    this.#host.changed();
  }

  end(): void {
    this.#reader.end();
    if (!this.#hadProse || this.#reader.found) return;
    // In a chat, a reply with no UI is normal.
    const severity = this.isLive ? 'warning' : 'error';
    this.#pipeline.host.report(
      problem('NO_MESSAGES', 'The text holds no A2UI message.', {severity}),
    );
  }

  stop(): void {
    this.#stopped = true;
    this.#finishMessage();
  }

  #apply(message: unknown, line?: number): void {
    if (!this.#stopped) this.#touch(this.#pipeline.apply(message, line));
  }

  #finishMessage(apply?: () => void): void {
    this.#cancelTimer();
    this.#messageOffset = this.#reader.offset;
    this.#previewedSize = 0;
    this.#pipeline.withdraw(this.#source, apply);
  }

  #preview(): void {
    this.#cancelTimer();
    if (this.#stopped || !this.#source()) return;
    const began = performance.now();
    this.#touch(this.#pipeline.preview(this.#source));
    this.#previewCost = performance.now() - began;
    this.#previewedSize = this.#reader.offset - this.#messageOffset;
  }

  #cancelTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #touch(surface: Surface | undefined): void {
    if (!surface) return;
    this.surfaces.add(surface);
    if (this.isLive) surface.status.set('streaming');
    else if (surface.status.get() === 'ended') surface.status.set('open');
  }
}
