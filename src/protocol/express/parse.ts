import {quote} from '../../common/errors.js';
import type {Token} from '../../input/express-block.js';
import {isMark, rejoin} from './rejoin.js';

export interface Argument {
  key?: string;
  value: Node;
}

export interface CallNode {
  kind: 'call' | 'check';
  name: string;
  args: Argument[];
  line: number;
  /** Its number among the calls that stand in a map or a template. */
  ordinal?: number;
}

/** `isOpen`: its end has not come, or a fault stands before that. */
export type Node = {isOpen?: boolean} & (
  | {kind: 'literal'; value: string | number | boolean | null}
  | {kind: 'path' | 'name'; text: string}
  | {kind: 'skip'}
  | {kind: 'list'; items: Node[]}
  | {kind: 'map'; entries: Required<Argument>[]}
  | CallNode
);

export interface Statement {
  /** A name or a path. A lone call has none. */
  target?: Token;
  value: Node | undefined;
  line: number;
  fault?: {line: number; reason: string};
}

/** Far above any real nesting, and far below what would overflow the stack. */
const MAX_DEPTH = 200;
const WORDS: Record<string, boolean | null> = {true: true, false: false, null: null};

/** Reads as much of each statement as there is. A fault ends a statement as the end of the text would. */
class Parser {
  #at = 0;
  #depth = 0;
  #ordinals = 0;
  #fault: Statement['fault'];

  constructor(
    readonly tokens: Token[],
    readonly isGrowing: boolean,
  ) {}

  statements(): Statement[] {
    const statements: Statement[] = [];
    while (this.#at < this.tokens.length) {
      const start = this.#at;
      this.#fault = undefined;
      statements.push({...this.#statement(), fault: this.#fault});
      if (this.#fault) this.#resumeAfter(start);
    }
    return statements;
  }

  get #next(): Token | undefined {
    return this.#fault ? undefined : this.tokens[this.#at];
  }

  /** A named argument looks like a statement, but is indented further. */
  #resumeAfter(start: number): void {
    const {tokens} = this;
    const most = tokens[start]!.indent ?? 0;
    const begins = ({indent = Infinity, text}: Token, next: Token | undefined) =>
      indent <= most && isMark(next, /^(surface|deleteSurface)$/.test(text) ? '(' : '=');
    this.#at = start + 1;
    while (this.#at < tokens.length && !begins(tokens[this.#at]!, tokens[this.#at + 1])) this.#at++;
  }

  #fail(reason: string, token = this.tokens[this.#at] ?? this.tokens.at(-1)!): undefined {
    this.#fault ??= {line: token.line, reason};
    return undefined;
  }

  #lacks(expected: string): undefined {
    const token = this.#next;
    if (token) return this.#fail(`${quote(token.text)} stands where ${expected} belongs.`);
    return this.isGrowing ? undefined : this.#fail(`It ends where ${expected} belongs.`);
  }

  #take(mark: string): boolean {
    return isMark(this.#next, mark) && !!++this.#at;
  }

  #statement(): Statement {
    const first = this.#next!;
    const {line, kind, text} = first;
    const second = this.tokens[this.#at + 1];
    if (kind === 'name' && isMark(second, '(')) return {value: this.#value(), line};
    if (kind !== 'path' && (kind !== 'name' || Object.hasOwn(WORDS, text) || text === '_'))
      return {value: this.#lacks('a name or a path'), line};
    this.#at++;
    if (!this.#take('=')) return {value: this.#lacks('"="'), line};
    return {target: first, value: this.#value(), line};
  }

  #value(isNested = false): Node | undefined {
    const token = this.#next;
    if (!token || (token.kind === 'mark' && !isMark(token, '[{?'))) return this.#lacks('a value');
    if (this.#depth >= MAX_DEPTH) return this.#fail('It is nested too deeply.');
    const {kind, text, isOpen} = token;
    const isLast = ++this.#at === this.tokens.length && this.isGrowing;
    if (kind === 'path') return {kind, text: text.slice(1)};
    if (kind === 'string')
      return isOpen && !isLast
        ? this.#fail('A string lacks its closing quote.', token)
        : {kind: 'literal', value: text, isOpen};
    if (kind === 'number')
      return Number.isFinite(Number(text))
        ? {kind: 'literal', value: Number(text)}
        : this.#fail(`The number ${text} is too large.`, token);
    if (text === '[') {
      const [items, isOpen] = this.#sequence(']', () => this.#value(isNested));
      return {kind: 'list', items, isOpen};
    }
    if (text === '{') {
      const [entries, isOpen] = this.#sequence('}', () => this.#entry());
      return {kind: 'map', entries, isOpen};
    }
    if (text === '?') return this.#check();
    if (Object.hasOwn(WORDS, text)) return {kind: 'literal', value: WORDS[text]!};
    // A bracket or an equals sign may yet follow.
    if (isLast) return undefined;
    if (this.#take('(')) return this.#call('call', token, isNested);
    return text === '_' ? {kind: 'skip'} : {kind: 'name', text};
  }

  #check(): Node | undefined {
    const token = this.#next;
    if (token?.kind !== 'name') return this.#lacks('the name of a check');
    this.#at++;
    if (this.#take('(')) return this.#call('check', token, false);
    return {kind: 'check', name: token.text, args: [], line: token.line};
  }

  #call(kind: CallNode['kind'], {text: name, line}: Token, isNested: boolean): Node {
    const ordinal = isNested ? ++this.#ordinals : undefined;
    const [args, isOpen] = this.#sequence(')', (): Argument | undefined => {
      const hasKey = this.#next?.kind === 'name' && isMark(this.tokens[this.#at + 1], '=');
      const key = hasKey ? this.#next!.text : undefined;
      if (hasKey) this.#at += 2;
      const value = this.#value(name === '_template');
      return value && {key, value};
    });
    if (name === '_template' && !isOpen && args.length !== 2)
      this.#fail('A template is written _template($/list, component).', this.tokens[this.#at - 1]);
    return {kind, name, args, line, ordinal, isOpen};
  }

  #entry(): Required<Argument> | undefined {
    const key = this.#next;
    if (key?.kind !== 'name' && key?.kind !== 'string') return this.#lacks('a key');
    this.#at++;
    const value = this.#take(':') ? this.#value(true) : this.#lacks('":"');
    return value && {key: key.text, value};
  }

  #sequence<Item>(closer: string, read: () => Item | undefined): [items: Item[], isOpen: boolean] {
    const items: Item[] = [];
    let isOpen = false;
    this.#depth++;
    while (!isOpen && !this.#take(closer)) {
      const item = read();
      if (item) items.push(item);
      isOpen = !item || !(this.#take(',') || isMark(this.#next, closer));
      if (isOpen && item) this.#lacks(`"," or "${closer}"`);
    }
    this.#depth--;
    return [items, isOpen];
  }
}

/** @param isGrowing More tokens may come, so their end is no fault. */
export const parse = (tokens: Token[], isGrowing: boolean) =>
  new Parser(rejoin(tokens), isGrowing).statements();
