import {isArray, isObject, member, sameJson, toWire, type Path} from './json.js';

/** A value to put at a path. Undefined deletes. */
export interface Difference {
  path: Path;
  value: unknown;
}

/** The smallest writes that turn one value into another. They share nothing with either. */
export function differences(before: unknown, after: unknown, path: Path = []): Difference[] {
  if (before === after) return [];
  // A write cannot shorten a list, so a shorter one is written whole.
  const isAlike = isArray(before)
    ? isArray(after) && after.length >= before.length
    : isObject(before) && isObject(after);
  if (!isAlike) return sameJson(before, after) ? [] : [{path, value: toWire(after)}];
  if (isArray(before) && isArray(after))
    return [...after].flatMap((item, index) =>
      item === before[index] ? [] : differences(before[index], item, [...path, String(index)]),
    );
  const keys = new Set([before, after].flatMap((value) => Object.keys(value as object)));
  return [...keys].flatMap((key) =>
    differences(member(before, key), member(after, key), [...path, key]),
  );
}
