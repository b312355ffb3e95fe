import {isWithin} from '../common/pointer.js';
import {halfValuesOf, setCut} from '../model/cut.js';
import {lacksComponents} from '../model/missing-parts.js';
import type {Operation, UndoLog} from '../model/operations.js';
import type {Surface} from '../model/surface.js';

/** Ends a surface's cut if it is whole again. Call it when the operations of a whole message have applied. */
export function mendCut(surface: Surface, operations: Operation[], undo: UndoLog): void {
  const cut = surface.cut.peek();
  if (!cut) return;
  const own = operations.filter(({surfaceId}) => surfaceId === surface.id);
  const halfValues = halfValuesOf(surface).filter(
    ({place}) => !own.some((each) => each.kind === 'write' && isWithin(place.path, each.path)),
  );
  if (own.some((each) => each.kind === 'create' && !each.ifAbsent)) {
    for (const {place} of halfValues)
      surface.data.write({path: place.path, value: undefined}, surface.host.limits, undo);
    return setCut(surface, undefined, undo);
  }
  const isWhole = !halfValues.length && !lacksComponents(surface);
  setCut(surface, isWhole ? undefined : {...cut, halfValues}, undo);
}
