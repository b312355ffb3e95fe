import {RE2JS} from '@bufbuild/re2';
import {TOKEN} from './backtracking-bound.js';

/** RE2 takes time in proportion to the expanded pattern times the text. */
const MAX_WORK = 5_000_000;
const MAX_CACHED = 100;
const SPACES =
  '\\s\\v\\x{a0}\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}\\x{202f}\\x{205f}\\x{3000}\\x{feff}';

const compiled = new Map<string, RE2JS | undefined>();

/** Respells what RE2 reads differently from JavaScript. */
function toRe2(tokens: string[]): string {
  const respelt = tokens.map((token) => {
    if (token === '\\s') return `[${SPACES}]`;
    if (token === '\\S') return `[^${SPACES}]`;
    if (token === '.') return '[^\\n\\r\\x{2028}\\x{2029}]';
    if (token === '[^]') return '[\\s\\S]';
    if (!token.startsWith('[') || token.includes('\\S')) return token;
    return token.replace(/\\[^]/g, (escape) => (escape === '\\s' ? `${SPACES}\\s` : escape));
  });
  return respelt
    .join('')
    .replace(/\\u([\da-f]{4})|\\[^]/gi, (escape, code?: string) =>
      code ? `\\x{${code}}` : escape,
    );
}

function compile(pattern: string, tokens: string[]): RE2JS | undefined {
  if (!compiled.has(pattern)) {
    if (compiled.size >= MAX_CACHED) compiled.clear();
    try {
      compiled.set(pattern, new RE2JS(toRe2(tokens)));
    } catch {
      compiled.set(pattern, undefined);
    }
  }
  return compiled.get(pattern);
}

/** The size of the pattern once counted repeats such as `{20}` are written out. */
function expandedSize(tokens: string[]): number {
  const groups: number[] = [];
  let [size, last] = [0, 0];
  for (const token of tokens) {
    const repeat = /^\{(?:\d+,)?(\d+)/.exec(token);
    if (token.startsWith('(')) groups.push(size);
    else if (token === ')') last = size - (groups.pop() ?? 0);
    else if (repeat) size += last * Number(repeat[1]);
    else size += last = 1;
  }
  return size;
}

/** The index of the `)` or the `|` that ends the group or alternative around `from`. */
function endOf(tokens: string[], from: number, stop: ')' | '|'): number {
  let depth = 0;
  return tokens.findIndex((token, index) => {
    if (index < from) return false;
    if (depth === 0 && token === stop) return true;
    depth += token.startsWith('(') ? 1 : token === ')' ? -1 : 0;
    return false;
  });
}

/**
 * Matches in linear time, or gives undefined if it cannot. RE2 has no look-ahead, so those that
 * open an anchored pattern, as in password rules, go to `matchPart` as patterns of their own.
 */
export function matchesLinearly(
  pattern: string,
  text: string,
  matchPart: (pattern: string, text: string) => boolean | undefined,
): boolean | undefined {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  if (expandedSize(tokens) * text.length > MAX_WORK) return undefined;
  const engine = compile(pattern, tokens);
  if (engine) return engine.test(text);

  const slice = (from: number, to?: number) => tokens.slice(from, to).join('');
  const bar = endOf(tokens, 0, '|');
  if (bar >= 0) return matchPart(slice(0, bar), text) || matchPart(slice(bar + 1), text);
  if (tokens[0] !== '^') {
    // With no line break in the text, `(?=.*x)` holds somewhere only if it holds at the start.
    const start = /^(\(\?=\.\*[^()|]*\))+(\.(\*|\+|\{\d+,\})\$?)?$/.test(pattern);
    return start && !/[\n\r\u2028\u2029]/.test(text) ? matchPart(`^${pattern}`, text) : undefined;
  }

  const opener = tokens[1] ?? '';
  const close = endOf(tokens, 2, ')');
  const [inside, rest] = [slice(2, close), slice(close + 1)];
  if (/\\[1-9k]/.test(rest) || /^[*+?{]/.test(rest)) return undefined;
  if (opener === '(?=' || opener === '(?!') {
    const alone = !/\(\?<?[=!]/.test(inside);
    if (!alone) return undefined;
    return matchPart(`^(?:${inside})`, text) === (opener === '(?=') && matchPart(`^${rest}`, text);
  }
  const wrapsLookAhead = ['(', '(?:'].includes(opener) && /^\(\?[=!]/.test(inside);
  const plainGroup = endOf(tokens.slice(2, close), 0, '|') < 0 && !/\\[1-9k]/.test(inside);
  return wrapsLookAhead && plainGroup ? matchPart(`^${inside}${rest}`, text) : undefined;
}
