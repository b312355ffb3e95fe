import {makeError, errorFrom, type A2uiError} from '../common/errors.js';
import {startsLikeJson} from '../common/json.js';
import type {Limits} from '../common/limits.js';
import {Cursor} from './cursor.js';
import {Decoder} from './decoder.js';
import {ExpressBlock} from './express-block.js';
import {JsonParser, type ParserHost, type Unfinished} from './json-parser.js';
import type {MessageStart} from './message-start.js';
import {NamedEvents} from './named-events.js';
import {ProseScanner} from './prose-scanner.js';
import type {ReplyPart} from './reply-part.js';
import {THOUGHT_CLOSER} from './thought-tags.js';
import {Unframer} from './unframer.js';

export interface ReaderHost {
  readonly limits: Limits;
  readonly starts: MessageStart;
  /** The text is a model's own words: it has no framing, and JSON in it may be a mere sample. */
  readonly isSpeech?: boolean;
  readonly events?: NamedEvents;
  /** Takes what an event says by its name, such as a failure. */
  parts?(parts: ReplyPart[]): void;
  /** Takes a JSON value, or an `ExpressBlock`. */
  message(value: unknown, line: number): void;
  /** The message that was being read will never be whole. @param rest Set if the input ended inside it. */
  abandon(rest?: Unfinished): void;
  prose(text: string): void;
  /** A piece of what stands between `<think>` tags. */
  thought?(text: string): void;
  /** A lone `</think>` has shown that all so far was the model's reasoning. */
  wasThought?(): void;
  report(error: A2uiError): void;
}

const IS_YAML = `This is YAML, and A2UI is JSON. Send each message as in {"version":"1.0","createSurface":{"surfaceId":"main"}}.`;

/** Finds the messages in text or bytes that are cut anywhere. */
export class MessageReader {
  /** How many messages have begun. */
  found = 0;
  readonly #host: ReaderHost;
  readonly #decoder = new Decoder();
  readonly #unframer: Unframer | undefined;
  readonly #cursor = new Cursor();
  readonly #prose: ProseScanner;
  readonly #parserHost: ParserHost;
  /** What was mended in the current message, with the line of the first of each kind. */
  readonly #mended = new Map<string, number>();
  #parser: JsonParser | ExpressBlock | undefined;
  #isThinking = false;
  #warnedOfEncoding = false;
  /** The start of the text around the messages. */
  #proseSample = '';

