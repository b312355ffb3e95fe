import {isArray, member} from '../common/json.js';
import {OnDemand} from '../common/on-demand.js';
import {notLoaded, problemFrom} from '../common/problems.js';
import {asChunk, readPlainJson} from '../input/plain-json.js';
import type {Surface} from '../model/surface.js';
import type {Backlog} from './backlog.js';
import type {Origin, Pipeline} from './pipeline.js';
import type {TextReader} from './text-reader.js';

export const textReader = new OnDemand(() => import('./text-reader.js'));

interface StreamHost {
  backlog: Backlog;
  prose(text: string): void;
  /** Called when a timer has changed the model. */
  changed(): void;
}

/** One run of input, from its first chunk to its end. */
export class Stream {
  /** The surfaces that it has changed. */
  readonly surfaces = new Set<Surface>();
  reader: TextReader | undefined;
  /** What was read before there was a reader. */
  readonly plain = {lines: 0, values: 0};

  /** @param isLive More may follow, so unfinished messages are previewed. */
  constructor(
    readonly pipeline: Pipeline,
    readonly host: StreamHost,
    readonly isLive: boolean,
    readonly origin: Origin,
  ) {}

  /** Takes text, bytes, a message, a list of messages, or `{messages}`. */
  write(input: unknown): void {
    try {
      const chunk = asChunk(input);
      if (chunk === undefined) return this.#applyAll(input);
      if (!textReader.peek() && this.#readPlain(chunk)) return;
      const module = textReader.need();
      if (!module) throw notLoaded('reading text');
      (this.reader ??= new module.TextReader(this)).write(chunk);
    } catch (fault) {
      if (fault instanceof OnDemand) throw fault;
      this.pipeline.host.report(problemFrom(fault, 'PARSE_ERROR'));
    }
  }

  apply(message: unknown, line?: number): void {
    this.host.backlog.run(() => this.touch(this.pipeline.apply(message, this.origin, line)));
  }

  touch(surface: Surface | undefined): void {
    if (!surface) return;
    this.surfaces.add(surface);
    if (this.isLive) surface.status.set('streaming');
    else if (surface.status.get() === 'ended') surface.status.set('open');
  }

  #applyAll(input: unknown, line?: number): void {
    const batch = member(input, 'messages') ?? input;
    for (const message of isArray(batch) ? batch.flat() : [batch]) this.apply(message, line);
  }

  #readPlain(chunk: string | Uint8Array): boolean {
    const json = chunk.length <= this.pipeline.host.limits.messageBytes && readPlainJson(chunk);
    if (!json) return false;
    for (const [value, line] of json.values) this.#applyAll(value, line && line + this.plain.lines);
    this.plain.lines += json.lines;
    this.plain.values += json.values.length;
    return true;
  }
}
