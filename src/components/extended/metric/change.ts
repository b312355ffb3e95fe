import {intl} from '../../../catalog/basic/intl.js';
import {formatNamed, type FormatSetting} from '../../../catalog/value-format.js';
import {DASH, isBlank, parseNumber} from '../../../common/coerce.js';
import {member} from '../../../common/json.js';

export type Direction = 'up' | 'down' | 'flat';

export interface Change {
  text: string;
  direction: Direction;
}

const DIRECTIONS = {up: 'up', down: 'down', neutral: 'flat', flat: 'flat'};

/** Other libraries, and so models, write `trend` as a word. */
export const directionIn = (trend: unknown) =>
  typeof trend === 'string'
    ? (member(DIRECTIONS, trend.toLowerCase()) as Direction | undefined)
    : undefined;

const signOf = (text: string): Direction =>
  !/[1-9]/.test(text)
    ? 'flat'
    : /^\s*\+/.test(text)
      ? 'up'
      : /^\s*[-−]/.test(text)
        ? 'down'
        : 'flat';

/** A number is a fraction. Text shows as it was written, and beside a `trend` word even if it is all digits. */
export function changeOf(
  change: number | string | undefined,
  trend: unknown,
  setting: FormatSetting,
): Change | undefined {
  const told = directionIn(trend);
  if (isBlank(change) || change === DASH) return told && {text: '', direction: told};
  const fraction = typeof change === 'string' && told ? NaN : parseNumber(change);
  if (Number.isNaN(fraction)) {
    const text = String(change);
    return {text, direction: told ?? signOf(text)};
  }
  const {options} = formatNamed('percent', setting)!;
  const signed: Intl.NumberFormatOptions = {...options, signDisplay: 'exceptZero'};
  return {
    text: intl(Intl.NumberFormat, setting.locale, signed).format(fraction),
    direction: fraction > 0 ? 'up' : fraction < 0 ? 'down' : 'flat',
  };
}
