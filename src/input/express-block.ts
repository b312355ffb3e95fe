import {exceeded, type Limits} from '../common/limits.js';
import type {Cursor} from './cursor.js';
import {THOUGHT_CLOSER} from './thought-tags.js';

export interface Token {
  /** A `mark` is an operator, or any other single character. */
  kind: 'name' | 'path' | 'number' | 'string' | 'mark';
  /** For a string, its value. */
  text: string;
  line: number;
  /** Set for the first token of a line: how far it is indented. After a semicolon, it is 0. */
  indent?: number;
  /** A string whose end has not come. */
  isOpen?: boolean;
  /** A string in raw or triple quotes, in which `${…}` is only text. */
  isVerbatim?: boolean;
}

const WORD =
  /^(?:(?<name>[\p{XID_Start}_]\p{XID_Continue}*)|(?<path>\$[\w/]*)|(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?))/u;
/** What more characters could still make into something else. */
const UNFINISHED =
  /^(?:[\p{XID_Continue}$/.+\ud800-\udbff-]+|[rR]?""?|<[/\w]*|``?|[=!]=?|[>&|?*])$/u;
const OPERATOR = /^(?:[=!]==?|[<>]=|=>|<>|&&|\|\||\?\?|\*\*)/;
const QUOTES = /^([rR]?)("""|")/;
const PLAIN = /[^"\\\n]+/y;
const COMMENT = /[^\n<]+/y;
const ESCAPES: Record<string, string> = {n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"'};
const CLOSING_TAG = '</a2ui>';

/** A line like this shows that the string before it has lost its closing quote. */
const NEXT_STATEMENT = /^\n(?:<\/(?:a2ui|think)>|\w+ ?= ?[A-Z]\w*\(|\$\/[\w/]* ?=)/;
const MAYBE_NEXT_STATEMENT = /^\n(?:<[/\w]*|(?:\w+|\$[\w/]*) ?(?:= ?\w*)?)?$/;

/** One block of A2UI Express, read into tokens as it arrives. Only they can tell where it ends. */
export class ExpressBlock {
  readonly tokens: Token[] = [];
  readonly startLine: number;
  /** `cut`: the input has ended before the closing tag. */
  state: 'open' | 'closed' | 'cut' = 'open';
  readonly #cursor: Cursor;
  readonly #limits: Limits;
  readonly #start: number;
  readonly #hasTag: boolean;
  #string: {token: Token; quotes: string; isRaw: boolean; breaks: string} | undefined;
  #comment: 'line' | 'block' | undefined;
  #indent: number | undefined = 0;
  /** Right after a word, as in `5--3`, two minus signs begin no comment. */
  #wordEnd = -1;

  /** @param hasTag Without an opening tag, a fence or the end of the input closes it too. */
  constructor(cursor: Cursor, limits: Limits, hasTag: boolean) {
    this.#cursor = cursor;
    this.#limits = limits;
    this.#hasTag = hasTag;
    this.#start = cursor.offset;
    this.startLine = cursor.line;
  }

  /** Its last statement writes data, and has not ended. */
  get endsInsideData(): boolean {
    const {tokens} = this;
    const start = tokens.findLastIndex(
      ({indent}, at) =>
        indent !== undefined && tokens[at + 1]?.kind === 'mark' && tokens[at + 1]!.text === '=',
    );
    if (tokens[start]?.kind !== 'path') return false;
    const count = (marks: string) =>
      tokens.slice(start).filter(({kind, text}) => kind === 'mark' && marks.includes(text)).length;
    return !!tokens.at(-1)!.isOpen || count('[{') > count(']}');
  }

  /** Reads on. True when the block has ended. */
  run(): boolean {
    const cursor = this.#cursor;
    while (this.state === 'open' && cursor.next !== undefined) {
      if (cursor.offset - this.#start > this.#limits.messageBytes)
        throw exceeded(this.#limits, 'messageBytes');
      const hasRead = this.#string
        ? this.#inString()
        : this.#comment
          ? this.#inComment()
          : this.#between();
      if (!hasRead) break;
    }
    if (this.state === 'open' && cursor.ended) this.state = this.#hasTag ? 'cut' : 'closed';
    return this.state !== 'open';
  }

  #add(kind: Token['kind'], text: string): Token {
    const token = {kind, text, line: this.#cursor.line, indent: this.#indent};
    this.#indent = undefined;
    this.tokens.push(token);
    return token;
  }

  #between(): boolean {
    const cursor = this.#cursor;
    const next = cursor.next!;
    if (next === '\n' || next === ';') this.#indent = 0;
    else if (next.trim()) return this.#token(next);
    else if (this.#indent !== undefined && cursor.atLineStart) this.#indent++;
    cursor.skip();
    return true;
  }

  #token(next: string): boolean {
    const cursor = this.#cursor;
    const ahead = '()[]{},:'.includes(next) ? next : cursor.ahead(UNFINISHED);
    if (ahead === undefined) return false;
    const [opening, raw, quotes] = QUOTES.exec(ahead) ?? [];
    const isMinusMinus = cursor.offset === this.#wordEnd && /^--[\d$(]/.test(ahead);
    const comment = !isMinusMinus && /^(#|\/\/|--|\/\*)/.exec(ahead)?.[0];
    const word = WORD.exec(ahead);
    let length = 1;
    if (opening) {
      const token = Object.assign(this.#add('string', ''), {
        isOpen: true,
        isVerbatim: opening !== '"',
      });
      this.#string = {token, quotes: quotes!, isRaw: !!raw, breaks: ''};
      length = opening.length;
    } else if (comment) {
      this.#comment = comment === '/*' ? 'block' : 'line';
      length = comment.length;
    } else if (word) {
      const {name, path} = word.groups!;
      length = this.#add(name ? 'name' : path ? 'path' : 'number', word[0]).text.length;
      this.#wordEnd = cursor.offset + length;
    } else if (ahead.startsWith(CLOSING_TAG)) {
      this.state = 'closed';
      length = CLOSING_TAG.length;
    } else if ((next === '`' && !this.#hasTag) || ahead.startsWith(THOUGHT_CLOSER)) {
      this.state = 'closed';
      length = 0;
    } else if (next === '`') {
      // A fence inside the tags, with its language.
      if (ahead.startsWith('```')) this.#comment = 'line';
    } else length = this.#add('mark', OPERATOR.exec(ahead)?.[0] ?? next).text.length;
    cursor.skip(length);
    return true;
  }

  #inComment(): boolean {
    const cursor = this.#cursor;
    if (this.#comment === 'block') {
      if (!cursor.skipPast('*/')) return false;
    } else if (cursor.take(COMMENT)) return true;
    else if (cursor.next === '<') {
      const ahead = cursor.ahead(/^<[/\w]*$/);
      if (ahead === undefined) return false;
      if (!ahead.startsWith(CLOSING_TAG)) return (cursor.skip(), true);
    }
    this.#comment = undefined;
    return true;
  }

  #inString(): boolean {
    const cursor = this.#cursor;
    const string = this.#string!;
    const {token, quotes, isRaw} = string;
    let piece = cursor.take(PLAIN);
    if (!piece && cursor.next === '\n' && quotes === '"') return this.#lineBreak();
    if (!piece) {
      const ahead = cursor.ahead(quotes === '"' ? /^\\$/ : /^(\\|""?)$/);
      if (ahead === undefined) return false;
      if (ahead.startsWith(quotes)) {
        cursor.skip(quotes.length);
        token.isOpen = false;
        this.#string = undefined;
        return true;
      }
      const escaped = !isRaw && ahead[0] === '\\' ? ESCAPES[ahead[1]!] : undefined;
      piece = escaped ?? ahead[0]!;
      cursor.skip(escaped ? 2 : 1);
    }
    token.text += string.breaks + piece;
    string.breaks = '';
    return true;
  }

  /** In a string with single quotes, line breaks count only between other characters. */
  #lineBreak(): boolean {
    const string = this.#string!;
    const ahead = this.#cursor.ahead(MAYBE_NEXT_STATEMENT);
    if (ahead === undefined) return false;
    if (string.isRaw || NEXT_STATEMENT.test(ahead)) this.#string = undefined;
    else {
      if (string.token.text) string.breaks += '\n';
      this.#cursor.skip();
    }
    return true;
  }
}
