// Numbers as people write them: with grouping, a decimal comma, or the digits of any script.

/** Digits come in runs of ten, from 0 up. */
function latinDigit(digit: string): string {
  let code = digit.codePointAt(0)!;
  const own = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - 1))) code--;
  return String((own - code) % 10);
}

/** Spaces, apostrophes and the Arabic mark only ever group, and become "'". */
const tidied = (text: string) =>
  text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/(?![0-9])\p{Nd}/gu, latinDigit)
    .replace(/[−–]/g, '-')
    .replace(/[\s’٬]/g, "'");

/** In threes, or as in India. */
const GROUPED = /^[1-9](\d{0,2}(([.,'])\d{3})(\3\d{3})*|\d?(,\d\d)+,\d{3})$/;

/**
 * The number in JavaScript's spelling, with its digits as they were written. Undefined if the text
 * is no number, or could be two.
 *
 * @param marks What a lone mark before three digits means.
 */
export function plainNumber(text: string, marks = {decimal: '.', group: ','}): string | undefined {
  if (text.length > 400) return undefined;
  const [, sign = '', body = '', exponent = ''] =
    /^(?:\+|(-))?([\d.,'٫]+)(e[+-]?\d+)?$/i.exec(tidied(text)) ?? [];
  const [, whole = '', mark = '', fraction = ''] = /^(.*)([.,٫])(\d*)$/.exec(body) ?? [];
  let plain: string | undefined;
  if (/^\d+$/.test(body)) plain = body;
  else if (GROUPED.test(body) && mark !== marks.decimal && /^\d+[.,]\d+$/.test(body))
    plain = mark === marks.group ? whole + fraction : undefined;
  else if (
    mark &&
    (whole || fraction) &&
    !whole.includes(mark) &&
    (/^\d*$/.test(whole) || GROUPED.test(whole))
  )
    plain = `${whole.replace(/\D/g, '') || 0}${fraction && '.'}${fraction}`;
  else if (GROUPED.test(body)) plain = body.replace(/\D/g, '');
  const spelt = plain && sign + plain + exponent;
  return Number.isFinite(Number(spelt)) ? spelt : undefined;
}

const AMOUNT =
  /^(\(?)([-+−]?)(?:[A-Z]{0,3}\p{Sc}|[A-Z]{3}(?=\s))?\s*([-−]?\d[\d.,'’\s]*?)\s*([kKMB]|bn)?\s*(%|\p{Sc}|[A-Z]{3})?\)?$/u;
const POWERS: Record<string, number> = {k: 3, K: 3, M: 6, B: 9, bn: 9};

/** The number in "$1,200", "(35.00)", "45 %" or "1.2M", or NaN. */
export function parseAmount(text: string): number {
  const [, bracket, sign, digits, scale, unit] =
    (text.length < 50 && AMOUNT.exec(text.trim())) || [];
  if (!digits) return NaN;
  // Where the sign of a currency follows the figure, a point groups.
  const marks = /\p{Sc}/u.test(unit ?? '') && !scale ? {decimal: ',', group: '.'} : undefined;
  const number = Number(`${plainNumber(digits, marks)}e${POWERS[scale ?? ''] ?? 0}`);
  return bracket || /[-−]/.test(sign!) ? -number : number;
}
