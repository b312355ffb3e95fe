import * as z from 'zod/mini';
import {toBoolean, toNumber, toText} from '../../common/coerce.js';
import type {JsonObject} from '../../common/json.js';
import type {FunctionContext, FunctionType} from '../catalog.js';
import {numberFrom} from '../convert.js';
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
  context: FunctionContext,
  style?: Intl.NumberFormatOptions,
): string {
  const number = numberFrom(value, context);
  if (number === undefined) return '';
  const digits = decimals === undefined ? undefined : Math.min(Math.max(toNumber(decimals), 0), 20);
  return intl(Intl.NumberFormat, context.locale, {
    ...style,
    // What rounds to zero has no minus.
    signDisplay: 'negative',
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
  formatNumber: {args: z.object(numberArgs), formats: true, run: formatNumber},
  formatCurrency: {
    args: z.object({...numberArgs, currency: z.string()}),
    formats: true,
    run(given, context) {
      const args = {...given, decimals: given['decimals'] ?? 2};
      const currency = toText(given['currency']);
      if (/^[a-z]{3}$/i.test(currency)) {
        return formatNumber(args, context, {style: 'currency', currency});
      }
      const amount = formatNumber(args, context);
      return amount && `${currency} ${amount}`.trim();
    },
  },
  formatDate: {
    args: z.object({value: z.unknown(), format: z.string()}),
    run: ({value, format}, context) => formatDate(value, toText(format), context),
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
    run(args, context) {
      const count = numberFrom(args['value'], context);
      if (count === undefined) return '';
      const exact = ['zero', 'one', 'two'][count];
      const category = intl(Intl.PluralRules, context.locale).select(count);
      return toText(args[exact ?? category] ?? args[category] ?? args['other']);
    },
  },
};
