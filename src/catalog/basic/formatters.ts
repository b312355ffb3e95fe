import * as z from 'zod/mini';
import {parseNumber, toBoolean, toNumber, toText} from '../../common/coerce.js';
import type {JsonObject} from '../../common/json.js';
import type {FunctionType} from '../catalog.js';
import {formatDate} from './format-date.js';
import {intl} from './intl.js';

const numberArgs = {
  value: z.number(),
  decimals: z.optional(z.number()),
  grouping: z.optional(z.boolean()),
};
const form = z.optional(z.string());

function formatNumber(
  {value, decimals, grouping}: JsonObject,
  locale: string | undefined,
  style?: Intl.NumberFormatOptions,
): string {
  const number = parseNumber(value);
  if (Number.isNaN(number)) return '';
  const digits = decimals === undefined ? undefined : Math.min(Math.max(toNumber(decimals), 0), 20);
  return intl(Intl.NumberFormat, locale, {
    ...style,
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    useGrouping: toBoolean(grouping ?? true) ? undefined : false,
  }).format(number);
}

export const formatters: Record<string, FunctionType> = {
  formatString: {
    args: z.object({value: z.string()}),
    interpolates: 'value',
    run: ({value}) => toText(value),
  },
  formatNumber: {args: z.object(numberArgs), run: (args, {locale}) => formatNumber(args, locale)},
  formatCurrency: {
    args: z.object({...numberArgs, currency: z.string()}),
    run(given, {locale}) {
      const args = {...given, decimals: given['decimals'] ?? 2};
      const currency = toText(given['currency']);
      if (/^[a-z]{3}$/i.test(currency)) {
        return formatNumber(args, locale, {style: 'currency', currency});
      }
      const amount = formatNumber(args, locale);
      return amount && `${currency} ${amount}`.trim();
    },
  },
  formatDate: {
    args: z.object({value: z.unknown(), format: z.string()}),
    run: ({value, format}, {locale}) => formatDate(toText(value), toText(format), locale),
  },
  pluralize: {
    args: z.object({
      value: z.number(),
      zero: form,
      one: form,
      two: form,
      few: form,
      many: form,
      other: z.string(),
    }),
    run(args, {locale}) {
      const count = toNumber(args['value']);
      const exact = ['zero', 'one', 'two'][count];
      const category = intl(Intl.PluralRules, locale).select(count);
      return toText(args[exact ?? category] ?? args[category] ?? args['other']);
    },
  },
};
