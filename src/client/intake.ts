import {errorFrom, type A2uiError} from '../common/errors.js';
import {chunksOf, type Source} from '../input/sources.js';
import {findMissingParts} from '../model/missing-parts.js';
import type {Surface} from '../model/surface.js';
import {Backlog} from './backlog.js';
import {earlyDownloads} from './downloads.js';
import type {AgentText} from './event-map.js';
import type {Origin, Pipeline} from './pipeline.js';
import type {Review} from './review.js';
import {Stream, type StreamOptions} from './stream.js';

export interface IntakeHost {
  report(error: A2uiError): void;
  prose(text: AgentText): void;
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
      for (const reader of this.#readers) reader.preview();
      host.changed();
    });
  }

  get isBusy(): boolean {
    return [...this.#streams].some(({options}) => options.kind === 'reply');
  }

  inOrder(step: () => void): void {
    this.backlog.add(step);
    this.host.changed();
  }

  push(input: unknown, origin: Origin): void {
    this.pipeline.settings.work.forgetFailures();
    const stream = new Stream(this, {kind: 'whole', origin});
    stream.write(input);
    stream.end();
    this.host.changed();
  }

  write(chunk: unknown): void {
    this.#written ??= this.open({kind: 'reply'});
    this.#written.write(chunk);
    this.host.changed();
  }

  end(): void {
    const stream = this.#written;
    this.#written = undefined;
    this.close(stream, () => this.pipeline.surfaces);
  }

  async consume(source: Source | Promise<Source>): Promise<void> {
    const stream = this.open({kind: 'reply', mustHaveContent: true});
    try {
      await this.read(source, stream);
    } catch (error) {
      // The page has stopped its own request.
      if (error instanceof Error && error.name === 'AbortError') return this.cancel(stream);
      if (!stream.isClosed) stream.report(errorFrom(error, 'LOAD_FAILED'));
    }
    this.close(stream);
    if (this.backlog.isWaiting) await this.pipeline.settings.work.whenIdle();
  }

  open(options: StreamOptions): Stream {
    this.expectReply();
    const stream = new Stream(this, options);
    this.#streams.add(stream);
    return stream;
  }

  /** Writes a source into a stream, until either ends or the signal is aborted. Rejects if the source fails. */
  async read(
    source: Source | Promise<Source>,
    stream: Stream,
    signal?: AbortSignal,
  ): Promise<void> {
    const stopped = this.#stopped.signal;
    this.host.changed();
    const either = signal ? AbortSignal.any([signal, stopped]) : stopped;
    for await (const chunk of chunksOf(await source, either)) {
      if (stream.isClosed) return;
      stream.write(chunk);
      this.host.changed();
    }
  }

  /** Ends a stream, and reports what it has left unfinished. */
  close(stream: Stream | undefined, surfaces = (): Iterable<Surface> => stream!.surfaces): void {
    if (stream?.isClosed) return;
    stream?.end();
    this.#retire(stream, surfaces, (surface) =>
      findMissingParts(surface).forEach((error) => this.host.report(error)),
    );
  }

  /** Ends a stream that was stopped or cut, with no errors. What is unfinished is taken back. */
  cancel(stream: Stream): void {
    if (stream.isClosed) return;
    for (const reader of stream.readers) reader.stop();
    this.#retire(
      stream,
      () => stream.surfaces,
      (surface) => {
        // An empty shell would make the agent's next try fail, as a second creation.
        if (stream.created.has(surface) && !surface.componentCount)
          this.pipeline.apply({deleteSurface: {surfaceId: surface.id}}, 'saved');
      },
    );
  }

  /** Fetches what nearly every reply needs, while the model thinks. */
  expectReply(): void {
    this.pipeline.settings.work.forgetFailures();
    void earlyDownloads.forReply();
  }

  /** Makes the previews that were put off. */
  flush(): void {
    for (const reader of this.#readers) reader.flush();
  }

  /** Drops all that is being read or waits. */
  stop(): void {
    this.#stopped.abort();
    this.#stopped = new AbortController();
    this.backlog.clear();
    for (const reader of this.#readers) reader.stop();
    for (const stream of this.#streams) stream.isClosed = true;
    this.#streams.clear();
    this.#written = undefined;
  }

  get #readers() {
    return [...this.#streams].flatMap(({readers}) => [...readers]);
  }

  /** @param onEnded Called for each surface that now has all that it will get. */
  #retire(
    stream: Stream | undefined,
    surfaces: () => Iterable<Surface>,
    onEnded: (surface: Surface) => void,
  ): void {
    if (stream) stream.isClosed = true;
    this.inOrder(() => {
      if (stream) this.#streams.delete(stream);
      for (const surface of surfaces()) {
        const isShared = [...this.#streams].some((other) => other.surfaces.has(surface));
        const isLive = this.pipeline.store.surfaces.get(surface.id) === surface;
        if (isShared || !isLive || surface.status.get() === 'ended') continue;
        surface.status.set('ended');
        onEnded(surface);
      }
    });
  }
}
