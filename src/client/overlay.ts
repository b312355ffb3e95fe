// What shows of data that is still streaming in, over the data that it will replace.
import {isArray, isIndex, isObject, member, sameJson} from '../common/json.js';
import type {JsonObject, Path} from '../common/json.js';
import type {Write} from '../model/operations.js';
import type {Surface} from '../model/surface.js';

/**
 * What the new data has not reached yet stays on screen. So does a list, unless the new one only
 * adds to it: which row is which cannot be told from a part, and a row that went would lose the focus.
 */
function overlay(old: unknown, partial: unknown): unknown {
  if (typeof old === 'string' && typeof partial === 'string' && old.startsWith(partial)) return old;
  if (isArray(old) && isArray(partial))
    return partial.length > old.length && old.every((item, at) => sameJson(item, partial[at]))
      ? [...old, ...partial.slice(old.length)]
      : old;
  if (!isObject(old) || !isObject(partial)) return partial;
  const entries = Object.entries(partial);
  // A2UI v0.8 sends a list as an object with numbered keys.
  if ('0' in old && entries.some(([key, item]) => key in old && !sameJson(old[key], item)))
    return old;
  const fresh = entries.map(([key, value]) => [key, overlay(member(old, key), value)]);
  return {...old, ...Object.fromEntries(fresh)};
}

/** Half an id would name another item with each character. */
function isIdOfItem(path: Path, surface: Surface | undefined): boolean {
  if (!isIndex(path.at(-2) ?? '')) return false;
  const list = path.slice(0, -2);
  // Asking for a place inside an item would look at its list, which is in mid-change.
  const ownKey = list.some(isIndex) ? undefined : surface?.places.at(list).idKey;
  return path.at(-1) === 'id' || path.at(-1) === ownKey;
}

/**
 * Changes an unfinished write into what is to show of it.
 *
 * @param growing Where a string is still growing, below the value.
 * @returns The path of that string, unless the old data still shows there.
 */
export function layOver(
  write: Write,
  surface: Surface | undefined,
  growing: Path | undefined,
): Path | undefined {
  const old = surface?.data.peek(write.path);
  const path = growing && [...write.path, ...growing];
  const hidesId = !!path && isIdOfItem(path, surface);
  if (hidesId && !growing!.length) write.value = old;
  else if (hidesId) {
    const item = growing!.slice(0, -1).reduce(member, write.value);
    if (isObject(item)) delete (item as JsonObject)[growing!.at(-1)!];
  }
  write.value = overlay(old, write.value);
  const shown = (value: unknown, below = growing) => below?.reduce(member, value);
  if (!hidesId) return shown(write.value) === shown(old) ? undefined : path;
  const item = growing!.slice(0, -1);
  const isNewItem = shown(old, item) === undefined && shown(write.value, item) !== undefined;
  return isNewItem ? path : undefined;
}
