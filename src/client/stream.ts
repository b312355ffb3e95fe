import {errorFrom, makeError, type A2uiError} from '../common/errors.js';
import {isArray, member, startsLikeJson} from '../common/json.js';
import {partsOfEvent} from '../input/model-events.js';
import {asChunk} from '../input/sources.js';
import type {Surface} from '../model/surface.js';
import {downloadsFor} from './downloads.js';
import type {AgentText} from './event-map.js';
import type {Intake} from './intake.js';
import type {Origin} from './pipeline.js';
import type {Precedence} from './precedence.js';
import {Reply} from './reply.js';
import {TextReader} from './text-reader.js';

export interface StreamOptions {
  origin?: Origin;
  /** `whole` input has no previews. A `feed` has them but no end, so nobody waits for one. */
  kind: 'whole' | 'reply' | 'feed';
  mustHaveContent?: boolean;
  /** For a turn: its place among the others, and the name of its text. */
  precedence?: Precedence;
  block?: string;
  /** Takes a failure that the server tells of. By default it is reported. */
  onFailure?(error: Error): void;
}

/** A message, a list of them, or `{messages}`. */
export function messagesIn(input: unknown): unknown[] {
  const batch = member(input, 'messages') ?? member(input, 'a2ui_operations') ?? input;
  return isArray(batch) ? batch.flat() : [batch];
}

/** One run of input, from its first chunk to its end. */
export class Stream {
  /** The surfaces that it has changed, and those of them that it has created. */
  readonly surfaces = new Set<Surface>();
  readonly created = new Set<Surface>();
  readonly readers = new Set<TextReader>();
  readonly precedence: Precedence | undefined;
  readonly block: string | undefined;
  /** It has brought a message, text or an error. */
  hasContent = false;
  isClosed = false;
  readonly #origin: Origin;
  #reader: TextReader | undefined;
  #reply: Reply | undefined;

  constructor(
    readonly intake: Intake,
    readonly options: StreamOptions,
  ) {
    this.#origin = options.origin ?? 'agent';
    this.precedence = options.precedence;
    this.block = options.block;
  }

  get isLive(): boolean {
    return this.options.kind !== 'whole';
  }

  /** Takes what comes wrapped in the events of a model or a protocol. */
  get reply(): Reply {
    this.#reply ??= new Reply(this);
    return this.#reply;
  }

  /** Takes text, bytes, messages or a model's events. */
  write(input: unknown): void {
    if (this.isClosed) return;
    try {
      const chunk = asChunk(input);
      if (chunk !== undefined) {
        this.#reader ??= new TextReader(this);
        this.readers.add(this.#reader);
        return this.#reader.write(chunk);
      }
      for (const value of messagesIn(input)) {
        const parts = partsOfEvent(value);
        if (parts) this.reply.take(parts);
        else if (startsLikeJson(value)) this.reply.take([{kind: 'messages', value}]);
        else this.whenReady([value], () => this.apply(value));
      }
    } catch (error) {
      this.report(errorFrom(error, 'PARSE_ERROR'));
    }
  }

  /** Reads what is left. What is unfinished is reported. */
  end(): void {
    this.#reader?.end();
    this.#reply?.end();
    if (this.options.mustHaveContent && !this.hasContent)
      this.report(makeError('NO_MESSAGES', 'The input is empty.'));
  }

  /** Runs a step at once, or else when all before it have run and these messages' downloads have ended. */
  whenReady(messages: unknown[], step: () => void): void {
    const {backlog, pipeline} = this.intake;
    this.hasContent = true;
    backlog.add(step, () => messages.flatMap((each) => downloadsFor(each, this.#origin, pipeline)));
  }

  /** @param lines By id, where its components stand, if not on `line`. */
  apply(message: unknown, line?: number, lines?: Map<string, number>): void {
    const {pipeline, host} = this.intake;
    if (this.#origin === 'agent' && host.review?.take(message, line)) return;
    const {surface, errors, operations} = pipeline.apply(
      message,
      this.#origin,
      line,
      this.precedence,
    );
    for (const error of errors)
      host.report(lines ? {...error, line: lines.get(error.componentId ?? '') ?? line} : error);
    this.precedence?.claim(operations);
    if (
      surface &&
      this.options.kind === 'reply' &&
      operations.some((each) => each.kind === 'create' && each.made)
    )
      this.created.add(surface);
    this.touch(surface);
  }

  touch(surface: Surface | undefined): void {
    if (!surface) return;
    if (this.options.kind === 'reply') {
      this.surfaces.add(surface);
      surface.status.set('streaming');
    } else if (surface.status.get() === 'ended') surface.status.set('open');
  }

  say(text: AgentText): void {
    const {block, ...rest} = text;
    this.hasContent ||= !!text.text.trim();
    this.intake.backlog.add(() => this.intake.host.prose(block === undefined ? rest : text));
  }

  report(error: A2uiError): void {
    this.hasContent = true;
    this.intake.backlog.add(() => this.intake.host.report(error));
  }
}
