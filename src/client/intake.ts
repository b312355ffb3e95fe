import {errorFrom, type A2uiError} from '../common/errors.js';
import {chunksOf, type Source} from '../input/sources.js';
import {findMissingParts} from '../model/missing-parts.js';
import type {Surface} from '../model/surface.js';
import {Backlog} from './backlog.js';
import {earlyDownloads} from './downloads.js';
import type {Origin, Pipeline} from './pipeline.js';
import type {Review} from './review.js';
import {Stream} from './stream.js';

export interface IntakeHost {
  report(error: A2uiError): void;
  prose(text: string): void;
  /** The model is at rest again. */
  changed(): void;
  readonly review?: Review;
}

/** A client's open streams, and the order in which their input applies. */
export class Intake {
  readonly backlog: Backlog;
  readonly #streams = new Set<Stream>();
  /** The stream that `write` feeds. */
  #written: Stream | undefined;
  #stopped = new AbortController();

  constructor(
    readonly pipeline: Pipeline,
    readonly host: IntakeHost,
  ) {
    this.backlog = new Backlog(pipeline.settings.work, () => {
      for (const stream of this.#streams) stream.reader?.preview();
      host.changed();
    });
  }

  get isBusy(): boolean {
    return this.#streams.size > 0;
  }

  inOrder(step: () => void): void {
    this.backlog.add(step);
    this.host.changed();
  }

  push(input: unknown, origin: Origin): void {
    this.pipeline.settings.work.forgetFailures();
    const stream = new Stream(this, false, origin);
    stream.write(input);
    stream.reader?.end();
    this.host.changed();
  }

  write(chunk: unknown): void {
    this.#written ??= this.#open();
    this.#written.write(chunk);
    this.host.changed();
  }

  end(): void {
    const stream = this.#written;
    this.#written = undefined;
    this.#close(stream, () => this.pipeline.surfaces);
  }

  async consume(source: Source | Promise<Source>): Promise<void> {
    const {signal} = this.#stopped;
    const stream = this.#open();
    this.host.changed();
    try {
      for await (const chunk of chunksOf(await source, signal)) {
        if (signal.aborted) return;
        stream.write(chunk);
        this.host.changed();
      }
    } catch (error) {
      if (!signal.aborted) this.host.report(errorFrom(error, 'LOAD_FAILED'));
    }
    if (signal.aborted) return;
    this.#close(stream, () => stream.surfaces);
    if (this.backlog.isWaiting) await this.pipeline.settings.work.whenIdle();
  }

  /** Fetches what nearly every reply needs, while the model thinks. */
  expectReply(): void {
    this.pipeline.settings.work.forgetFailures();
    void earlyDownloads.forReply();
  }

  /** Makes the previews that were put off. */
  flush(): void {
    for (const stream of this.#streams) stream.reader?.flush();
  }

  /** Drops all that is being read or waits. */
  stop(): void {
    this.#stopped.abort();
    this.#stopped = new AbortController();
    this.backlog.clear();
    for (const stream of this.#streams) stream.reader?.stop();
    this.#streams.clear();
    this.#written = undefined;
  }

  #open(): Stream {
    this.expectReply();
    const stream = new Stream(this, true, 'agent');
    this.#streams.add(stream);
    return stream;
  }

  #close(stream: Stream | undefined, surfaces: () => Iterable<Surface>): void {
    stream?.reader?.end();
    this.inOrder(() => {
      if (stream) this.#streams.delete(stream);
      for (const surface of surfaces()) this.#endSurface(surface);
    });
  }

  #endSurface(surface: Surface): void {
    const isShared = [...this.#streams].some((other) => other.surfaces.has(surface));
    const isLive = this.pipeline.store.surfaces.get(surface.id) === surface;
    if (isShared || !isLive || surface.status.get() === 'ended') return;
    surface.status.set('ended');
    for (const error of findMissingParts(surface)) this.host.report(error);
  }
}
