import {quote} from '../../common/errors.js';
import {defaultLimits} from '../../common/limits.js';
import {Cursor} from '../../input/cursor.js';
import {ExpressBlock, type Token} from '../../input/express-block.js';
import {heightOf, operation} from './nodes.js';
import type {Argument, CallNode, Fault, Node, Statement} from './nodes.js';
import {binaryOperator, CHOICE, KEY, Level, MINUS, NOT, type Operator} from './operators.js';
import {delimitPaths, isMark, rejoin} from './rejoin.js';

export interface ParseOptions {
  /** `open`: more tokens may come. `cut`: none will, though the block has no end. */
  state: ExpressBlock['state'];
  /** Some catalog has formulas, so a value that looks whole may be the start of one. */
  hasFormulas: boolean;
  isComponent(name: string): boolean;
}

/** Far above any real nesting, and far below what would overflow the stack. */
const MAX_DEPTH = 200;
const TOO_DEEP = 'It is nested too deeply.';
const WORDS: Record<string, boolean | null> = {true: true, false: false, null: null};
const LIFECYCLE = /^(surface|deleteSurface)$/;
const CLOSERS: Record<string, string> = {'(': ')', '[': ']', '{': '}'};

/** The right form, for what models bring from other languages. */
const HINTS = new Map([
  ['=', ' To compare, write ==.'],
  ['=>', ' There are no arrow functions. $key reads the item, as in filter($/list, $price > 5).'],
  ['&', ' Write && for "and", and + to join text.'],
  ['|', ' Write || for "or".'],
]);

/** Reads as much of each statement as there is. A fault ends a statement as the end of the text would. */
class Parser {
  #at = 0;
  #depth = 0;
  #ordinals = 0;
  #fault: Fault | undefined;
  /** The first token of the statement at hand. */
  #start = 0;
  readonly #isGrowing: boolean;

  constructor(
    readonly tokens: Token[],
    readonly options: ParseOptions,
  ) {
    this.#isGrowing = options.state !== 'closed';
  }

  statements(): Statement[] {
    const statements: Statement[] = [];
    while (this.#at < this.tokens.length) {
      this.#start = this.#at;
      this.#fault = undefined;
      statements.push({...this.#statement(), fault: this.#fault});
      if (!this.#fault) continue;
      this.#at = this.#start + 1;
      while (this.#at < this.tokens.length && !this.#beginsStatement(this.#at)) this.#at++;
    }
    return statements;
  }

  /** Undefined unless the tokens are just one value. */
  loneValue(): Node | undefined {
    const value = this.#value();
    return this.#fault || this.#next ? undefined : value;
  }

  get #next(): Token | undefined {
    return this.#fault ? undefined : this.tokens[this.#at];
  }

  get #isAtGrowingEnd(): boolean {
    return this.#isGrowing && this.#at >= this.tokens.length;
  }

  /** A named argument looks like a statement, but is indented further. */
  #beginsStatement(at: number, most = this.tokens[this.#start]!.indent ?? 0): boolean {
    const {indent = Infinity, text} = this.tokens[at]!;
    return indent <= most && isMark(this.tokens[at + 1], LIFECYCLE.test(text) ? '(' : '=');
  }

  #fail(reason: string, token = this.tokens[this.#at] ?? this.tokens.at(-1)): undefined {
    this.#fault ??= {line: token?.line ?? 1, reason};
    return undefined;
  }

