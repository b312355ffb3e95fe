import {intl} from '../../../catalog/basic/intl.js';
import {formatNamed, type FormatSetting} from '../../../catalog/value-format.js';
import {quote} from '../../../common/errors.js';

const COMPACT_FROM = 10_000;

export interface ValueText {
  full(value: number): string;
  /** For an axis: "$250K", and never rounded, so that no two ticks read the same. */
  tick(value: number, ticks: number[]): string;
}

/** @param areYears Without a format, they are not grouped. */
export function valueText(
  name: string | undefined,
  areYears: boolean,
  {locale, warn}: FormatSetting,
): ValueText {
  const format = formatNamed(name, {locale, warn});
  if (format?.kind === 'date')
    warn(`The format ${quote(name)} was ignored. It is for y, a number.`);
  const options = format?.options ?? {
    maximumFractionDigits: 6,
    useGrouping: !areYears && undefined,
  };
  const {style, currency, useGrouping, notation} = options;
  function tick(value: number, ticks: number[]): string {
    const isLarge = ticks.some((each) => Math.abs(each) >= COMPACT_FROM);
    const hasCents = !!currency && !isLarge && !ticks.every(Number.isInteger);
    return intl(Intl.NumberFormat, locale, {
      style,
      currency,
      useGrouping,
      signDisplay: 'negative',
      notation: isLarge ? 'compact' : notation,
      ...(hasCents ? {maximumFractionDigits: 8} : {maximumSignificantDigits: 12}),
    } as Intl.NumberFormatOptions).format(value);
  }
  return {full: intl(Intl.NumberFormat, locale, options).format, tick};
}
