// When and where the user is, which a model cannot know.
import {quote} from '../common/errors.js';

function dayOf(date: Date | string): string {
  const local =
    date instanceof Date && new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  const day = local ? local.toJSON()?.slice(0, 10) : String(date);
  if (day && new Date(day).toJSON()?.slice(0, 10) === day) return day;
  throw new TypeError(`${quote(String(date))} is not a date such as "2026-03-15".`);
}

function dateSentence(date: Date | string): string {
  const day = dayOf(date);
  const weekday = new Date(day).toLocaleDateString('en', {weekday: 'long', timeZone: 'UTC'});
  return ` Today is ${weekday}, ${day}.`;
}

/** A locale often comes from a request's header, so nothing but a language tag gets into the prompt. */
function localeSentence(locale: string): string {
  try {
    return ` The user's locale is ${new Intl.Locale(locale).toString()}.`;
  } catch {
    throw new TypeError(`${quote(locale)} is not a locale such as "en-GB".`);
  }
}

/** With a space before each sentence. */
export const settingOf = (date: Date | string | undefined, locale: string | undefined) =>
  (date ? dateSentence(date) : '') + (locale ? localeSentence(locale) : '');
