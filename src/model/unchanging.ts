// The data changes in place, so components get copies of it. A query's result never changes, and all its readers share it.
import {isContainer} from '../common/json.js';

const values = new WeakSet<object>();

export const isUnchanging = (value: unknown) => isContainer(value) && values.has(value);

export function unchanging<Value>(value: Value): Value {
  if (isContainer(value)) values.add(value);
  return value;
}

/** For a member of `whole`, or a selection of its items. */
export const partOf = <Value>(whole: unknown, part: Value): Value =>
  isUnchanging(whole) ? unchanging(part) : part;
