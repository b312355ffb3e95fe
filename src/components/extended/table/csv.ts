// A table as a file that a spreadsheet opens as it is meant.
import {isBlank, parseNumber} from '../../../common/coerce.js';
import type {Column} from './columns.js';

/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;
/** Codes that a spreadsheet would change by reading them as numbers. */
const LOOKS_LIKE_A_NUMBER = /^(0\d+|\d{16,}|\d+e\d+)$/i;
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;

/** An apostrophe tells a spreadsheet that text follows. */
const asText = (text: string) =>
  FORMULA.test(text) || LOOKS_LIKE_A_NUMBER.test(text) ? `'${text}` : text;

const quoted = (field: string) =>
  /[",;\t\r\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;

function fieldOf({format, valueAt, textAt}: Column, index: number, decimalMark: string): string {
  const value = valueAt(index);
  if (isBlank(value)) return '';
  if (format?.kind === 'date')
    return /^\d{4}-\d\d-\d\d$/.test(String(value)) ? String(value) : quoted(asText(textAt(index)));
  // A number field stores text. "1.10" in a column with no format may be a version, and stays.
  const isPlain =
    typeof value === 'string' &&
    NUMBER.test(value) &&
    (value[0] === '-' || String(+value) === value);
  const number = format || isPlain || typeof value === 'number' ? parseNumber(value) : NaN;
  return Number.isNaN(number)
    ? quoted(asText(textAt(index)))
    : String(number).replace('.', decimalMark);
}

export function csvOf(all: Column[], indexes: number[], locale: string | undefined): string {
  const columns = all.filter(({hasValues}) => hasValues);
  // Where a comma is the decimal mark, Excel expects semicolons between the fields.
  const hasComma = (0.5).toLocaleString(locale).includes(',');
  const lines = [
    columns.map(({label}) => quoted(asText(label))),
    ...indexes.map((index) => columns.map((each) => fieldOf(each, index, hasComma ? ',' : '.'))),
  ];
  return (
    BYTE_ORDER_MARK + lines.map((fields) => `${fields.join(hasComma ? ';' : ',')}\r\n`).join('')
  );
}

export function download(csv: string, title: string): void {
  const href = URL.createObjectURL(new Blob([csv], {type: 'text/csv;charset=utf-8'}));
  const name = title
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .slice(0, 100);
  Object.assign(document.createElement('a'), {href, download: `${name || 'table'}.csv`}).click();
  // Safari reads the file some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
