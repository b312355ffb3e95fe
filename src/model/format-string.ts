import type {Functions} from '../catalog/catalog.js';
import {nearest} from '../common/names.js';
import {parsePointer} from '../common/pointer.js';
import {CodedError, messageOfError, quote} from '../common/errors.js';
import {enforce, type Limits} from '../common/limits.js';
import {findFunction, makeCall, refusedValue} from './calls.js';
import {literal, type Expression, type Members} from './definition.js';

const STRING = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/y;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const WORD = /@?[\p{XID_Continue}/.~-]+/uy;
const TEXT = /(?:[^\\$]+|\\(?!\$\{)|\$(?!\{))/y;
const ESCAPES: Record<string, string> = {n: '\n', t: '\t', r: '\r'};
const KEYWORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', ''],
]);

interface Options {
  functions: Functions;
  limits: Limits;
  at: string;
  /** Told of a nested call that cannot work. It contributes nothing, and the rest is kept. */
  onError(error: unknown): void;
}

/** Compiles the `${…}` grammar of `formatString`. Throws on a syntax error. */
export function parseFormatString(source: string, options: Options): Expression {
  const {functions, limits, at} = options;
  let position = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = position;
    const token = pattern.exec(source)?.[0];
    position += token?.length ?? 0;
    return token;
  }

  function token(pattern: RegExp): string | undefined {
    take(/\s*/y);
    return take(pattern);
  }

  function expect(pattern: RegExp, expected: string): string {
    const found = token(pattern);
    if (found) return found;
    const message = `The format string ${quote(source)} needs ${expected} at character ${position + 1}.`;
    throw new CodedError('EXPRESSION_ERROR', message, {expected});
  }

  function block(depth: number): Expression {
    if (token(/\}/y)) return literal('');
    const inner = expression(depth);
    expect(/\}/y, 'a closing "}"');
    return inner;
  }

  function expression(depth: number): Expression {
    enforce(limits, 'expressionDepth', depth);
    if (token(/\$\{/y)) return block(depth + 1);
    const string = take(STRING)?.slice(1, -1);
    if (string !== undefined) {
      return literal(string.replace(/\\([^])/g, (_, sign: string) => ESCAPES[sign] ?? sign));
    }
    const number = take(NUMBER);
    if (number && !Number.isFinite(Number(number)))
      throw new CodedError('EXPRESSION_ERROR', `The number ${quote(number)} is too large.`);
    if (number) return literal(Number(number));
    const word = expect(WORD, 'a path, a value or a call');
    if (token(/\(/y)) return call(word, depth);
    if (word.startsWith('@')) expect(/\(/y, '"("');
    if (KEYWORDS.has(word)) return literal(KEYWORDS.get(word));
    return {kind: 'binding', path: parsePointer(word), absolute: word.startsWith('/')};
  }

  function call(name: string, depth: number): Expression {
    const args: Members = [];
    while (!token(/\)/y)) {
      const key = expect(/\p{XID_Continue}+(?=\s*:)/uy, 'a named argument, as in "value: /price"');
      token(/:/y);
      args.push([key, expression(depth + 1)]);
      token(/,/y);
    }
    try {
      const type = findFunction(name, functions);
      if (!type.run)
        throw new CodedError(
          'EXPRESSION_ERROR',
          `A format string cannot call the agent's function ${quote(name)}.`,
        );
      const known = Object.keys(type.args?._zod.def.shape ?? {});
      const [stray] = args.find(([key]) => !known.includes(key)) ?? [];
      if (stray && type.args) {
        throw new CodedError('EXPRESSION_ERROR', `${name} has no argument ${quote(stray)}.`, {
          expected: `one of ${known.join(', ')}`,
          suggestion: nearest(stray, known),
        });
      }
      return makeCall(name, type, args, at, (inner) => ({
        kind: 'interpolate',
        source: inner,
        functions,
        at,
      }));
    } catch (error) {
      options.onError(error);
      return refusedValue(messageOfError(error), at);
    }
  }

  const parts: Expression[] = [];
  let text = '';
  while (position < source.length) {
    if (take(/\$\{/y)) {
      if (text) parts.push(literal(text));
      text = '';
      parts.push(block(1));
    } else text += take(/\\\$\{/y) ? '${' : take(TEXT);
  }
  if (text) parts.push(literal(text));
  return {kind: 'join', parts};
}
