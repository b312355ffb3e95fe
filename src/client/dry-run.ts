import type {A2uiClient} from '../client.js';
import {sameJson} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import type {A2uiError} from '../common/problems.js';
import {whenIdle} from '../common/work.js';
import {findLooseEnds} from '../model/audit.js';
import {differences} from '../model/differences.js';
import type {Surface} from '../model/surface.js';
import {offline} from './offline.js';

/** One difference that input makes: to a component, to the data at `path`, or else to a surface. */
export interface Change {
  kind: 'added' | 'changed' | 'removed';
  surfaceId: string;
  componentId?: string;
  path?: string;
}

export interface CheckResult {
  /** There are no errors. There may be warnings. */
  valid: boolean;
  errors: A2uiError[];
  warnings: A2uiError[];
  changes: Change[];
}

/** A client with the same state and rules, whose messages and function calls go nowhere. */
export function shadowOf(client: A2uiClient): A2uiClient {
  const {catalogs, environment, pipeline} = client;
  const shadow = offline(new (client.constructor as typeof A2uiClient)({catalogs, environment}));
  const {host} = shadow.pipeline;
  Object.assign(host.limits, pipeline.host.limits);
  host.guard.set(pipeline.host.guard.peek());

  shadow.load(client.save());
  return shadow;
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

export function changesBetween(before: A2uiClient, after: A2uiClient): Change[] {
  const ids = new Set([...before.surfaces, ...after.surfaces].map(({id}) => id));
  return [...ids].flatMap((id) => changesOf(id, before.getSurface(id), after.getSurface(id)));
}

export function dryRun(client: A2uiClient, input: unknown): CheckResult | Promise<CheckResult> {
  const shadow = shadowOf(client);
  const problems: A2uiError[] = [];
  shadow.addEventListener('a2ui-error', ({detail}) => problems.push(detail));
  shadow.pushAs('reviewed', input);
  function conclude(): CheckResult {
    const changes = changesBetween(client, shadow);
    // More may follow, so what is missing so far is no error.
    for (const surface of shadow.surfaces.filter(({id}) =>
      changes.some(({surfaceId}) => surfaceId === id),
    ))
      for (const error of findLooseEnds(surface)) problems.push({...error, severity: 'warning'});
    const errors = problems.filter(({severity}) => severity === 'error');
    return {
      valid: !errors.length,
      errors,
      warnings: problems.filter(({severity}) => severity === 'warning'),
      changes,
    };
  }
  return shadow.isWaiting ? whenIdle().then(conclude) : conclude();
}
