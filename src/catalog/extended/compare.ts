import {isBlank, parseNumber} from '../../common/coerce.js';
import {isArray, isContainer, isObject, sameJson} from '../../common/json.js';
import {isSameNumber} from '../../common/noise.js';

/** In v1.0, a check gives `{valid}` and not a boolean. */
export const verdictOf = (value: unknown): unknown =>
  isObject(value) && typeof value['valid'] === 'boolean' && Object.keys(value).every(isOfCheck)
    ? value['valid']
    : value;

const isOfCheck = (key: string) => /^(valid|message|severity|code)$/.test(key);

/** Below 0 if `a` comes first, and NaN if they have no order. A number that was typed is text, and still compares as a number. */
export function order(a: unknown, b: unknown): number {
  const x = typeof a === 'number' ? a : parseNumber(a);
  const y = typeof b === 'number' ? b : parseNumber(b);
  if (!Number.isNaN(x - y)) return isSameNumber(x, y) ? 0 : x - y;
  if (!a || !b || typeof a !== 'string' || typeof b !== 'string') return NaN;
  return a < b ? -1 : Number(a > b);
}

export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === 'string' && typeof b === 'string') return false;
  // A ChoicePicker stores its one choice in a list.
  if (isArray(a) && a.length < 2 && typeof b === 'string') return isEqual(a[0], b);
  if (isArray(b) && typeof a === 'string') return b.length < 2 && isEqual(a, b[0]);
  if (isBlank(a) || isBlank(b)) return isBlank(a) && isBlank(b);
  return isContainer(a) || isContainer(b)
    ? sameJson(verdictOf(a), verdictOf(b))
    : order(a, b) === 0;
}
