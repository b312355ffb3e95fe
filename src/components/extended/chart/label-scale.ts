// Labels that are all numbers, or all dates, have places in proportion to their values.
import {intl} from '../../../catalog/basic/intl.js';
import {formatNamed} from '../../../catalog/value-format.js';
import {readDate} from '../../../common/written-date.js';

export interface LabelScale {
  /** `number` gets round ticks of its own. The others are marked by their labels. */
  kind: 'number' | 'time';
  /** NaN for a label of another kind. */
  placeOf(label: string): number;
  /** In the user's locale. */
  text(label: string): string;
  /** The same for an axis, with less of what all labels share. */
  shortText(label: string): string;
}

/** A code such as 007 is a name. */
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/;
const ISO_MONTH = /^\d{4}-\d\d$/;

export const isYear = (value: number) => Number.isInteger(value) && value >= 1000 && value < 2500;

function numbers(labels: string[], locale: string | undefined): LabelScale {
  const {format} = intl(Intl.NumberFormat, locale, {
    maximumSignificantDigits: 15,
    useGrouping: labels.every((label) => isYear(Number(label))) ? false : undefined,
  });
  const text = (label: string) => format(Number(label));
  const placeOf = (label: string) => (NUMBER.test(label) ? Number(label) : NaN);
  return {kind: 'number', placeOf, text, shortText: text};
}

/** Counts months, so that February is as wide as March. */
function monthOf(label: string): number {
  const {quarter, year} =
    (
      /^Q(?<quarter>[1-4]) (?<year>\d{4})$/.exec(label) ??
      /^(?<year>\d{4})[- ]?Q(?<quarter>[1-4])$/.exec(label)
    )?.groups ?? {};
  if (year) return Number(year) * 12 + (Number(quarter) - 1) * 3;
  const {day} = readDate(ISO_MONTH.test(label) ? `${label}-01` : `1 ${label}`) ?? {};
  return day ? Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7)) - 1 : NaN;
}

function months(labels: string[], locale: string | undefined): LabelScale {
  const inLocale = (label: string, year?: 'numeric') =>
    intl(Intl.DateTimeFormat, locale, {year, month: 'short', timeZone: 'UTC'} as const).format(
      new Date(label),
    );
  const text = (label: string) => (ISO_MONTH.test(label) ? inLocale(label, 'numeric') : label);
  const withoutYear = (label: string) =>
    ISO_MONTH.test(label) ? inLocale(label) : label.replace(/,?[- ]?\d{4}[- ]?/, '');
  const years = new Set(labels.map((label) => Math.floor(monthOf(label) / 12)));
  return {kind: 'time', placeOf: monthOf, text, shortText: years.size > 1 ? text : withoutYear};
}

function momentOf(label: string): number {
  const {day, time, zone} = readDate(label) ?? {};
  if (!day && !time) return NaN;
  return Date.parse(`${day ?? '1970-01-01'}T${time ?? '00:00'}${zone || 'Z'}`);
}

function moments(labels: string[], locale: string | undefined): LabelScale | undefined {
  const dates = labels.map(readDate);
  const hasDays = !!dates[0]?.day;
  if (dates.some((date) => !date || !!date.day !== hasDays)) return undefined;
  // Times of day that start over have passed midnight, on days that they do not name.
  if (!hasDays && dates.some((date, at) => at && date!.time! < dates[at - 1]!.time!))
    return undefined;
  const hasTimes = dates.some((date) => /[1-9]/.test(date!.time ?? ''));
  const hasSeconds = dates.some((date) => /[1-9]/.test(date!.time?.slice(6, 8) ?? ''));
  const differ = (length: number) =>
    dates.some((date) => date!.day?.slice(0, length) !== dates[0]!.day?.slice(0, length));
  const name = !hasDays ? 'time' : hasTimes ? 'datetime' : 'date';
  const {text} = formatNamed(name, {locale, warn() {}})!;
  const options: Intl.DateTimeFormatOptions = {
    ...(differ(4) && {year: 'numeric'}),
    ...(hasDays && (differ(10) || !hasTimes) && {month: 'short', day: 'numeric'}),
    ...((hasTimes || !hasDays) && {hour: 'numeric', minute: '2-digit'}),
    ...(hasSeconds && {second: '2-digit'}),
  };
  function shortText(label: string): string {
    if (!hasDays) return label;
    const timeZone = hasTimes && readDate(label)?.zone ? undefined : 'UTC';
    const {day} = readDate(label)!;
    const moment = hasTimes ? momentOf(label) : Date.parse(day!);
    return intl(Intl.DateTimeFormat, locale, {...options, timeZone}).format(moment);
  }
  return {kind: 'time', placeOf: momentOf, text: hasDays ? text : String, shortText};
}

/** Undefined for labels that are names. @param key The key that they come from, if it is known. */
export function scaleOf(labels: string[], key: string, locale: string | undefined) {
  if (labels.every((label) => NUMBER.test(label))) {
    // Only its name tells a timestamp from an amount.
    const mayBeTime = /date|time|^ts$|_at$/i.test(key) || /[a-z]At$/.test(key);
    return (mayBeTime && moments(labels, locale)) || numbers(labels, locale);
  }
  return labels.every((label) => monthOf(label) >= 0)
    ? months(labels, locale)
    : moments(labels, locale);
}
