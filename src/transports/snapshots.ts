import {isArray, isContainer, isObject, member, sameJson, type JsonObject} from '../common/json.js';
import {below} from '../common/pointer.js';

/** The writes that turn one value into another, and touch nothing else. */
function changes(path: string, before: unknown, after: unknown): [path: string, value: unknown][] {
  if (sameJson(before, after)) return [];
  const isAlike = isContainer(before) && isContainer(after) && isArray(before) === isArray(after);
  const isSubset = isAlike && Object.keys(before).every((key) => Object.hasOwn(after, key));
  if (!isSubset) return [[path || '/', after]];
  return Object.keys(after).flatMap((key) =>
    changes(below(path, key), member(before, key), after[key]),
  );
}

const kindOf = (message: unknown) =>
  Object.keys(isObject(message) ? message : {}).find((key) => key !== 'version') ?? '';

function byPlace(messages: unknown[]): Map<string, unknown> {
  const places = new Map<string, unknown>();
  for (const message of messages) {
    const body = member(message, kindOf(message));
    let place = JSON.stringify([kindOf(message), member(body, 'surfaceId'), member(body, 'path')]);
    while (places.has(place)) place += '+';
    places.set(place, message);
  }
  return places;
}

/**
 * What is new in a cumulative list of messages. Data is written member by member, so that
 * repeating it does not undo what the user has typed.
 */
export function newsIn(
  before: unknown[],
  after: unknown[],
  exists: (surfaceId: string) => boolean,
): unknown[] {
  const old = byPlace(before);
  const deleted = new Set<unknown>();
  return [...byPlace(after)].flatMap(([place, message]) => {
    const kind = kindOf(message);
    const body = member(message, kind) as JsonObject | undefined;
    const surfaceId = member(body, 'surfaceId');
    if (sameJson(old.get(place), message)) return [];
    if (kind === 'deleteSurface') deleted.add(surfaceId);
    if (
      kind === 'createSurface' &&
      typeof surfaceId === 'string' &&
      exists(surfaceId) &&
      !deleted.has(surfaceId)
    )
      return [];
    const root = member(body, 'path') ?? '';
    if (kind !== 'updateDataModel' || !old.has(place) || typeof root !== 'string') return [message];
    const previous = member(member(old.get(place), kind), 'value');
    return changes(root.replace(/\/$/, ''), previous, member(body, 'value')).map(
      ([path, value]) => ({
        ...(message as JsonObject),
        [kind]: {...body, path, value},
      }),
    );
  });
}
