// The functions of single numbers and dates, and the check `must`.
import {isBlank, toText} from '../../common/coerce.js';
import {quote} from '../../common/errors.js';
import {withoutNoise} from '../../common/noise.js';
import {readDate} from '../../common/written-date.js';
import type {Builder, Builders} from './builder.js';
import {isTrue, mistake, numberOf} from './values.js';

const DAY_MS = 86_400_000;
/** Reading or writing a date costs about this many steps. */
const DATE_STEPS = 10;

/** A function of its arguments' values, in order. */
const plain = (
  parameters: string,
  returns: Builder['returns'],
  description: string,
  run: (first: unknown, second: unknown) => unknown,
  steps = 0,
): Builder => ({
  parameters,
  returns,
  description,
  build(args) {
    const [first = '', second = ''] = parameters.match(/\w+/g) ?? [];
    const [a, b] = [args.value(first), args.value(second)];
    return (frame) => {
      if (steps) frame.run.spend(steps);
      return run(a(frame), b(frame));
    };
  },
});

const ofNumber = (description: string, run: (x: number) => number) =>
  plain('x', 'number', description, (x) =>
    withoutNoise(run(withoutNoise(numberOf(x) ?? NaN) ?? NaN)),
  );

function round(given: unknown, digits: unknown): number | undefined {
  const x = numberOf(given) ?? NaN;
  const places = Math.max(-15, Math.min(Math.trunc(numberOf(digits) ?? 0), 15));
  const scale = 10 ** Math.abs(places);
  const scaled = withoutNoise(places < 0 ? Math.abs(x) / scale : Math.abs(x) * scale) ?? NaN;
  const whole = Math.sign(x) * Math.round(scaled);
  return withoutNoise(places < 0 ? whole * scale : whole / scale);
}

/** The start of its day in UTC, in which every day is equally long. NaN for no value. */
function timeOf(date: unknown): number {
  if (isBlank(date)) return NaN;
  const day = readDate(date)?.day;
  if (!day) throw mistake(`${quote(date)} is not a date.`, 'a date such as "2026-03-15"');
  return Date.parse(day);
}

const dateAt = (time: number) => /^\d{4}-\d\d-\d\d/.exec(new Date(time).toJSON() ?? '')?.[0];

export const scalars: Builders = {
  round: plain('x, digits?', 'number', 'Rounds. A half goes away from zero.', round),
  floor: ofNumber('Rounds down.', Math.floor),
  ceil: ofNumber('Rounds up.', Math.ceil),
  abs: ofNumber('The number without its sign.', Math.abs),
  today: plain(
    '',
    'string',
    "The user's own day, as YYYY-MM-DD.",
    () => dateAt(Date.now() - new Date().getTimezoneOffset() * 60_000),
    DATE_STEPS,
  ),
  addDays: plain(
    'date, n',
    'string',
    'The date n days later.',
    (date, n) => dateAt(timeOf(date) + Math.trunc(numberOf(n) ?? NaN) * DAY_MS),
    DATE_STEPS,
  ),
  daysBetween: plain(
    'from, to',
    'number',
    'The days from one date to another.',
    (from, to) => withoutNoise((timeOf(to) - timeOf(from)) / DAY_MS),
    DATE_STEPS,
  ),
  must: plain(
    'condition, message?',
    'validationResult',
    'A check that any condition holds.',
    (condition, message) =>
      isTrue(condition) || isBlank(message)
        ? isTrue(condition)
        : {valid: false, message: toText(message)},
  ),
};
