// Binary fractions cannot hold most decimal ones, so 0.1 + 0.2 comes out a little above 0.3.

/** The error that a few operations can gather, as a share of the numbers that went in. */
const NOISE = 4 * Number.EPSILON;
const DIGITS = 14;

export const isSameNumber = (a: number, b: number) =>
  a === b ||
  (!(Number.isInteger(a) && Number.isInteger(b)) &&
    Math.abs(a - b) <= NOISE * Math.max(Math.abs(a), Math.abs(b)));

/**
 * The short decimal that a result differs from only by noise, or else the result itself. Undefined
 * if it is not finite.
 *
 * @param magnitude The size of the numbers that it came from.
 */
export function withoutNoise(result: number, magnitude = Math.abs(result)): number | undefined {
  // Adding 0 turns -0 into 0.
  if (Number.isInteger(result)) return result + 0;
  if (!Number.isFinite(result)) return undefined;
  const scale = 10 ** (DIGITS - 1 - Math.floor(Math.log10(magnitude)));
  const short = Math.round(result * scale) / scale;
  return Math.abs(short - result) <= NOISE * magnitude ? short + 0 : result;
}
