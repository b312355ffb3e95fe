import {isBlank, toText} from '../../common/coerce.js';
import {valueWarning, quote} from '../../common/errors.js';
import {dateWarning, isAmbiguousDate, readDate} from '../../common/written-date.js';
import type {FunctionContext} from '../catalog.js';
import {mendPattern, unknownField} from './date-pattern.js';
import {intl} from './intl.js';

function readPattern(given: string, context: FunctionContext): string {
  const pattern = mendPattern(given);
  const unknown = unknownField(pattern);
  if (unknown)
    context.refuse(
      valueWarning(
        `The letters ${quote(unknown)} in the date pattern are not supported, and show as they are.`,
      ),
    );
  else if (pattern !== given)
    context.refuse(
      valueWarning(
        `The date pattern ${quote(given)} was read as ${quote(pattern)}. Write it that way, in the letters of Unicode TR35.`,
      ),
    );
  return pattern;
}

/** Formats by a Unicode TR35 pattern. Fields print as written, in the value's own offset. */
export function formatDate(value: unknown, given: string, context: FunctionContext): string {
  if (isBlank(value)) return '';
  const {locale} = context;
  const pattern = given === 'ISO' ? given : readPattern(given, context);
  const fields = readDate(value);
  const needsDay = /^$|ISO|[yYMdE]/.test(pattern.replace(/'[^']*'/g, ' '));
  if (!fields || (needsDay && !fields.day)) {
    context.refuse(dateWarning(value));
    return isAmbiguousDate(value) ? toText(value) : '';
  }
  const written = `${fields.day ?? '1970-01-01'}T${fields.time ?? '00:00'}`;
  const date = new Date(`${written}Z`);
  if (pattern === 'ISO') return new Date(written + (fields.zone || 'Z')).toJSON() ?? '';

  const name = (type: string, options: Intl.DateTimeFormatOptions) =>
    intl(Intl.DateTimeFormat, locale, {...options, timeZone: 'UTC', calendar: 'gregory'})
      .formatToParts(date)
      .find((part) => part.type === type)?.value ?? '';

  function field(token: string): string {
    const pad = (number: number) => String(number).padStart(token.length, '0');
    const width = token.length < 4 ? 'short' : token.length === 4 ? 'long' : 'narrow';
    switch (token[0]) {
      case 'y':
      case 'Y':
        return pad(date.getUTCFullYear() % (token.length === 2 ? 100 : Infinity));
      case 'M': {
        if (token.length < 3) return pad(date.getUTCMonth() + 1);
        // Many languages inflect the month beside a day; some then give only its number.
        const inflected = pattern.includes('d')
          ? name('month', {month: width, day: 'numeric'})
          : '';
        const alone = intl(Intl.DateTimeFormat, locale, {month: width, timeZone: 'UTC'});
        return /\D/.test(inflected) ? inflected : alone.format(date);
      }
      case 'd':
        return pad(date.getUTCDate());
      case 'E':
        return name('weekday', {weekday: width});
      case 'H':
        return pad(date.getUTCHours());
      case 'h':
        return pad(date.getUTCHours() % 12 || 12);
      case 'm':
        return pad(date.getUTCMinutes());
      case 's':
        return pad(date.getUTCSeconds());
      default:
        return name('dayPeriod', {hour: 'numeric', hour12: true});
    }
  }

  return (pattern || 'yyyy-MM-dd').replace(
    /''|'((?:[^']|'')*)'?|([yYMdEHhmsa])\2*/g,
    (token, quoted?: string, letter?: string) =>
      letter ? field(token) : (quoted?.replaceAll("''", "'") ?? "'"),
  );
}
