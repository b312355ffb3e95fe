import {member, objectsAt, toWire, type JsonObject} from '../common/json.js';
import {pathKey} from '../model/instance-key.js';
import {DATA_MARK, SECRET, type Secrets} from '../model/secrets.js';
import type {SavedState} from './saved-state.js';

/** Saved state without the data that has the mark of a secret, and without the state of the fields that have it. */
export function withoutSecrets(state: SavedState, secrets: Secrets): SavedState {
  const all = objectsAt(state, 'entered') as NonNullable<SavedState['entered']>;
  const marks = new Set(
    all.flatMap(({surfaceId, key}) => (key.startsWith(`${SECRET}\x1f`) ? surfaceId + key : [])),
  );
  if (!marks.size && secrets.isEmpty) return state;
  const entered = all.filter(
    ({surfaceId, key}) => !marks.has(surfaceId + SECRET + key.slice(key.indexOf('\x1f'))),
  );
  const messages = state.messages.map((message) => {
    const update = member(message, 'updateDataModel') as JsonObject | undefined;
    if (!update) return message;
    const start = String(update['surfaceId']) + DATA_MARK;
    const value = secrets.hideIn(update['value'], [], (path) => marks.has(pathKey(start, {path})));
    return {...(message as JsonObject), updateDataModel: {...update, value}};
  });
  return toWire({...state, messages, entered: entered.length ? entered : undefined});
}
