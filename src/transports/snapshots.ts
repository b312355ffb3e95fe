import {differences} from '../common/differences.js';
import {isObject, member, sameJson, type JsonObject} from '../common/json.js';
import {keysIn, toPointer} from '../common/pointer.js';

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
    // v0.9 deletes with no value, and v1.0 with null.
    const absent = /^v?0/.test(String(member(message, 'version'))) ? undefined : null;
    return differences(previous, member(body, 'value'), keysIn(root)).map(
      ({path, value = absent}) => ({
        ...(message as JsonObject),
        [kind]: {...body, path: toPointer(path), value},
      }),
    );
  });
}
