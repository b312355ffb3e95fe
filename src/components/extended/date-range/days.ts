// Days as "YYYY-MM-DD", which compare as text and know no time zone.
import {intl} from '../../../catalog/basic/intl.js';

const dateOf = (day: string) => new Date(`${day}T00:00Z`);

export function addDays(day: string, count: number): string {
  const date = dateOf(day);
  date.setUTCDate(date.getUTCDate() + count);
  return date.toJSON().split('T')[0]!;
}

export const firstOfMonth = (day: string) => `${day.slice(0, 8)}01`;

/** The same day of another month, or the last if that is shorter. */
export function addMonths(day: string, count: number): string {
  const [date, last] = [dateOf(day), dateOf(day)];
  date.setUTCMonth(date.getUTCMonth() + count);
  last.setUTCMonth(last.getUTCMonth() + count + 1, 0);
  return (date < last ? date : last).toJSON().split('T')[0]!;
}

interface WithWeeks {
  weekInfo?: {firstDay: number};
  getWeekInfo?(): {firstDay: number};
}

/** Where the browser does not know the locale's weeks, they start on Monday. */
export function startOfWeek(day: string, locale: string | undefined): string {
  const known = new Intl.Locale(locale ?? navigator.language) as WithWeeks;
  const {firstDay = 1} = known.getWeekInfo?.() ?? known.weekInfo ?? {};
  return addDays(day, -((dateOf(day).getUTCDay() - firstDay + 7) % 7));
}

export const dayText = (
  day: string,
  locale: string | undefined,
  options: Intl.DateTimeFormatOptions,
) =>
  intl(Intl.DateTimeFormat, locale, {...options, calendar: 'gregory', timeZone: 'UTC'}).format(
    dateOf(day),
  );
