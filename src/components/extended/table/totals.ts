import {formatNamed, type FormatSetting} from '../../../catalog/value-format.js';
import {DASH, isBlank, parseNumber, toText} from '../../../common/coerce.js';
import {quote} from '../../../common/errors.js';
import {withoutNoise} from '../../../common/noise.js';
import {Sum} from '../../../common/sum.js';
import {parseAmount} from '../../../common/written-number.js';
import type {Column} from './columns.js';

const WITH_UNIT = /^([-−]?)([^\d(−-]*)([-−]?\d(?:[\d.,'’\s]*\d)?)(\D*)$/;

interface Figure {
  number: number;
  /** What stands around a number that was written as text, as in "$5" or "5 km". */
  before: string;
  after: string;
}

function figureIn(value: unknown): Figure {
  const plain = parseNumber(value);
  const text = Number.isNaN(plain) ? toText(value).trim() : '';
  const [, sign, before = '', digits, after = ''] =
    (text.length < 50 && WITH_UNIT.exec(text)) || [];
  if (!digits) return {number: plain, before, after};
  const number = /^\s*\p{Sc}$/u.test(after) ? parseAmount(digits + after) : parseNumber(digits);
  return {number: sign ? -number : number, before, after};
}

/** A column's total over these rows. Values that cannot be added up give a dash and a warning, never a part of the sum. */
export function totalOf(column: Column, indexes: number[], setting: FormatSetting): string {
  const sum = new Sum();
  let first: Figure | undefined;
  for (const index of indexes) {
    const value = column.valueAt(index);
    if (isBlank(value) || value === DASH) continue;
    const figure = figureIn(value);
    first ??= figure;
    if (
      Number.isNaN(figure.number) ||
      figure.before !== first.before ||
      figure.after !== first.after
    ) {
      setting.warn(
        `The column ${quote(column.name)} has no total, since ${quote(value)} is no number, or has another unit than the rest.`,
      );
      return DASH;
    }
    sum.add(figure.number);
  }
  const isAverage = column.total === 'average';
  const total = isAverage ? withoutNoise((sum.value ?? NaN) / sum.count) : sum.value;
  if (total === undefined) return DASH;
  const {before = '', after = ''} = first ?? {};
  const rounded = formatNamed('number', setting)!;
  if (!before && !after)
    return (column.format ?? (isAverage ? rounded : undefined))?.text(total) ?? toText(total);
  const hasCents = /\p{Sc}/u.test(before + after) && !Number.isInteger(total);
  const size = Math.abs(total).toLocaleString(
    setting.locale,
    hasCents ? {minimumFractionDigits: 2, maximumFractionDigits: 2} : {},
  );
  return `${total < 0 ? '-' : ''}${before}${size}${after}`;
}
