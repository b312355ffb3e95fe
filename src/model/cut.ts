import {isArray, member, toWire, type JsonObject, type Path} from '../common/json.js';
import {isWithin} from '../common/pointer.js';
import type {UndoLog} from './operations.js';
import type {Place} from './place.js';
import type {Surface} from './surface.js';

/** A string of the data whose end never came. */
export interface HalfValue {
  place: Place;
  text: unknown;
}

/** What is known of a surface whose reply broke off. The agent may create such a surface again. */
export interface Cut {
  /** Something is known to be missing, so the user is shown that it is unfinished. */
  isMarked: boolean;
  halfValues: HalfValue[];
}

export function setCut(surface: Surface, cut: Cut | undefined, undo?: UndoLog): void {
  const before = surface.cut.peek();
  surface.cut.set(cut);
  undo?.push(() => surface.cut.set(before));
}

/** Adds to what an earlier cut has left. */
export function noteCut(surface: Surface, isMarked: boolean, paths: Path[], undo?: UndoLog): void {
  const earlier = surface.cut.peek();
  const added = paths.map((path) => ({
    place: surface.places.at(path),
    text: surface.data.peek(path),
  }));
  const halfValues = [...(earlier?.halfValues ?? []), ...added];
  setCut(surface, {isMarked: isMarked || !!earlier?.isMarked, halfValues}, undo);
}

/** Those that nobody has changed since. Reactive. */
export const halfValuesOf = ({cut, data}: Surface): HalfValue[] =>
  cut.get()?.halfValues.filter(({place, text}) => data.peek(place.path) === text) ?? [];

/** The strings that a cut has left, and the one that is being written. */
export function halfPathsOf(surface: Surface): Path[] {
  const growing = surface.unfinished.peek();
  return [...halfValuesOf(surface).map(({place}) => place.path), ...(growing ? [growing] : [])];
}

/** A copy of the surface's data, or of a part of it with the same paths, without the half strings at these paths. */
export function withoutHalfValues(data: JsonObject, halfPaths: Path[]): JsonObject {
  const copy = toWire(data);
  for (const path of halfPaths) {
    const [holder, key] = [path.slice(0, -1).reduce<unknown>(member, copy), path.at(-1)!];
    if (member(holder, key) === undefined) continue;
    if (isArray(holder)) holder.splice(Number(key), 1);
    else delete (holder as JsonObject)[key];
  }
  return copy;
}

/** Whether the value at that path is, or holds, a string that a cut has left. Reactive. */
export const holdsHalfValue = (surface: Surface, path: Path): boolean =>
  halfValuesOf(surface).some(({place}) => isWithin(place.path, path));
