// Where a slider's thumb can stop.
import type {Props} from './definition.js';

/** Without the noise of binary fractions. */
const rounded = (number: number) => Number(number.toPrecision(12));

const decimalsOf = (number: number) => String(rounded(number)).split('.')[1]?.length ?? 0;

/** Whole numbers, unless the range is too small for them or the value is not one. */
export function defaultStep(min: number, max: number, value: number): number {
  const range = max - min;
  if (range > 1 && [min, max, value].every(Number.isInteger)) return 1;
  const coarsest = range > 0 ? Math.min(0.1, 10 ** Math.floor(Math.log10(range) - 2)) : 1;
  // Landing on an end such as π would take steps too small for the arrow keys.
  const toReachEnd = decimalsOf(range) <= 3 ? decimalsOf(range) : 0;
  const decimals = Math.max(decimalsOf(value - min), toReachEnd);
  return rounded(Math.min(coarsest, 10 ** -Math.min(decimals, 6)));
}

/** A browser leaves out a last step that passes `max` by a hair, so a step such as 100 / 6 is rounded down. */
export function nativeStep(min: number, max: number, steps: number): number {
  const step = rounded(max - min) / steps;
  const isExact = rounded(step) === Number(step.toPrecision(15));
  return isExact ? rounded(step) : step * (1 - 1e-13);
}

/** The nearest value at which the thumb stops. */
export function thumbAt(value: number, min: number, max: number, steps: number): number {
  const within = Math.max(min, Math.min(max, value));
  if (steps < 1 || max <= min) return within;
  const taken = Math.round(((within - min) / (max - min)) * steps);
  if (taken === 0 || taken === steps) return taken ? max : min;
  return rounded((min * (steps - taken) + max * taken) / steps);
}

/** The number of intervals, and the last stop, which a `step` that does not divide the range leaves short of `max`. */
export function stopsOf({min, max, steps = 0, step = 0}: Props): {steps: number; last: number} {
  const count = step > 0 ? Math.floor(rounded((max - min) / step)) : 0;
  return count >= 1
    ? {steps: count, last: rounded(min + count * step)}
    : {steps: Math.floor(steps), last: max};
}
