import type {Fault} from '../../../catalog/traits.js';
import type {JsonObject} from '../../../common/json.js';
import {UNREADABLE_DATE} from '../../../common/typed-date.js';
import {readDate} from '../../../common/written-date.js';

/** Compares the fields that both have and that the control shows, as they are written. */
function isBefore(first: unknown, second: unknown, {enableDate, enableTime}: JsonObject): boolean {
  const [a, b] = [readDate(first), readDate(second)];
  const hasDays = a?.day && b?.day && (enableDate || !enableTime);
  if (hasDays && a.day !== b.day) return a.day! < b.day!;
  return !!enableTime && !!a?.time && !!b?.time && a.time.slice(0, 5) < b.time.slice(0, 5);
}

export function faultOf(props: JsonObject, state: (name: string) => unknown): Fault | undefined {
  const {value, min, max, enableDate, enableTime} = props;
  if (!value && state(UNREADABLE_DATE))
    return {rule: !enableTime ? 'invalidDate' : enableDate ? 'invalidDateTime' : 'invalidTime'};
  if (isBefore(value, min, props)) return {rule: 'tooEarly'};
  return isBefore(max, value, props) ? {rule: 'tooLate'} : undefined;
}
