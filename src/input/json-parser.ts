import {isArray, type JsonObject, type Path} from '../common/json.js';
import {CodedError, quote} from '../common/errors.js';
import {enforce, type Limits} from '../common/limits.js';
import type {Cursor} from './cursor.js';
import {JsonString} from './json-string.js';
import type {MessageStart} from './message-start.js';
import {THOUGHT_CLOSER} from './thought-tags.js';

/** A message as far as it has been read. */
export interface Unfinished {
  /** Still owned by the parser. It holds the finished values and the open containers. */
  message: unknown;
  /** The keys from the message down to the value that is being read. */
  open: Path;
  /** That value so far, if it is a string. */
  text: string | undefined;
}

export interface ParserHost {
  readonly limits: Limits;
  readonly starts: MessageStart;
  message(value: unknown, line: number): void;
  mended(syntax: string): void;
}

interface Frame {
  container: JsonObject | unknown[];
  /** The member that is being read. */
  key?: string;
  /** Its items are messages, which are handed over one by one and not kept. */
  isBatch: boolean;
  /** It is the envelope of such a list, and no message itself. */
  holdsBatch?: boolean;
}

const SPACE = /[^\S\n]+/y;
const WORD = /[\w$@.+-]{1,400}/y;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
const PYTHON = new Map<string, unknown>(
  Object.entries({True: true, False: false, None: null, NaN: null}),
);
const BATCH_KEYS = ['messages', 'a2ui_operations'];
const KEYWORDS = new Map<string, unknown>(Object.entries({true: true, false: false, null: null}));

/**
 * Reads one top-level JSON value from text that arrives in pieces, each character once. It mends
 * errors that have one plain meaning, and throws a `CodedError` on anything else.
 */
export class JsonParser {
  /** Where the current message began. */
  startLine: number;
  #startOffset: number;
  readonly #stack: Frame[] = [];
  #expects: 'value' | 'key' | 'colon' | 'comma' = 'value';
  #afterComma = false;
  #string: JsonString | undefined;
  #commentEnd: string | undefined;
  #done = false;

  constructor(
    readonly cursor: Cursor,
    readonly host: ParserHost,
  ) {
    this.startLine = cursor.line;
    this.#startOffset = cursor.offset;
  }

  /** Reads as far as the text goes. True once the value is whole. */
  run(): boolean {
    const {cursor} = this;
    while (!this.#done && cursor.next !== undefined && this.#step());
    this.#checkSize();
    return this.#done;
  }

  unfinished(): Unfinished | undefined {
    const frames = this.#stack.slice(this.#stack.findLastIndex((frame) => frame.isBatch) + 1);
    if (!frames[0]) return undefined;
    const text = this.#expects === 'value' ? this.#string?.text : undefined;
    const open = frames.flatMap(({container, key}, depth) => {
      const isInnermost = depth === frames.length - 1;
      if (isInnermost && text === undefined) return [];
      return isArray(container) ? String(container.length - (isInnermost ? 0 : 1)) : key!;
    });
    // Half of a surrogate pair would show as a replacement mark.
    const whole = text && /[\ud800-\udbff]/.test(text.at(-1)!) ? text.slice(0, -1) : text;
    return {message: frames[0].container, open, text: whole};
  }

  /** False if it needs more text. */
  #step(): boolean {
    const {cursor} = this;
    const next = cursor.next!;
    if (this.#commentEnd) return this.#skipComment(this.#commentEnd);
    if (cursor.atLineStart && (next === '{' || next === '[') && !this.#awaitsMessage(next)) {
      const startsAnew = this.host.starts.isCertain(cursor);
      if (startsAnew === undefined) return false;
      if (startsAnew) {
        const message = `The message on line ${this.startLine} breaks off before the next one starts.`;
        throw new CodedError('PARSE_ERROR', message, {line: this.startLine});
      }
    }
    // A draft in the model's reasoning may break off inside a string.
    if (cursor.atLineStart && next === '<') {
      const ahead = cursor.ahead(/^<\/?\w*$/);
      if (ahead === undefined) return false;
      if (ahead.startsWith(THOUGHT_CLOSER)) this.#fail(THOUGHT_CLOSER);
    }
    if (this.#string) {
      const progress = this.#string.step(cursor);
      if (progress === 'closed') this.#endString(this.#string.text);
      return progress !== 'starved';
    }
    return this.#token(next);
  }

  #awaitsMessage(next: string): boolean {
    const frame = this.#stack.at(-1);
    if (!frame) return true;
    if (this.#string) return false;
    return frame.isBatch || (next === '[' && this.#opensBatch());
  }

  #opensBatch(): boolean {
    const [outer, ...inner] = this.#stack;
    // Each item of a list may be an envelope of its own.
    if (outer?.isBatch && inner.length === 1 && BATCH_KEYS.includes(inner[0]!.key!)) return true;
    return !outer || (!inner.length && (outer.isBatch || BATCH_KEYS.includes(outer.key!)));
  }

  #token(next: string): boolean {
    const {cursor} = this;
    const frame = this.#stack.at(-1);
    const inArray = isArray(frame?.container);
    const wantsText = this.#expects === 'value' || this.#expects === 'key';
    if (next === '\n') cursor.skip();
    else if (next === ',' && this.#expects === 'comma') {
      cursor.skip();
      this.#expects = inArray ? 'value' : 'key';
      this.#afterComma = true;
    } else if (next === ':' && this.#expects === 'colon') {
      cursor.skip();
      this.#expects = 'value';
    } else if (wantsText && `"'“”`.includes(next)) {
      if (next !== '"') this.host.mended(next === "'" ? 'single quotes' : 'curly quotes');
      cursor.skip();
      this.#string = new JsonString(next, this.host.mended);
    } else if ((next === '{' || next === '[') && (this.#expects === 'value' || frame?.isBatch)) {
      if (this.#expects === 'comma') this.host.mended('a missing comma between messages');
      this.#open(next === '{' ? {} : []);
    } else if (
      next === (inArray ? ']' : '}') &&
      ['comma', inArray ? 'value' : 'key'].includes(this.#expects)
    ) {
      if (this.#afterComma) this.host.mended('a trailing comma');
      this.#close();
    } else if (next === '/' || next === '#') return this.#startComment();
    else if (!cursor.take(SPACE)) return wantsText ? this.#word() : this.#fail(next);
    return true;
  }

  #word(): boolean {
    const {cursor} = this;
    WORD.lastIndex = cursor.position;
    const word = WORD.exec(cursor.text)?.[0];
    if (!word) return this.#fail(cursor.next!);
    // The word may go on in the next chunk; if there is none, the message was cut off.
    if (WORD.lastIndex === cursor.text.length) return false;
    if (this.#expects === 'key') {
      this.host.mended('a key without quotes');
      this.#endString(word);
    } else if (KEYWORDS.has(word)) this.#add(KEYWORDS.get(word));
    else if (NUMBER.test(word)) this.#add(this.#number(word));
    else if (PYTHON.has(word)) {
      this.host.mended(`Python's ${word}`);
      this.#add(PYTHON.get(word));
    } else this.#fail(word);
    cursor.skip(word.length);
    return true;
  }

  /** A whole number that JavaScript would round, such as a long id, keeps its digits as text. */
  #number(word: string): number | string {
    const number = Number(word);
    const isRounded =
      /^-?\d{16,30}$/.test(word) && String(number) !== word && BigInt(number) !== BigInt(word);
    return isRounded ? word : number;
  }

  #startComment(): boolean {
    const opener = this.cursor.next === '#' ? '#' : this.cursor.ahead(/^\/$/)?.slice(0, 2);
    if (!opener) return false;
    if (!['#', '//', '/*'].includes(opener)) this.#fail('/');
    this.host.mended('a comment');
    this.cursor.skip(opener.length);
    this.#commentEnd = opener === '/*' ? '*/' : '\n';
    return true;
  }

  #skipComment(end: string): boolean {
    if (this.cursor.skipPast(end)) this.#commentEnd = undefined;
    return !this.#commentEnd;
  }

