import type {JsonObject} from '../../../common/json.js';
import {UNREADABLE_DATE} from '../../../common/typed-date.js';
import {readDate} from '../../../common/written-date.js';
import {faultOf as faultOfDate} from '../../basic/date-time-input/faults.js';

export const ENDS = ['start', 'end'] as const;

export type End = (typeof ENDS)[number];

/** The name of the state that holds what one of the two controls shows, if that is no date. */
export const unreadable = (end: End) => `${UNREADABLE_DATE} ${end}`;

export function faultOf(
  props: JsonObject,
  state: (name: string) => unknown,
): {rule: string; end: End} | undefined {
  const faults = ENDS.flatMap((end) => {
    const value = props[end];
    if (value && !readDate(value)?.day) return {rule: 'invalidDate', end};
    const fault = faultOfDate({...props, value}, () => state(unreadable(end)));
    return fault && 'rule' in fault ? {...fault, end} : [];
  });
  const [first, last] = ENDS.map((end) => readDate(props[end])?.day);
  if (first && last && last < first) faults.push({rule: 'endBeforeStart', end: 'end'});
  return faults[0];
}
