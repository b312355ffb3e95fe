// Dates, times, months and weekdays as text.
import {searchForm} from '../../../common/search-form.js';
import {readDate} from '../../../common/written-date.js';

const IN_FIGURES = /^(\d\d?)([-/])(\d\d?)\2(\d{4}|\d\d)\b/;
const CLOCK = /^(-?)(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?(?: ?[-–].*)?$/;
const WITH_NAME = /^(?:(\d\d?)\.? )?(\p{L}+)\.?(?: (\d\d?))?,?(?: (\d{4}))?$/u;
const PERIOD = /^(?:([QH])(\d) ?|(\d\d?)[/-])(\d{4})$/;

/** In "03/04/2026". One date that can be read only one way settles it, and else the locale does. */
export function isDayFirst(texts: string[], locale: string | undefined): boolean {
  for (const text of texts) {
    const [, first, , second] = IN_FIGURES.exec(text) ?? [];
    if (Number(first) > 12 || Number(second) > 12) return Number(first) > 12;
  }
  const types = new Intl.DateTimeFormat(locale).formatToParts(0).map(({type}) => type);
  return types.indexOf('day') < types.indexOf('month');
}

/** The place of a date, or of a time of day or a duration, or NaN. */
export function momentOf(text: string, dayFirst: boolean): number {
  if (!/\d{4}|\d[:/-]\d|\d ?[ap]\.?m/i.test(text)) return NaN;
  const [, sign, hours, minutes, seconds = 0] = CLOCK.exec(text) ?? [];
  if (hours) return (sign ? -1000 : 1000) * (+hours * 3600 + +minutes! * 60 + +seconds);
  const [, kind, part, month, year] = PERIOD.exec(text) ?? [];
  if (year) return Date.UTC(+year, (+(part ?? month)! - 1) * (kind ? (kind === 'Q' ? 3 : 6) : 1));
  const date = readDate(
    text.replace(IN_FIGURES, (_, first, _mark, second, written: string) => {
      const century = written.length > 2 ? '' : +written < 69 ? '20' : '19';
      return `${century}${written}-${dayFirst ? second : first}-${dayFirst ? first : second}`;
    }),
  );
  if (!date) return NaN;
  return Date.parse(`${date.day ?? '1970-01-01'}T${date.time ?? '00:00'}${date.zone || 'Z'}`);
}

/** Gives the place of a text such as "March", "Mar 2026", "5 March" or "Tue", or NaN. */
export type NameReader = (text: string) => number;

function namesOf(unit: 'month' | 'weekday', locale: string | undefined): Map<string, number> {
  const names = new Map(
    unit === 'month'
      ? [['sept', 8]]
      : [
          ['tues', 1],
          ['thurs', 3],
        ],
  );
  for (const language of ['en', locale])
    for (const style of ['long', 'short']) {
      const format = new Intl.DateTimeFormat(language, {[unit]: style, timeZone: 'UTC'});
      for (let index = 0; index < (unit === 'month' ? 12 : 7); index++) {
        // 2024 began on a Monday.
        const date = unit === 'month' ? Date.UTC(2024, index) : Date.UTC(2024, 0, 1 + index);
        names.set(searchForm(format.format(date)).replace('.', ''), index);
      }
    }
  return names;
}

/** One for months and one for weekdays, each in English and in the locale's language. */
export const nameReaders = (locale: string | undefined): NameReader[] =>
  (['month', 'weekday'] as const).map((unit) => {
    const names = namesOf(unit, locale);
    return (text) => {
      const [, before, name = '', after, year = 2000] = WITH_NAME.exec(text) ?? [];
      return Date.UTC(+year, names.get(searchForm(name)) ?? NaN, +(before ?? after ?? 1));
    };
  });
