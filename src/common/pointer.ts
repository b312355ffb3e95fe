import type {Path} from './json.js';
import {CodedError, quote} from './errors.js';

const FORBIDDEN_KEYS = ['__proto__', 'constructor', 'prototype'];

export function checkKeys(path: Path): Path {
  const key = path.find((each) => FORBIDDEN_KEYS.includes(each));
  if (key) throw new CodedError('DATA_ERROR', `A path cannot contain "${key}". Use another key.`);
  return path;
}

/** A pointer's keys, unchecked. */
export const keysIn = (pointer: string): Path =>
  pointer
    .split('/')
    .filter(Boolean)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));

/** Parses A2UI's kind of JSON Pointer, where `/` is the root and empty segments are skipped. */
export function parsePointer(pointer: string): Path {
  if (/~(?![01])/.test(pointer)) {
    throw new CodedError('DATA_ERROR', `In the path ${quote(pointer)}, write "~" as "~0".`);
  }
  return checkKeys(pointer === '.' ? [] : keysIn(pointer));
}

export const below = (pointer: string, key: PropertyKey) =>
  `${pointer}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;

export const toPointer = (path: readonly PropertyKey[]) => path.reduce<string>(below, '') || '/';

/** Whether a path is `outer`, or leads below it. */
export const isWithin = (path: Path, outer: Path): boolean =>
  outer.every((key, depth) => key === path[depth]);
