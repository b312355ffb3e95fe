import type {Fault} from '../../../catalog/traits.js';
import {toText} from '../../../common/coerce.js';
import type {JsonObject} from '../../../common/json.js';
import {matches} from '../../../common/regex/match.js';
import {UNREADABLE_DATE} from '../../../common/typed-date.js';

/** What the user has typed into a number field, and what was stored for it. */
export interface Typed {
  text: string;
  stored: string;
}

/** The text in a number field, for as long as the field's value is the one that it gave. */
export const textFor = (value: unknown, typed: Typed | undefined) =>
  typed?.stored === toText(value) ? typed.text : undefined;

export function faultOf(
  {value, variant, validationRegexp}: JsonObject,
  state: (name: string) => unknown,
): Fault | undefined {
  if (!value) {
    if (variant === 'date' && state(UNREADABLE_DATE)) return {rule: 'invalidDate'};
    const hasText = variant === 'number' && textFor(value, state('typed') as Typed)?.trim();
    return hasText ? {rule: 'number'} : undefined;
  }
  const pattern = toText(validationRegexp);
  return !pattern || matches(`^(?:${pattern})$`, toText(value)) ? undefined : {rule: 'regex'};
}
