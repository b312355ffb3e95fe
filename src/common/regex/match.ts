import {CodedError, quote} from '../errors.js';
import {backtrackingBound} from './backtracking-bound.js';
import {matchesLinearly} from './linear.js';

const MAX_PATTERN_LENGTH = 1000;
/** About a millisecond of the native engine. */
const MAX_NATIVE_STEPS = 300_000;

const refuse = (pattern: string, reason: string) =>
  new CodedError('EXPRESSION_ERROR', `The pattern ${quote(pattern)} ${reason}.`);

export function compilePattern(pattern: string): RegExp {
  if (pattern.length > MAX_PATTERN_LENGTH) {
    throw refuse(pattern, `is longer than ${MAX_PATTERN_LENGTH} characters`);
  }
  // Unicode mode refuses escapes such as `\-`, and never matches half of a surrogate pair.
  for (const flags of /\\ud[89a-f]/i.test(pattern) ? ['', 'u'] : ['u', '']) {
    try {
      if (flags || !/\\[pP]\{/.test(pattern)) return new RegExp(pattern, flags);
    } catch {
      // The other mode may take it.
    }
  }
  throw refuse(pattern, 'is not a valid JavaScript regular expression');
}

/**
 * Tests an agent's pattern in bounded time: natively where that is provably quick, else in a
 * linear-time engine.
 */
export function matches(pattern: string, text: string): boolean {
  const native = compilePattern(pattern);
  if (backtrackingBound(pattern, text.length) <= MAX_NATIVE_STEPS) return native.test(text);
  const result = matchesLinearly(native, text);
  if (result === undefined) throw refuse(pattern, 'is too costly on this text. Simplify it');
  return result;
}
