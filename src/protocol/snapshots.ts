import {differences} from '../common/differences.js';
import {isObject, member, sameJson, type JsonObject} from '../common/json.js';
import {keysIn, toPointer} from '../common/pointer.js';

const kindOf = (message: unknown) =>
  Object.keys(isObject(message) ? message : {}).find((key) => key !== 'version') ?? '';

/** v1.0 may put a surface's content into its creation. Apart, each can be compared by itself. */
function split(message: unknown): unknown[] {
  const creation = member(message, 'createSurface');
  if (!isObject(creation)) return [message];
  const {components, dataModel: value, ...rest} = creation;
  if (!components && !value) return [message];
  const [version, {surfaceId}] = [member(message, 'version') ?? '1.0', rest];
  return [
    {version, createSurface: rest},
    ...(value ? [{version, updateDataModel: {surfaceId, value}}] : []),
    ...(components ? [{version, updateComponents: {surfaceId, components}}] : []),
  ];
}

function byPlace(messages: unknown[]): Map<string, unknown> {
  const places = new Map<string, unknown>();
  const counts = new Map<string, number>();
  for (const message of messages.flatMap(split)) {
    const body = member(message, kindOf(message));
    const place = JSON.stringify([
      kindOf(message),
      member(body, 'surfaceId'),
      member(body, 'path'),
    ]);
    const count = counts.get(place) ?? 0;
    counts.set(place, count + 1);
    places.set(place + count, message);
  }
  return places;
}

/** Data is written member by member, so that repeating it does not undo what the user has typed. */
function changedData(previous: unknown, message: JsonObject, root: string): JsonObject[] {
  const body = message['updateDataModel'] as JsonObject;
  const before = member(member(previous, 'updateDataModel'), 'value');
  // v0.9 deletes with no value, and v1.0 with null.
  const absent = /^v?0/.test(String(message['version'])) ? undefined : null;
  return differences(before, body['value'], keysIn(root)).map(({path, value = absent}) => ({
    ...message,
    updateDataModel: {...body, path: toPointer(path), value},
  }));
}

/** What is new in a list of messages that repeats an earlier one. A surface that exists is updated. */
export function newsIn(
  before: unknown[],
  after: unknown[],
  exists: (surfaceId: unknown) => boolean,
): unknown[] {
  const old = byPlace(before);
  const deleted = new Set<unknown>();
  return [...byPlace(after)].flatMap(([place, message]) => {
    const kind = kindOf(message);
    const body = member(message, kind);
    const surfaceId = member(body, 'surfaceId');
    if (sameJson(old.get(place), message)) return [];
    if (kind === 'deleteSurface') deleted.add(surfaceId);
    if (kind === 'createSurface' && exists(surfaceId) && !deleted.has(surfaceId)) return [];
    const root = member(body, 'path') ?? '';
    const isRewrite = kind === 'updateDataModel' && old.has(place) && isObject(body);
    return isRewrite && typeof root === 'string'
      ? changedData(old.get(place), message as JsonObject, root)
      : [message];
  });
}