  constructor(host: ReaderHost) {
    this.#host = host;
    const mended = (syntax: string) => {
      if (!this.#mended.has(syntax)) this.#mended.set(syntax, this.#cursor.line);
    };
    this.#prose = new ProseScanner(this.#cursor, host.starts, mended, !!host.isSpeech);
    if (!host.isSpeech) {
      this.#unframer = new Unframer({
        events: host.events ?? new NamedEvents(host.starts),
        parts: (parts) => host.parts?.(parts),
        read: (text) => {
          this.#read(text);
          return this.isInsideMessage;
        },
      });
    }
    this.#parserHost = {
      limits: host.limits,
      starts: host.starts,
      mended,
      message: (value, line) => {
        const isQuoted = typeof value === 'string' && startsLikeJson(value);
        if (isQuoted) mended('a message inside a string');
        this.#reportMended();
        if (isQuoted) this.#readQuoted(value, line);
        else host.message(value, line);
      },
    };
  }

  /** How many characters have been read. */
  get offset(): number {
    return this.#cursor.offset;
  }

  get isInsideMessage(): boolean {
    return !!this.#parser;
  }

  /** It is inside a message, or between the tags around some. */
  get isAmongMessages(): boolean {
    return !!this.#parser || this.#prose.isAmongMessages;
  }

  unfinished(): Unfinished | undefined {
    const parser = this.#parser;
    if (parser instanceof ExpressBlock) return {message: parser, open: [], text: undefined};
    return parser?.unfinished();
  }

  write(chunk: string | Uint8Array): void {
    const text = typeof chunk === 'string' ? chunk : this.#decoder.write(chunk);
    const damage =
      typeof chunk === 'string' || this.#warnedOfEncoding ? -1 : text.indexOf('\ufffd');
    if (damage < 0) return this.#take(text);
    this.#take(text.slice(0, damage));
    this.#warnedOfEncoding = true;
    const message = 'Some bytes are not valid UTF-8 and show as "\ufffd". Save the input as UTF-8.';
    this.#host.report(
      makeError('PARSE_ERROR', message, {severity: 'warning', line: this.#cursor.line}),
    );
    this.#take(text.slice(damage));
  }

  end(): void {
    this.#take(this.#decoder.end());
    this.#unframer?.end();
    this.#cursor.ended = true;
    this.#read('');
    if (!this.found && this.#host.starts.isYaml(this.#proseSample)) {
      this.found++;
      this.#host.report(makeError('PARSE_ERROR', IS_YAML));
    }
    if (!this.#parser) return this.#reportMended();
    const line = this.#parser.startLine;
    const what = this.unfinished() ? 'message' : 'list of messages';
    this.#giveUp(
      makeError('INCOMPLETE_MESSAGE', `The input ends inside the ${what} on line ${line}.`, {line}),
      this.unfinished(),
    );
  }

  #readQuoted(text: string, line: number): void {
    const host = this.#host;
    const inner = new MessageReader({
      ...host,
      events: undefined,
      wasThought: undefined,
      abandon: () => host.abandon(),
      message: (value) => host.message(value, line),
      report: (error) => host.report({...error, line}),
    });
    inner.write(text);
    inner.end();
  }

  #take(text: string): void {
    if (this.#unframer) this.#unframer.write(text);
    else this.#read(text.replaceAll('\r', ''));
  }

  #read(text: string): void {
    const cursor = this.#cursor;
    cursor.append(text);
    for (;;) {
      if (this.#isThinking && !this.#readThought()) return;
      if (!this.#parser) {
        const atMessage = this.#prose.run();
        const prose = this.#prose.takeText();
        if (prose) this.#host.prose(prose);
        if (this.#proseSample.length < 5000) this.#proseSample += prose.slice(0, 5000);
        if (!atMessage) return;
        const {found} = this.#prose;
        if (found === 'thought' || found === 'loneCloser') {
          this.#isThinking = found === 'thought';
          if (!this.#isThinking) this.#forgetDraft();
          continue;
        }
        this.found++;
        this.#parser =
          found === 'json'
            ? new JsonParser(cursor, this.#parserHost)
            : new ExpressBlock(cursor, this.#host.limits, found === 'tag');
      }
      const parser = this.#parser;
      try {
        if (!parser.run()) return;
        this.#parser = undefined;
        if (parser instanceof ExpressBlock) this.#host.message(parser, parser.startLine);
      } catch (error) {
        this.#prose.skipBrokenMessage(cursor.line === parser.startLine);
        this.#giveUp(errorFrom(error, 'PARSE_ERROR', {line: parser.startLine}));
      }
    }
  }

  /** True once it has ended. */
  #readThought(): boolean {
    const cursor = this.#cursor;
    const from = cursor.position;
    const hasEnded = cursor.skipPast(THOUGHT_CLOSER);
    if (!hasEnded && cursor.ended) cursor.skip(cursor.text.length - cursor.position);
    const text = cursor.text.slice(from, cursor.position - (hasEnded ? THOUGHT_CLOSER.length : 0));
    if (text) this.#host.thought?.(text);
    this.#isThinking = !hasEnded;
    cursor.atLineStart = true;
    return hasEnded;
  }

  #forgetDraft(): void {
    this.found = 0;
    this.#proseSample = '';
    this.#mended.clear();
    this.#host.wasThought?.();
  }

  #giveUp(error: A2uiError, rest?: Unfinished): void {
    this.#parser = undefined;
    this.#mended.clear();
    this.#host.abandon(rest);
    this.#host.report(error);
  }

  #reportMended(): void {
    for (const [syntax, line] of this.#mended) {
      const message = `Line ${line} has ${syntax}, which JSON does not allow. It was mended.`;
      this.#host.report(makeError('INPUT_MENDED', message, {severity: 'warning', line}));
    }
    this.#mended.clear();
  }
}
