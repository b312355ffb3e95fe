// What values mean in a formula.
import {verdictOf} from '../../catalog/extended/compare.js';
import {isBlank, parseNumber, standsForList} from '../../common/coerce.js';
import {CodedError, quote} from '../../common/errors.js';
import {isArray} from '../../common/json.js';

export const mistake = (message: string, expected?: string) =>
  new CodedError('EXPRESSION_ERROR', message, {expected});

/** Undefined for no value. Throws on anything else that is not a number. */
export function numberOf(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return Number(value);
  if (isBlank(value) || (typeof value === 'string' && !value.trim())) return undefined;
  const number = parseNumber(value);
  if (Number.isNaN(number))
    throw mistake(
      `${quote(value)} is not a number, so it cannot be used in arithmetic.`,
      'a number',
    );
  return number;
}

/** False are `false`, no value, 0, an empty list and a check that failed. */
export function isTrue(value: unknown): boolean {
  if (typeof value === 'string') return !/^(|false|0)$/i.test(value);
  if (typeof value !== 'object') return !!value;
  return isArray(value) ? value.length > 0 : !!verdictOf(value);
}

const NO_ITEMS: unknown[] = [];

/** No value counts as an empty list. */
export function listOf(value: unknown, functionName: string): unknown[] {
  if (isArray(value)) return value;
  if (isBlank(value)) return NO_ITEMS;
  if (standsForList(value)) return Object.values(value);
  throw mistake(`${functionName} needs a list, and got ${quote(value)}.`, 'a list');
}

/** `rows.price` has no value, so its sum would be 0 with no word of why. */
export function refuseKeyOfList(container: unknown, key: string): void {
  if (!isArray(container) || !container.length || !Number.isNaN(Number(key))) return;
  const expected = key === 'length' ? 'count(list)' : `map(list, $${key}) for that of each item`;
  throw mistake(`A list has no key ${quote(key)}.`, expected);
}
