import type {Fault} from '../../../catalog/traits.js';
import {parseNumber, toText} from '../../../common/coerce.js';
import type {JsonObject} from '../../../common/json.js';
import {textFor, type Typed} from '../../basic/text-field/faults.js';

export function faultOf(
  {value, min, max}: JsonObject,
  state: (name: string) => unknown,
): Fault | undefined {
  const number = parseNumber(value);
  if (Number.isNaN(number)) {
    const text = textFor(value, state('typed') as Typed | undefined) ?? toText(value);
    return text.trim() ? {rule: 'number'} : undefined;
  }
  if (number < parseNumber(min)) return {rule: 'tooLow'};
  return number > parseNumber(max) ? {rule: 'tooHigh'} : undefined;
}