  #lacks(expected: string): undefined {
    const token = this.#next;
    if (!token)
      return this.#isGrowing ? undefined : this.#fail(`It ends where ${expected} belongs.`);
    const isDivisor =
      token.kind === 'number' && /\/\d+$/.test(this.tokens[this.#at - 1]?.text ?? '');
    const hint = isDivisor ? ' To divide, put spaces around "/".' : HINTS.get(token.text);
    const note = (this.options.hasFormulas && token.kind !== 'string' && hint) || '';
    return this.#fail(`${quote(token.text)} stands where ${expected} belongs.${note}`);
  }

  #take(mark: string): boolean {
    return isMark(this.#next, mark) && !!++this.#at;
  }

  #statement(): Statement {
    const first = this.#next!;
    const {line, kind, text} = first;
    const second = this.tokens[this.#at + 1];
    if (kind === 'name' && isMark(second, '(')) return {value: this.#operand(false), line};
    if (kind !== 'path' && (kind !== 'name' || Object.hasOwn(WORDS, text) || text === '_'))
      return {value: this.#lacks('a name or a path'), line};
    this.#at++;
    if (!this.#take('=')) return {value: this.#lacks('"="'), line};
    const value = this.#value();
    const next = this.#next;
    const {state, hasFormulas} = this.options;
    // Unlike data, a name's string has not been growing in plain sight.
    if (hasFormulas && state === 'open' && !next && kind === 'name' && value?.kind === 'literal')
      return {target: first, value: undefined, line};
    // What stands before a stray token may be only a part of the formula that was meant.
    const isStray =
      next &&
      next.indent === undefined &&
      !this.#beginsStatement(this.#at, Infinity) &&
      !isMark(next, '<,');
    if (value && isStray && hasFormulas && this.#isFormula(value))
      return {target: first, value: this.#lacks('an operator or a new line'), line};
    return {target: first, value, line};
  }

  #isFormula(node: Node): boolean {
    if (node.kind === 'call') return this.#isFunction(node.name);
    return node.kind === 'path' || node.kind === 'name';
  }

  #isFunction(name: string): boolean {
    return !/^(Event|_template)$/.test(name) && !this.options.isComponent(name);
  }

  /** Undefined for a formula that has no end yet, since a part of one would be a wrong value. */
  #value(isNested = false): Node | undefined {
    const start = this.#at;
    const value = this.#choice(isNested);
    if (!this.options.hasFormulas) return value;
    if (this.#depth && value && this.#isFormula(value) && this.#next && !isMark(this.#next, ',)]}'))
      this.#lacks('an operator, "," or a closing bracket');
    if (this.#fault) return (this.#depth && this.#skipFormula(start)) || value;
    if (!value || value.isOpen || !this.#isAtGrowingEnd) return value;
    // A string has been growing in plain sight. Of a block that is cut, the data stays.
    const isPlain =
      value.kind === 'literal' && (typeof value.value === 'string' || this.options.state === 'cut');
    return !isPlain && (value.kind === 'literal' || this.#isFormula(value)) ? undefined : value;
  }

  /** After a fault in a formula, goes on behind it, so that it costs only its own property. */
  #skipFormula(start: number): Node | undefined {
    const {tokens} = this;
    const [first, second] = [tokens[start], tokens[start + 1]];
    const isCall = first?.kind === 'name' && isMark(second, '(');
    if (!first || isMark(first, '[{?') || (isCall && !this.#isFunction(first.text)))
      return undefined;
    const closers: string[] = [];
    let isFormula = isCall || first.kind === 'path';
    for (let at = start; at < tokens.length && !this.#beginsStatement(at); at++) {
      const {kind, text, isOpen} = tokens[at]!;
      if (isOpen) break;
      if (kind !== 'mark') continue;
      if (!closers.length && ',)]}'.includes(text)) {
        if (!isFormula) break;
        const fault = this.#fault!;
        [this.#at, this.#fault] = [at, undefined];
        return {kind: 'fault', ...fault};
      }
      isFormula ||= !!binaryOperator(text) || /^[!.(=&|]/.test(text);
      if (CLOSERS[text]) closers.push(CLOSERS[text]);
      else if (')]}'.includes(text) && closers.pop() !== text) break;
    }
    return undefined;
  }

  #deeper(read: () => Node | undefined): Node | undefined {
    this.#depth++;
    const node = read();
    this.#depth--;
    return node;
  }

  #apply(operator: Operator, {line}: Token, ...operands: (Node | undefined)[]): Node | undefined {
    if (!operands.every((each) => each && !each.isOpen)) return undefined;
    const node = operation(operator, operands as Node[], line);
    return heightOf(node) > MAX_DEPTH ? this.#fail(TOO_DEEP) : node;
  }

  /** No operator follows a component, an event or a check. */
  #takesOperator(node: Node | undefined): node is Node {
    if (!node || node.isOpen || node.kind === 'check' || node.kind === 'skip') return false;
    return node.kind !== 'call' || !!node.sign || this.#isFunction(node.name);
  }

  #choice(isNested: boolean): Node | undefined {
    const condition = this.#binary(Level.Or, isNested);
    const token = this.#next;
    if (!this.#takesOperator(condition) || !this.#take('?')) return condition;
    const side = () => this.#deeper(() => this.#choice(isNested));
    const yes = side();
    const no = yes && (this.#take(':') ? side() : this.#lacks('the ":" of condition ? a : b'));
    return this.#apply(CHOICE, token!, condition, yes, no);
  }

  #nextOperator(): Operator | undefined {
    const [token, after] = [this.#next, this.tokens[this.#at + 1]];
    if (token?.kind !== 'mark' && (token?.kind !== 'name' || isMark(after, '='))) return undefined;
    // What is left of a closing tag.
    return isMark(token, '<') && isMark(after, '/') ? undefined : binaryOperator(token.text);
  }

  #binary(least: number, isNested: boolean): Node | undefined {
    let left = this.#prefixed(isNested);
    while (this.#takesOperator(left)) {
      const operator = this.#nextOperator();
      if (!operator || operator.level < least) break;
      const token = this.tokens[this.#at++]!;
      const level = operator.level + Number(operator.level !== Level.Power);
      left = this.#apply(
        operator,
        token,
        left,
        this.#deeper(() => this.#binary(level, isNested)),
      );
    }
    return left;
  }

  /** `not a`, as Python has it. `not(a)` is a call. */
  get #isAtNot(): boolean {
    const [token, after] = [this.#next, this.tokens[this.#at + 1]];
    if (!this.options.hasFormulas || token?.kind !== 'name' || token.text !== 'not') return false;
    return (after?.kind === 'path' || after?.kind === 'name') && after.line === token.line;
  }

  #prefixed(isNested: boolean): Node | undefined {
    if (this.#depth >= MAX_DEPTH) return this.#fail(TOO_DEEP);
    const token = this.#next;
    const isNumber = this.tokens[this.#at + 1]?.kind === 'number';
    if (isNumber && this.#take('+')) return this.#prefixed(isNested);
    if (this.#isAtNot) {
      this.#at++;
      return this.#apply(
        NOT,
        token!,
        this.#deeper(() => this.#binary(Level.Equality, isNested)),
      );
    }
    if (!this.#take('!-')) return this.#keyed(isNested);
    const value = this.#deeper(() => this.#binary(Level.Power, isNested));
    if (token!.text === '!') return this.#apply(NOT, token!, value);
    return isNumber && value?.kind === 'literal'
      ? {kind: 'literal', value: -value.value!}
      : this.#apply(MINUS, token!, value);
  }

  #keyed(isNested: boolean): Node | undefined {
    let value = this.#operand(isNested);
    while (this.#takesOperator(value)) {
      const token = this.#next;
      // `?.` says no more than `.`, which never fails.
      if (isMark(token, '?') && isMark(this.tokens[this.#at + 1], '.')) this.#at++;
      if (this.#take('.')) value = this.#apply(KEY, token!, value, this.#key());
      else if (this.#isFormula(value) && token?.indent === undefined && this.#take('['))
        value = this.#apply(KEY, token!, value, this.#enclosed(']', isNested));
      else break;
    }
    return value;
  }

  #key(): Node | undefined {
    const token = this.#next;
    if (token?.kind !== 'name') return this.#lacks('a key');
    this.#at++;
    if (!isMark(this.#next, '(')) return {kind: 'literal', value: token.text};
    return this.#fail(
      `There are no methods such as .${token.text}(…). Give the value to a function, as in round(x, 2).`,
    );
  }

  #enclosed(closer: string, isNested: boolean): Node | undefined {
    const value = this.#deeper(() => this.#choice(isNested));
    return value && (this.#take(closer) ? value : this.#lacks(`"${closer}"`));
  }

  #operand(isNested: boolean): Node | undefined {
    const second = this.tokens[this.#at + 1];
    if (second?.kind === 'name' && second.text === 'index' && this.#take('@')) {
      this.#at++;
      return this.#take('(')
        ? this.#call('call', {...second, text: '@index'}, isNested)
        : this.#lacks('"("');
    }
    const isMath = this.#next?.kind === 'name' && this.#next.text === 'Math' && isMark(second, '.');
    if (isMath && isMark(this.tokens[this.#at + 3], '(')) this.#at += 2;
    const token = this.#next;
    if (!token || (token.kind === 'mark' && !isMark(token, '[{?('))) return this.#lacks('a value');
    const {kind, text, isOpen, isVerbatim, line} = token;
    this.#at++;
    if (kind === 'path') return {kind, text: text.slice(1), line};
    if (kind === 'string')
      return isOpen && !this.#isAtGrowingEnd
        ? this.#fail('A string lacks its closing quote.', token)
        : {kind: 'literal', value: text, isOpen, isVerbatim, line};
    if (kind === 'number')
      return Number.isFinite(Number(text))
        ? {kind: 'literal', value: Number(text)}
        : this.#fail(`The number ${text} is too large.`, token);
    if (text === '(') return this.#enclosed(')', isNested);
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
    if (this.#isAtGrowingEnd) return undefined;
    if (this.#take('(')) return this.#call('call', token, isNested);
    return text === '_' ? {kind: 'skip'} : {kind: 'name', text, line};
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
    if (key.kind === 'name' && this.options.hasFormulas && isMark(this.#next, ',}'))
      return {key: key.text, value: {kind: 'name', text: key.text, line: key.line}};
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

export const parse = (tokens: Token[], options: ParseOptions) =>
  new Parser(delimitPaths(rejoin(tokens)), options).statements();

/** The tokens of a whole text, as if it began on that line. */
export function tokensIn(text: string, line = 1): Token[] {
  const cursor = Object.assign(new Cursor(), {text, line, ended: true});
  const block = new ExpressBlock(cursor, {...defaultLimits, messageBytes: Infinity}, true);
  block.run();
  return block.tokens;
}

/** Undefined unless the text is just one formula. */
export const parseFormula = (text: string, line: number) =>
  new Parser(delimitPaths(tokensIn(text, line)), {
    state: 'closed',
    hasFormulas: true,
    isComponent: () => false,
  }).loneValue();
