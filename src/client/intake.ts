import type {Work} from '../common/work.js';
import type {ReplyPart} from '../input/reply-part.js';
import {chunksOf, type Source} from '../input/sources.js';
import {findMissingParts} from '../model/missing-parts.js';
import {newKeyErrors} from '../model/new-key-errors.js';
import type {Surface} from '../model/surface.js';
import type {Destination, StreamOptions} from './applier.js';
import {Backlog} from './backlog.js';
import {downloadsFor} from './downloads.js';
import type {Origin, Pipeline} from './pipeline.js';
import {Stream} from './stream.js';

/** A client's open streams, and the order in which their input applies. */
export class Intake {
  readonly #pipeline: Pipeline;
  readonly #work: Work;
  readonly #backlog: Backlog;
  readonly #destination: Destination;
  readonly #streams = new Set<Stream>();
  /** The stream that `write` feeds. */
  #written: Stream | undefined;
  #stopped = new AbortController();

  constructor(pipeline: Pipeline, client: Omit<Destination, 'pipeline' | 'backlog'>) {
    this.#pipeline = pipeline;
    this.#work = pipeline.settings.work;
    this.#backlog = new Backlog(this.#work, () => {
      for (const reader of this.#readers) reader.preview();
      client.changed();
    });
    this.#destination = {...client, pipeline, backlog: this.#backlog};
  }

  get isBusy(): boolean {
    return [...this.#streams].some(({isReply}) => isReply);
  }

  /** Some input has to wait for a download. */
  get isWaiting(): boolean {
    return this.#backlog.isWaiting;
  }

  inOrder(step: () => void): void {
    this.#backlog.add(step);
    this.#destination.changed();
  }

  /** Like `inOrder`, and also waits for the downloads that these saved messages need. */
  whenReady(messages: unknown[], step: () => void): void {
    this.retryDownloads();
    this.#backlog.add(step, () =>
      messages.flatMap((each) => downloadsFor(each, 'saved', this.#pipeline)),
    );
    this.#destination.changed();
  }

  push(input: unknown, origin: Origin): void {
    this.retryDownloads();
    const stream = new Stream(this.#destination, {kind: 'whole', origin});
    stream.write(input);
    stream.end();
    this.#destination.changed();
  }

  write(chunk: unknown): void {
    this.#written ??= this.open({kind: 'reply'});
    this.#written.write(chunk);
    this.#destination.changed();
  }

  end(): void {
    const stream = this.#written;
    this.#written = undefined;
    this.close(stream, () => this.#pipeline.surfaces);
  }

  async consume(source: Source | Promise<Source>): Promise<void> {
    const stream = this.open({kind: 'reply', mustHaveContent: true});
    try {
      await this.read(source, stream);
    } catch (error) {
      // The page has stopped its own request.
      if (error instanceof Error && error.name === 'AbortError') return this.cancel(stream);
      stream.fail(error);
    }
    this.close(stream);
    if (this.#backlog.isWaiting) await this.#work.whenIdle();
  }

  /** Resolves when no input that has come so far waits for a download. */
  whenApplied(): Promise<void> {
    const {signal} = this.#stopped;
    return new Promise((resolve) => {
      const done = () => {
        signal.removeEventListener('abort', done);
        resolve();
      };
      signal.addEventListener('abort', done);
      this.#backlog.add(done);
    });
  }

  open(options: StreamOptions): Stream {
    this.expectReply();
    const entries =
      options.entries ?? this.#pipeline.entries.begin(options.kind === 'feed' ? 'feed' : 'stream');
    const stream = new Stream(this.#destination, {...options, entries});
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
    this.#destination.changed();
    const either = signal ? AbortSignal.any([signal, stopped]) : stopped;
    for await (const chunk of chunksOf(await source, either)) {
      if (stream.isClosed) return;
      stream.write(chunk);
      this.#destination.changed();
    }
  }

  take(parts: ReplyPart[], stream: Stream | undefined): void {
    stream?.take(parts);
    this.#destination.changed();
  }

  /** Ends a stream, and reports what it has left unfinished. */
  close(stream: Stream | undefined, surfaces = (): Iterable<Surface> => stream!.surfaces): void {
    if (stream?.isClosed) return;
    if (stream?.end() === false) return this.cancel(stream);
    this.#retire(stream, surfaces, (surface) => {
      // That its message broke off has been reported, and says it all.
      if (stream?.hasKept(surface)) return;
      for (const error of [...findMissingParts(surface), ...newKeyErrors(surface)])
        this.#destination.report(error);
    });
  }

  /** Ends a stream that was stopped or cut, with no errors. What it has shown stays. */
  cancel(stream: Stream): void {
    if (stream.isClosed) return;
    stream.cut();
    this.#retire(
      stream,
      () => stream.surfaces,
      (surface) => {
        // An empty shell is of no use to anyone.
        if (stream.hasCreated(surface) && !surface.componentCount)
          this.#pipeline.apply({deleteSurface: {surfaceId: surface.id}}, 'saved');
      },
    );
  }

  /** Fetches what nearly every reply needs, while the model thinks. */
  expectReply(): void {
    this.retryDownloads();
    this.#pipeline.settings.preloadForReply();
  }

  /** New input gives the parts of the library that failed to load another try. */
  retryDownloads(): void {
    this.#work.forgetFailures();
  }

  /** Makes the previews that were put off. */
  flush(): void {
    for (const reader of this.#readers) reader.flush();
  }

  /** Makes the previews that a reader of the client must not miss. */
  catchUp(): void {
    for (const reader of this.#readers) reader.catchUp();
  }

  /** Drops all that is being read or waits. */
  stop(): void {
    this.#stopped.abort();
    this.#stopped = new AbortController();
    this.#backlog.clear();
    for (const stream of this.#streams) {
      stream.stop();
      this.#pipeline.entries.end(stream.entries!);
    }
    this.#streams.clear();
    this.#written = undefined;
  }

  get #readers() {
    return [...this.#streams].flatMap(({readers}) => readers);
  }

  /** @param onEnded Called for each surface that now has all that it will get. */
  #retire(
    stream: Stream | undefined,
    surfaces: () => Iterable<Surface>,
    onEnded: (surface: Surface) => void,
  ): void {
    this.inOrder(() => {
      if (stream) {
        this.#streams.delete(stream);
        stream.markIfCut();
        this.#pipeline.entries.end(stream.entries!);
      }
      for (const surface of surfaces()) {
        const isShared = [...this.#streams].some((other) => other.surfaces.has(surface));
        const exists = this.#pipeline.find(surface.id) === surface;
        if (isShared || !exists || surface.status.get() === 'ended') continue;
        surface.status.set('ended');
        onEnded(surface);
      }
    });
  }
}
