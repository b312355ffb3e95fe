import {intl} from './intl.js';

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/i;

/** Formats by a Unicode TR35 pattern. Fields print as written, in the value's own offset. */
export function formatDate(value: string, pattern: string, locale: string | undefined): string {
  const [, day, time = '00:00', seconds = ':00', zone = 'Z'] = ISO_DATE.exec(value.trim()) ?? [];
  const written = `${day}T${time}${seconds}`;
  const date = new Date(`${written}Z`);
  // `Date` rolls 30 February over into March.
  if (!day || !date.toJSON()?.startsWith(day)) return '';
  if (pattern === 'ISO') return new Date(written + zone.replace(/(\d\d):?/, '$1:')).toJSON() ?? '';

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
