import {errorFrom} from '../common/errors.js';
import {isArray, member} from '../common/json.js';
import {asChunk} from '../input/sources.js';
import type {Surface} from '../model/surface.js';
import {downloadsFor} from './downloads.js';
import type {Intake} from './intake.js';
import type {Origin} from './pipeline.js';
import {TextReader} from './text-reader.js';

/** One run of input, from its first chunk to its end. */
export class Stream {
  /** The surfaces that it has changed. */
  readonly surfaces = new Set<Surface>();
  /** Made for the first text or bytes. */
  reader: TextReader | undefined;

  /** @param isLive More may follow, so unfinished messages are previewed. */
  constructor(
    readonly intake: Intake,
    readonly isLive: boolean,
    readonly origin: Origin,
  ) {}

  /** Takes text, bytes, a message, a list of messages, or `{messages}`. */
  write(input: unknown): void {
    try {
      const chunk = asChunk(input);
      if (chunk !== undefined) {
        this.reader ??= new TextReader(this);
        return this.reader.write(chunk);
      }
      const batch = member(input, 'messages') ?? input;
      for (const message of isArray(batch) ? batch.flat() : [batch])
        this.whenReady(message, () => this.apply(message));
    } catch (error) {
      this.intake.host.report(errorFrom(error, 'PARSE_ERROR'));
    }
  }

  /** Runs a step at once, or else when all before it have run and the message's downloads have ended. */
  whenReady(message: unknown, step: () => void): void {
    const {backlog, pipeline} = this.intake;
    backlog.add(step, () => downloadsFor(message, this.origin, pipeline));
  }

  apply(message: unknown, line?: number): void {
    const {pipeline, host} = this.intake;
    if (this.origin === 'agent' && host.review?.take(message, line)) return;
    const {surface, errors} = pipeline.apply(message, this.origin, line);
    for (const error of errors) host.report(error);
    this.touch(surface);
  }

  touch(surface: Surface | undefined): void {
    if (!surface) return;
    this.surfaces.add(surface);
    if (this.isLive) surface.status.set('streaming');
    else if (surface.status.get() === 'ended') surface.status.set('open');
  }
}
