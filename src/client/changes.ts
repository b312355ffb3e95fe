import {differences} from '../common/differences.js';
import {sameJson} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import type {Surface} from '../model/surface.js';
import type {Pipeline} from './pipeline.js';

/** One difference that input makes: to a component, to the data at `path`, or else to a surface. */
export interface Change {
  kind: 'added' | 'changed' | 'removed';
  surfaceId: string;
  componentId?: string;
  path?: string;
}

const kindOf = (before: unknown, after: unknown) =>
  before === undefined ? 'added' : after === undefined ? 'removed' : 'changed';

function changesOf(surfaceId: string, before?: Surface, after?: Surface): Change[] {
  if (!after) return [{kind: 'removed', surfaceId}];
  const changes: Change[] = [];
  const look = (surface?: Surface) => [surface?.rootId.get(), surface?.theme.get()];
  if (!before || !sameJson(look(before), look(after)))
    changes.push({kind: kindOf(before, after), surfaceId});
  const ids = [before, after].flatMap((surface) => surface?.definitions().map(({id}) => id) ?? []);
  for (const componentId of new Set(ids)) {
    const [old, next] = [before, after].map(
      (surface) => surface?.definitionOf(componentId)?.source,
    );
    if (!sameJson(old, next)) changes.push({kind: kindOf(old, next), surfaceId, componentId});
  }
  for (const {path, value} of differences(before?.data.peek([]) ?? {}, after.data.peek([])))
    changes.push({kind: kindOf(before?.data.peek(path), value), surfaceId, path: toPointer(path)});
  return changes;
}

/** @internal */
export function changesBetween(before: Pipeline, after: Pipeline): Change[] {
  const ids = new Set([...before.surfaces, ...after.surfaces].map(({id}) => id));
  return [...ids].flatMap((id) =>
    changesOf(id, before.store.surfaces.get(id), after.store.surfaces.get(id)),
  );
}
