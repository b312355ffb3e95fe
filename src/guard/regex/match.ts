import {OnDemand} from '../../common/on-demand.js';
import {Fault, quote} from '../../common/problems.js';
import {backtrackingBound} from './backtracking-bound.js';

const MAX_PATTERN_LENGTH = 1000;
/** About a millisecond of the native engine. */
const MAX_NATIVE_STEPS = 300_000;

const linearEngine = new OnDemand(() => import('./linear.js'));

const refuse = (pattern: string, reason: string) =>
  new Fault('EXPRESSION_ERROR', `The pattern ${quote(pattern)} ${reason}.`);

export function compilePattern(pattern: string): RegExp {
  if (pattern.length > MAX_PATTERN_LENGTH) {
    throw refuse(pattern, `is longer than ${MAX_PATTERN_LENGTH} characters`);
  }
  try {
    return new RegExp(pattern, /\\[pP]\{/.test(pattern) ? 'u' : '');
  } catch {
    throw refuse(pattern, 'is not a valid JavaScript regular expression');
  }
}

/**
 * Tests an agent's pattern in bounded time: natively where that is provably quick, else in a
 * linear-time engine. Undefined while that engine loads.
 */
export function matches(pattern: string, text: string): boolean | undefined {
  const native = compilePattern(pattern);
  if (backtrackingBound(pattern, text.length) <= MAX_NATIVE_STEPS) return native.test(text);
  const engine = linearEngine.get();
  if (engine === null) throw refuse(pattern, 'needs a script that failed to load');
  if (!engine) return undefined;
  const result = engine.matchesLinearly(native, text);
  if (result === undefined) throw refuse(pattern, 'is too costly on this text. Simplify it');
  return result;
}
