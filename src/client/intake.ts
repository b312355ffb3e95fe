import {problemFrom} from '../common/problems.js';
import {whenIdle} from '../common/work.js';
import {chunksOf, type Source} from '../input/sources.js';
import {findLooseEnds} from '../model/audit.js';
import type {Surface} from '../model/surface.js';
import {Backlog} from './backlog.js';
import type {Origin, Pipeline} from './pipeline.js';
import {Stream} from './stream.js';

/** A client's open streams, and the order in which their input applies. */
export class Intake {
  readonly streams = new Set<Stream>();
  readonly backlog: Backlog;
  readonly #pipeline: Pipeline;
  readonly #prose: (text: string) => void;
  /** Delivers the events that have gathered. */
  readonly #changed: () => void;
  #written: Stream | undefined;
  #cleared = new AbortController();

  constructor(pipeline: Pipeline, prose: (text: string) => void, changed: () => void) {
    this.backlog = new Backlog(changed);
    this.#pipeline = pipeline;
    this.#prose = prose;
    this.#changed = changed;
  }

  inOrder(step: () => void): void {
    this.backlog.run(step);
    this.#changed();
  }

  push(origin: Origin, input: unknown): void {
    const stream = this.#newStream(false, origin);
    this.#feed(stream, input);
    this.inOrder(() => stream.reader?.end());
  }

  write(chunk: unknown): void {
    this.#feed((this.#written ??= this.#newStream(true)), chunk);
  }

  end(): void {
    const stream = this.#written;
    this.#written = undefined;
    this.#close(stream, () => this.#pipeline.store.surfaces.values());
  }

  async consume(source: Source | Promise<Source>): Promise<void> {
    const {signal} = this.#cleared;
    const stream = this.#newStream(true);
    this.#changed();
    try {
      for await (const chunk of chunksOf(await source, signal)) {
        if (signal.aborted) return;
        this.#feed(stream, chunk);
      }
    } catch (fault) {
      if (!signal.aborted) this.#pipeline.host.report(problemFrom(fault, 'LOAD_FAILED'));
    }
    if (signal.aborted) return;
    this.#close(stream, () => stream.surfaces);
    if (this.backlog.steps.length) await whenIdle();
  }

  /** Drops all that is being read or waits. */
  stop(): void {
    this.#cleared.abort();
    this.#cleared = new AbortController();
    for (const stream of this.streams) stream.reader?.stop();
    this.backlog.steps.length = 0;
    this.streams.clear();
    this.#written = undefined;
  }

  #newStream(isLive: boolean, origin: Origin = 'agent'): Stream {
    const {backlog} = this;
    const prose = (text: string) => backlog.run(() => this.#prose(text));
    const stream = new Stream(
      this.#pipeline,
      {backlog, prose, changed: this.#changed},
      isLive,
      origin,
    );
    if (isLive) this.streams.add(stream);
    return stream;
  }

  #feed(stream: Stream, input: unknown): void {
    this.inOrder(() => stream.write(input));
  }

  #close(stream: Stream | undefined, surfaces: () => Iterable<Surface>): void {
    const {store, host} = this.#pipeline;
    this.backlog.run(() => stream?.reader?.end());
    this.inOrder(() => {
      if (stream) this.streams.delete(stream);
      for (const surface of surfaces()) {
        const isShared = [...this.streams].some((other) => other.surfaces.has(surface));
        const isLive = store.surfaces.get(surface.id) === surface;
        if (isShared || !isLive || surface.status.get() === 'ended') continue;
        surface.status.set('ended');
        for (const error of findLooseEnds(surface)) host.report(error);
      }
    });
  }
}
