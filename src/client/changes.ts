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

const sourcesIn = (surface?: Surface) =>
  new Map(surface?.definitions().map(({id, source}) => [id, source]));

function changesOf(surfaceId: string, before?: Surface, after?: Surface): Change[] {
  if (!after) return [{kind: 'removed', surfaceId}];
  const changes: Change[] = [];
  const look = (surface?: Surface) => [surface?.rootId.get(), surface?.theme.get()];
  if (!before || !sameJson(look(before), look(after)))
    changes.push({kind: kindOf(before, after), surfaceId});
  const [oldSources, nextSources] = [sourcesIn(before), sourcesIn(after)];
  for (const componentId of new Set([...oldSources.keys(), ...nextSources.keys()])) {
    const [old, next] = [oldSources.get(componentId), nextSources.get(componentId)];
    if (!sameJson(old, next)) changes.push({kind: kindOf(old, next), surfaceId, componentId});
  }
  for (const {path, value} of differences(before?.data.peek([]) ?? {}, after.data.peek([])))
    changes.push({kind: kindOf(before?.data.peek(path), value), surfaceId, path: toPointer(path)});
  return changes;
}

const byId = ({surfaces}: Pipeline) => new Map(surfaces.map((surface) => [surface.id, surface]));

/** @internal */
export function changesBetween(before: Pipeline, after: Pipeline): Change[] {
  const [old, next] = [byId(before), byId(after)];
  return [...new Set([...old.keys(), ...next.keys()])]
    .filter((id) => old.get(id) !== next.get(id))
    .flatMap((id) => changesOf(id, old.get(id), next.get(id)));
}
