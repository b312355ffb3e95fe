import {isArray, member, type Path} from '../common/json.js';
import type {Edit} from './edit-log.js';
import {matchItems} from './match-items.js';
import type {Surface} from './surface.js';

/** Where an edit belongs on a surface, which may have replaced its own. Undefined while its item is not there. */
export function pathOn(target: Surface, {surface, place}: Edit): Path | undefined {
  if (place.isGone) return undefined;
  if (surface === target) return place.path;
  const path: string[] = [];
  for (const [depth, key] of place.path.entries()) {
    const holder = place.path.slice(0, depth);
    const [before, after] = [surface.data.peek(holder), target.data.peek(path)];
    if (!isArray(before) || member(before, key) === undefined) path.push(key);
    else {
      const {idKey} = surface.places.at(holder);
      const index = isArray(after) ? matchItems(before, after, idKey).indexOf(Number(key)) : -1;
      if (index < 0) return undefined;
      path.push(String(index));
    }
  }
  return path;
}
