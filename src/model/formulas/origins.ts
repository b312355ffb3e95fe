// Where the lists and objects of a formula came from, so that an edit of an item reaches the data.
import {isContainer, type Path} from '../../common/json.js';
import {partOf} from '../unchanging.js';

export interface Origin {
  /** Undefined for what is no part of the data. */
  path?: Path;
  /** For a selection from the list at `path`: the index there of each item. */
  indexes?: number[];
  /** The member that tells its items apart, if not `id`. */
  idKey?: string;
}

const origins = new WeakMap<object, Origin>();

export const originOf = (value: unknown): Origin =>
  (isContainer(value) && origins.get(value)) || {};

export function from<Value>(origin: Origin, value: Value): Value {
  if (isContainer(value)) origins.set(value, origin);
  return value;
}

/** The items at these positions, which are still those of the list's source. */
export function select(list: unknown[], positions: number[]): unknown[] {
  const {indexes, ...origin} = originOf(list);
  const items = partOf(
    list,
    positions.map((position) => list[position]),
  );
  return from(
    {...origin, indexes: indexes ? positions.map((at) => indexes[at]!) : positions},
    items,
  );
}

/** The path of a member or an item. */
export function pathBelow(container: unknown, key: string | number): Path | undefined {
  const {path, indexes} = originOf(container);
  const step = indexes ? indexes[Number(key)] : key;
  return path && step !== undefined ? [...path, String(step)] : undefined;
}
