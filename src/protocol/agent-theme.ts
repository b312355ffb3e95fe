import {isObject} from '../common/json.js';
import {isSafeColor, isSafeFontList} from '../common/css-values.js';
import {isSafeUrl} from '../common/urls.js';
import type {AgentTheme} from '../model/operations.js';
import {valueError, type Translation} from './translation.js';

const THEME_RULES: [keyof AgentTheme, (value: string) => boolean, string][] = [
  ['primaryColor', isSafeColor, 'a colour such as #0b57d0'],
  ['font', isSafeFontList, 'a list of font names'],
  ['iconUrl', (url) => isSafeUrl(url, 'media'), 'the URL of an image'],
  ['agentDisplayName', () => true, 'a string'],
];

export function readTheme(given: unknown, at: string, translation: Translation): AgentTheme {
  const theme: AgentTheme = {};
  for (const [key, isAllowed, expected] of THEME_RULES) {
    const value = isObject(given) ? given[key] : undefined;
    if (typeof value === 'string' && isAllowed(value)) theme[key] = value;
    else if (value !== undefined)
      translation.caught(valueError(`${at}/${key}`, expected, value), at);
  }
  return theme;
}
