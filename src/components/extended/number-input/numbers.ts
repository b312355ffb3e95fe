import {shownNumber, storedNumber} from '../../basic/text-field/number-text.js';

const digitsOf = (plain: string) => plain.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

function decimalsOf(number: number): number {
  const [digits, exponent] = number.toExponential().split('e');
  return Math.min(100, Math.max(0, digitsOf(digits!).length - 1 - Number(exponent)));
}

/** Null for a text that is no number, or has more digits than a number can hold. */
export function numberIn(text: string, locale: string | undefined): number | null {
  const plain = storedNumber(text, locale);
  // Adding 0 turns -0 into 0.
  const number = Number(plain) + 0;
  return plain && digitsOf(plain) === digitsOf(String(number)) ? number : null;
}

/** With as many decimals as the step has, but never rounded. */
export function textOf(number: number, step: number, locale: string | undefined): string {
  const padded = number.toFixed(Math.max(decimalsOf(number), decimalsOf(step)));
  const isSame = digitsOf(padded) === digitsOf(String(number));
  return shownNumber(isSame ? padded : String(number), locale);
}

/** The value `count` steps on. Steps are counted from `min`, and end at the bounds. */
export function stepFrom(
  value: number,
  count: number,
  {min = -Infinity, max = Infinity, step}: {min?: number; max?: number; step: number},
): number {
  const within = (number: number) => Math.max(min, Math.min(max, number));
  if (Number.isNaN(value) && within(0) !== 0) return within(0);
  const from = value || 0;
  const base = Number.isFinite(min) ? min : 0;
  const decimals = Math.max(decimalsOf(step), decimalsOf(base));
  const stop = (index: number) => Number((base + index * step).toFixed(decimals)) + 0;
  const nearest = Math.round((from - base) / step);
  // From between two stops, reaching the next one is the first step.
  const isAhead = (stop(nearest) - from) * count > 0;
  return within(stop(nearest + count - (isAhead ? Math.sign(count) : 0)));
}
