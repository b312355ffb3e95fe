import {problem, problemFrom, type A2uiError} from '../common/problems.js';
import type {Limits} from '../guard/limits.js';
import {Cursor} from './cursor.js';
import {Decoder} from './decoder.js';
import {JsonParser, type ParserHost, type Unfinished} from './json-parser.js';
import {LineFilter} from './line-filter.js';
import type {MessageStart} from './message-start.js';
import {ProseScanner} from './prose-scanner.js';

export interface ReaderHost {
  readonly limits: Limits;
  readonly starts: MessageStart;
  readonly firstLine: number;
  message(value: unknown, line: number): void;
  /** The message that was being read will never be whole. */
  abandon(): void;
  prose(text: string): void;
  report(error: A2uiError): void;
}

/** Finds the messages in text or bytes that are cut anywhere. */
export class MessageReader {
  /** How many messages have begun. */
  found = 0;
  readonly #host: ReaderHost;
  readonly #decoder = new Decoder();
  readonly #lines = new LineFilter();
  readonly #cursor = new Cursor();
  readonly #prose: ProseScanner;
  readonly #parserHost: ParserHost;
  /** The slips in the current message, with the line of the first of each kind. */
  readonly #slips = new Map<string, number>();
  #parser: JsonParser | undefined;
  #warnedOfEncoding = false;

  constructor(host: ReaderHost) {
    this.#host = host;
    this.#cursor.line = host.firstLine;
    const mended = (slip: string) => {
      if (!this.#slips.has(slip)) this.#slips.set(slip, this.#cursor.line);
    };
    this.#prose = new ProseScanner(this.#cursor, host.starts, mended);
    this.#parserHost = {
      limits: host.limits,
      starts: host.starts,
      mended,
      message: (value, line) => {
        this.#reportSlips();
        host.message(value, line);
      },
    };
  }

  /** How many characters have been read. */
  get offset(): number {
    return this.#cursor.offset;
  }

  unfinished(): Unfinished | undefined {
    return this.#parser?.unfinished();
  }

  write(chunk: string | Uint8Array): void {
    const text = typeof chunk === 'string' ? chunk : this.#decoder.write(chunk);
    const damage =
      typeof chunk === 'string' || this.#warnedOfEncoding ? -1 : text.indexOf('\ufffd');
    if (damage < 0) return this.#read(this.#lines.write(text));
    this.#read(this.#lines.write(text.slice(0, damage)));
    this.#warnedOfEncoding = true;
    const message = 'Some bytes are not valid UTF-8 and show as "\ufffd". Save the input as UTF-8.';
    this.#host.report(
      problem('PARSE_ERROR', message, {severity: 'warning', line: this.#cursor.line}),
    );
    this.#read(this.#lines.write(text.slice(damage)));
  }

  end(): void {
    const rest = this.#lines.write(this.#decoder.end()) + this.#lines.end();
    this.#cursor.ended = true;
    this.#read(rest);
    if (!this.#parser) return this.#reportSlips();
    const line = this.#parser.startLine;
    const what = this.#parser.unfinished() ? 'message' : 'list of messages';
    this.#giveUp(
      problem('INCOMPLETE_MESSAGE', `The input ends inside the ${what} on line ${line}.`, {line}),
    );
  }

  #read(text: string): void {
    const cursor = this.#cursor;
    cursor.append(text);
    for (;;) {
      if (!this.#parser) {
        const atMessage = this.#prose.run();
        const prose = this.#prose.takeText();
        if (prose) this.#host.prose(prose);
        if (!atMessage) return;
        this.found++;
        this.#parser = new JsonParser(cursor, this.#parserHost);
      }
      const parser = this.#parser;
      try {
        if (!parser.run()) return;
        this.#parser = undefined;
      } catch (fault) {
        this.#prose.skipWreckage(cursor.line === parser.startLine);
        this.#giveUp(problemFrom(fault, 'PARSE_ERROR', {line: parser.startLine}));
      }
    }
  }

  #giveUp(error: A2uiError): void {
    this.#parser = undefined;
    this.#slips.clear();
    this.#host.abandon();
    this.#host.report(error);
  }

  #reportSlips(): void {
    for (const [slip, line] of this.#slips) {
      const message = `Line ${line} has ${slip}, which JSON does not allow. It was mended.`;
      this.#host.report(problem('INPUT_MENDED', message, {severity: 'warning', line}));
    }
    this.#slips.clear();
  }
}
