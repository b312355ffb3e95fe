import type {Path} from '../common/json.js';

/** Names a component by where its item is now, as saved state does. */
export const pathKey = (id: string, scope: {path: Path}) => [id, ...scope.path].join('\x1f');

/** Names a component and its item, wherever that moves. */
export const instanceKey = (id: string, scope: {path: Path; key?: string}) =>
  scope.key ? `${id}\x1f${scope.key}` : pathKey(id, scope);
