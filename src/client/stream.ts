import {isArray, member} from '../common/json.js';
import {OnDemand} from '../common/on-demand.js';
import {Fault} from '../common/problems.js';
import {asChunk, readPlainJson} from '../input/plain-json.js';
import type {Surface} from '../model/surface.js';
import type {Pipeline} from './pipeline.js';
import type {TextReader} from './text-reader.js';

export const textReader = new OnDemand(() => import('./text-reader.js'));

interface StreamHost {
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
  ) {}

  /**
   * Takes text, bytes, a message, a list of messages, or `{messages}`.
   *
   * @returns False, having done nothing, if the input has to wait for the text reader.
   */
  write(input: unknown): boolean {
    const chunk = asChunk(input);
    if (chunk === undefined) {
      this.#applyAll(input);
      return true;
    }
    if (!textReader.peek() && this.#readPlain(chunk)) return true;
    const module = textReader.get();
    if (module === null)
      throw new Fault('LOAD_FAILED', 'The script that reads text failed to load.');
    if (module) (this.reader ??= new module.TextReader(this)).write(chunk);
    return !!module;
  }

  apply(message: unknown, line?: number): void {
    this.touch(this.pipeline.apply(message, line));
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
