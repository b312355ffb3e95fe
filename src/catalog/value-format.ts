// The `format` property, which means the same in each component that has it.
import * as z from 'zod/mini';
import {DASH, isBlank, parseNumber, toText} from '../common/coerce.js';
import {quote} from '../common/errors.js';
import {member} from '../common/json.js';
import {dateWarning, readDate} from '../common/written-date.js';
import {parseAmount} from '../common/written-number.js';
import {intl} from './basic/intl.js';
import {named} from './roles.js';

export const FORMATS =
  '"number", "integer", "percent" (of a fraction: 0.12 is 12%), "compact", "date", "time", "datetime" or a currency code such as "EUR"';

export const format = z.optional(named('format', z.string()));

/** A small number keeps two digits, so that 0.004 does not read as 0. */
const precise = (maximumFractionDigits: number): Intl.NumberFormatOptions => ({
  maximumFractionDigits,
  maximumSignificantDigits: 2,
  roundingPriority: 'morePrecision',
});

const NUMBERS: Record<string, Intl.NumberFormatOptions> = {
  number: precise(2),
  integer: {maximumFractionDigits: 0},
  percent: {style: 'percent', ...precise(1)},
  compact: {notation: 'compact', ...precise(1)},
};

const DATES: Record<string, Intl.DateTimeFormatOptions> = {
  date: {dateStyle: 'medium'},
  time: {timeStyle: 'short'},
  datetime: {dateStyle: 'medium', timeStyle: 'short'},
};

const SPELLINGS = {int: 'integer', decimal: 'number', percentage: 'percent', '%': 'percent'};

export interface FormatSetting {
  locale: string | undefined;
  /** Told of a format or a value that cannot be read. */
  warn(message: string): void;
}

export interface ValueFormat {
  kind: 'number' | 'date';
  /** A dash for no value. What is not of the format's kind shows as it was written. */
  text(value: unknown): string;
  /** For a number: what `text` gives to `Intl.NumberFormat`, for a shorter form such as an axis has. */
  options?: Intl.NumberFormatOptions;
}

function numberFormat(given: Intl.NumberFormatOptions, {locale, warn}: FormatSetting): ValueFormat {
  const options: Intl.NumberFormatOptions = {signDisplay: 'negative', ...given};
  const formatter = intl(Intl.NumberFormat, locale, options);
  function text(value: unknown): string {
    if (isBlank(value) || Number.isNaN(value)) return DASH;
    const number = parseNumber(value);
    if (!Number.isNaN(number)) return formatter.format(number);
    // "$5" and "12%" have been formatted already.
    if (value !== DASH && Number.isNaN(parseAmount(toText(value))))
      warn(`${quote(value)} is not a number, and shows without its format.`);
    return toText(value);
  }
  return {kind: 'number', text, options};
}

function dateFormat(
  {dateStyle, timeStyle}: Intl.DateTimeFormatOptions,
  {locale, warn}: FormatSetting,
): ValueFormat {
  function text(value: unknown): string {
    if (isBlank(value)) return DASH;
    const {day, time, zone} = readDate(value) ?? {};
    // Only what was written is shown: a day is not given a midnight.
    const shown = {dateStyle: day && dateStyle, timeStyle: time && timeStyle};
    if (!shown.dateStyle && !shown.timeStyle) {
      if (!day && !time) warn(dateWarning(value).message);
      return toText(value);
    }
    // Databases give a plain day as its midnight, which in another zone is the day before.
    const isMoment = !!zone && !!day && !(!timeStyle && /^[0:.]+$/.test(time ?? ''));
    const date = new Date(`${day ?? '1970-01-01'}T${time ?? '00:00'}${isMoment ? zone : 'Z'}`);
    const options = {...shown, timeZone: isMoment ? undefined : 'UTC'};
    return intl(Intl.DateTimeFormat, locale, options as Intl.DateTimeFormatOptions).format(date);
  }
  return {kind: 'date', text};
}

const isCurrency = (code: string) =>
  /^[A-Z]{3}$/.test(code) || Intl.supportedValuesOf('currency').includes(code.toUpperCase());

/** Undefined if there is no format, or it is unknown. */
export function formatNamed(
  given: string | undefined,
  setting: FormatSetting,
): ValueFormat | undefined {
  if (!given) return undefined;
  const spelt = given.toLowerCase().replace(/[\s_-]/g, '');
  const name = toText(member(SPELLINGS, spelt) ?? spelt);
  if (Object.hasOwn(NUMBERS, name)) return numberFormat(NUMBERS[name]!, setting);
  if (Object.hasOwn(DATES, name)) return dateFormat(DATES[name]!, setting);
  if (isCurrency(given)) return numberFormat({style: 'currency', currency: given}, setting);
  setting.warn(`The format ${quote(given)} was ignored. It must be ${FORMATS}.`);
  return undefined;
}
