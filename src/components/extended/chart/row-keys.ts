// The keys of a row that `x` and `y` name.
import {standsForList, toList, toText} from '../../../common/coerce.js';
import {quote} from '../../../common/errors.js';
import {isArray, isContainer, isObject, member} from '../../../common/json.js';
import {humanise, nearest} from '../../../common/names.js';

export interface Keys {
  x?: unknown;
  y?: unknown;
}

/** `home.port` reads within `home`, unless the row has a key of that very name. */
export function cellOf(row: unknown, key: string): unknown {
  const own = member(row, key);
  return own === undefined && key.includes('.') ? key.split('.').reduce(member, row) : own;
}

export const seriesKeysIn = (y: unknown) =>
  toList(y).map((each) => {
    const key = toText(member(each, 'key') ?? each);
    return {key, name: toText(member(each, 'label')) || humanise(key.replaceAll('.', ' '))};
  });

export const keysIn = ({x, y}: Keys) =>
  [toText(x), ...seriesKeysIn(y).map(({key}) => key)].filter(Boolean);

/** None if the data is in one of the forms that have no rows. */
export const rowsIn = (data: unknown): unknown[] =>
  isArray(data) || standsForList(data) ? Object.values(data).filter(isContainer) : [];

export const lacks = (rows: unknown[], key: string) =>
  rows.length > 0 && rows.every((row) => cellOf(row, key) === undefined);

/** The first key without which nothing can be drawn: `x`, or one of `y` if all of them are missing. */
export function fatalKey(rows: unknown[], {x, y}: Keys): string | undefined {
  if (x && lacks(rows, toText(x))) return toText(x);
  const keys = keysIn({y});
  return keys.every((key) => lacks(rows, key)) ? keys[0] : undefined;
}

export function aboutMissing(rows: unknown[], key: string, named: Keys) {
  const known = [...new Set(rows.slice(0, 100).flatMap((row) => Object.keys(row as object)))];
  const used = keysIn(named);
  return {
    message: `The rows have no key ${quote(key)}. They have ${known.slice(0, 20).join(', ')}.`,
    suggestion: nearest(
      key,
      known.filter((each) => !used.includes(each)),
    ),
  };
}

/** How many points a property holds, in any of the forms that data takes. */
export function countPoints(value: unknown): number {
  const inner = ['series', 'datasets', 'values', 'data', 'points']
    .map((key) => member(value, key))
    .find(isContainer);
  if (inner) return countPoints(inner);
  if (!isContainer(value)) return 0;
  let count = 0;
  for (const item of Object.values(value)) {
    const isSeries =
      isObject(item) && isContainer(item['values'] ?? item['data'] ?? item['points']);
    count += isSeries ? countPoints(item) : 1;
  }
  return count;
}
