import type {Path} from '../common/json.js';

export const instanceKey = (id: string, scope: {path: Path}) => [id, ...scope.path].join('\x1f');
