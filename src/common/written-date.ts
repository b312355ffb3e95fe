// Dates as databases and people write them. `Date.parse` guesses, and differs between browsers.
import {valueWarning, quote, type CodedError} from './errors.js';

/** The fields as they were written, with no conversion between zones. */
export interface WrittenDate {
  /** `2026-12-31` */
  day: string | undefined;
  /** `18:30:00`, perhaps with a fraction. */
  time: string | undefined;
  /** `Z`, `+01:00` or empty. */
  zone: string;
}

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:^|t|,? (?:at )?)(\d\d?)(?::(\d\d)(?::(\d\d)([.,]\d+)?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)?(?: ?(z|utc|gmt)?(?:([+-]\d\d):?(\d\d)?)?)(?: \(.*\))?$/;

const two = (number: string | number = 0) => String(number).padStart(2, '0');

function monthNamed(name: string): number {
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

/** As year, month and day. Two readings if the order is not plain. */
function readingsOf(text: string): (string | number)[][] {
  const [, year, month, day] =
    /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)日?$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(text) ??
    [];
  if (year) return [[year, month!, day!]];
  const [, first, mark, second, last] = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/.exec(text) ?? [];
  if (last) return [[last, second!, first!], ...(mark === '.' ? [] : [[last, first!, second!]])];
  const named =
    /^(?<name>[a-z]+)\.? (?<date>\d\d?)(?:st|nd|rd|th)?,? (?<of>\d{4})$/.exec(text) ??
    /^(?<date>\d\d?)(?:st|nd|rd|th|\.)?[- ](?<name>[a-z]+)\.?,?[- ](?<of>\d{4})$/.exec(text);
  const {name, date, of} = named?.groups ?? {};
  return name ? [[of!, monthNamed(name), date!]] : [];
}

function daysIn(text: string): string[] {
  const days = readingsOf(text.replace(WEEKDAY, '')).map(
    ([year, month, day]) => `${year}-${two(month)}-${two(day)}`,
  );
  // `Date` rolls 30 February over into March.
  return [...new Set(days)].filter((day) => new Date(day).toJSON()?.startsWith(day));
}

function split(value: unknown): {days: string[]; time?: string; zone: string} | undefined {
  let text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  // Seconds from 1973 to 2286, or milliseconds in the same years.
  const [, isSeconds, isMilliseconds] = /^(?:(\d{9,10})|(\d{12,13}))(?:\.\d+)?$/.exec(text) ?? [];
  if (isSeconds || isMilliseconds) text = new Date(Number(text) * (isSeconds ? 1000 : 1)).toJSON();
  if (!text || text.length > 100) return undefined;
  text = text.toLowerCase().replace(/\s+/g, ' ');
  const [clock = '', hour, minute, second, fraction = '', half, utc, zoneHours, zoneMinutes] =
    TIME.exec(text) ?? [];
  const rest = text.slice(0, text.length - clock.length);
  const days = daysIn(rest);
  if (rest && !days.length) return undefined;
  if (!clock) return {days, zone: ''};
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59)
    return undefined;
  const time = `${two(hours)}:${two(minute)}:${two(second)}${fraction.replace(',', '.')}`;
  return {days, time, zone: zoneHours ? `${zoneHours}:${two(zoneMinutes)}` : utc ? 'Z' : ''};
}

/** Undefined for a value that is no date or time, or could be two. */
export function readDate(value: unknown): WrittenDate | undefined {
  const {days, time, zone = ''} = split(value) ?? {};
  return days && days.length < 2 ? {day: days[0], time, zone} : undefined;
}

export const isAmbiguousDate = (value: unknown) => split(value)?.days.length === 2;

/** Says why `readDate` gave nothing. */
export function dateWarning(value: unknown): CodedError {
  const cause = isAmbiguousDate(value)
    ? 'is ambiguous: the day or the month could be first'
    : 'is not a date that can be read';
  return valueWarning(
    `${quote(value)} ${cause}. Write it as in 2026-12-31 or 2026-12-31T18:30:00Z.`,
  );
}

/** Where the user is. */
export const today = () =>
  new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toJSON().slice(0, 10);
