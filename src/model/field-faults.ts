// The checks that a field's own properties amount to.
import {toText} from '../common/coerce.js';
import type {JsonObject} from '../common/json.js';
import {matches} from '../common/regex/match.js';
import {readDate} from '../common/written-date.js';
import type {FailedCheck, Instance} from './instance.js';

/** What the user has typed into a number field, and what was stored for it. */
export interface Typed {
  text: string;
  stored: string;
}

const fault = (rule: string): FailedCheck[] => [{message: '', rule, blocks: true}];

/** The text in a number field, for as long as the field's value is the one that it gave. */
export function typedIn(instance: Instance, value: unknown): string | undefined {
  const typed = instance.local<Typed>('typed').get();
  return typed?.stored === toText(value) ? typed.text : undefined;
}

function textFaults(
  instance: Instance,
  {value, variant, validationRegexp}: JsonObject,
): FailedCheck[] {
  if (!value)
    return variant === 'number' && typedIn(instance, value)?.trim() ? fault('number') : [];
  try {
    const pattern = toText(validationRegexp);
    return !pattern || matches(`^(?:${pattern})$`, toText(value)) ? [] : fault('regex');
  } catch (error) {
    instance.reportOnce(error, 'EXPRESSION_ERROR');
    return fault('regex');
  }
}

/** Compares the fields that both have and that the control shows, as they are written. */
function isBefore(first: unknown, second: unknown, {enableDate, enableTime}: JsonObject): boolean {
  const [a, b] = [readDate(first), readDate(second)];
  const hasDays = a?.day && b?.day && (enableDate || !enableTime);
  if (hasDays && a.day !== b.day) return a.day! < b.day!;
  return !!enableTime && !!a?.time && !!b?.time && a.time.slice(0, 5) < b.time.slice(0, 5);
}

function dateFaults(props: JsonObject): FailedCheck[] {
  const {value, min, max} = props;
  if (isBefore(value, min, props)) return fault('tooEarly');
  return isBefore(max, value, props) ? fault('tooLate') : [];
}

/** @param props With the user's drafts. */
export function fieldFaults(instance: Instance, props: object): FailedCheck[] {
  if (instance.typeName === 'TextField') return textFaults(instance, props as JsonObject);
  return instance.typeName === 'DateTimeInput' ? dateFaults(props as JsonObject) : [];
}