  #endString(text: string): void {
    this.#string = undefined;
    if (this.#expects === 'value') return this.#add(text);
    this.#stack.at(-1)!.key = text;
    this.#expects = 'colon';
    this.#afterComma = false;
  }

  #add(value: unknown): void {
    const frame = this.#stack.at(-1);
    this.#expects = 'comma';
    this.#afterComma = false;
    if (!frame) {
      this.#done = typeof value === 'string';
      if (this.#done) this.host.message(value, this.startLine);
      return;
    }
    const {container, key, isBatch} = frame;
    if (isBatch) {
      if (typeof value !== 'object' || !value) this.host.message(value, this.cursor.line);
    } else if (isArray(container)) container.push(value);
    else if (key !== '__proto__') container[key!] = value;
    // Assigning would set the prototype. As a plain key, the guard finds and reports it.
    else Object.defineProperty(container, key, {value, enumerable: true, configurable: true});
  }

  #open(container: JsonObject | unknown[]): void {
    const isBatch = isArray(container) && this.#opensBatch();
    if (this.#stack.at(-1)?.isBatch) {
      this.startLine = this.cursor.line;
      this.#startOffset = this.cursor.offset;
    }
    const holder = this.#stack.at(-1);
    if (isBatch && holder) holder.holdsBatch = true;
    this.#add(container);
    this.#stack.push({container, isBatch});
    // A batch and its wrapper are no part of a message; the exact depth is checked later.
    if (this.#stack.length > this.host.limits.jsonDepth + 2) {
      enforce(this.host.limits, 'jsonDepth', this.#stack.length);
    }
    this.#expects = isArray(container) ? 'value' : 'key';
    this.cursor.skip();
  }

  #close(): void {
    const {container, isBatch, holdsBatch} = this.#stack.pop()!;
    const parent = this.#stack.at(-1);
    this.cursor.skip();
    this.#expects = 'comma';
    this.#afterComma = false;
    this.#done = !parent;
    if (isBatch || holdsBatch || (parent && !parent.isBatch)) return;
    this.#checkSize();
    this.#startOffset = this.cursor.offset;
    this.host.message(container, this.startLine);
  }

  #checkSize(): void {
    enforce(this.host.limits, 'messageBytes', this.cursor.offset - this.#startOffset);
  }

  #fail(found: string): never {
    const closer = isArray(this.#stack.at(-1)?.container) ? ']' : '}';
    const expected = {value: 'a value', key: 'a key', colon: '":"', comma: `"," or "${closer}"`}[
      this.#expects
    ];
    const {line} = this.cursor;
    const message = `Line ${line} is not valid JSON: expected ${expected}, found ${quote(found)}.`;
    throw new CodedError('PARSE_ERROR', message, {line, expected});
  }
}
