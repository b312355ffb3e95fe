import type {Operation} from '../model/operations.js';
import type {SurfaceStore} from '../model/surface-store.js';
import type {Surface} from '../model/surface.js';

/**
 * Lets a turn create an id that exists, as models do. Its own surface is sent again in place, and
 * that of an earlier turn makes way for a new one.
 *
 * @param created The surfaces that the turn has made.
 */
export const withIdsReused = (
  operations: Operation[],
  store: SurfaceStore,
  created: ReadonlySet<Surface>,
): Operation[] =>
  operations.flatMap((operation): Operation[] => {
    const {surfaceId} = operation;
    const existing = store.surfaces.get(surfaceId);
    if (operation.kind !== 'create' || operation.ifAbsent || !existing || existing.cut.peek())
      return [operation];
    if (created.has(existing)) return [{...operation, isRepeated: true}];
    return [{kind: 'delete', surfaceId, isReplaced: true}, operation];
  });
