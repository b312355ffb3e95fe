// A native number input reads by the browser's language, and drops a mark that it does not expect.
import {intl} from '../../../catalog/basic/intl.js';
import {parseNumber} from '../../../common/coerce.js';
import {plainNumber} from '../../../common/written-number.js';

function marksOf(locale: string | undefined) {
  const parts = intl(Intl.NumberFormat, locale, {numberingSystem: 'latn'}).formatToParts(1234567.5);
  const markFor = (kind: string) => parts.find(({type}) => type === kind)?.value ?? '';
  return {decimal: markFor('decimal'), group: markFor('group')};
}

/** What the data holds for a typed text: the number in JavaScript's spelling, or nothing. */
export const storedNumber = (text: string, locale: string | undefined) =>
  plainNumber(text, marksOf(locale)) ?? '';

export function shownNumber(value: string, locale: string | undefined): string {
  const plain = plainNumber(value);
  return plain === undefined ? value : plain.replace('.', marksOf(locale).decimal);
}

/** The value after an arrow key. Undefined for any other key. */
export function stepped(value: string, key: string): string | undefined {
  if (key !== 'ArrowUp' && key !== 'ArrowDown') return undefined;
  return String(Number(((parseNumber(value) || 0) + (key === 'ArrowUp' ? 1 : -1)).toPrecision(15)));
}

export const isStrayLetter = ({inputType, data}: InputEvent) =>
  inputType === 'insertText' && /^(?!e)\p{L}$/iu.test(data ?? '');

/** The decimal keyboard of iOS has no minus sign. */
export const numberInputMode = () =>
  CSS.supports('-webkit-touch-callout', 'none') ? undefined : 'decimal';
