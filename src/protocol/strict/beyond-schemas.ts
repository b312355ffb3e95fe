// Where the official v1.0 renderer differs from the official schemas.
import {basicCatalog} from '../../catalog/basic/index.js';
import {toText} from '../../common/coerce.js';
import {CodedError, quote} from '../../common/errors.js';
import {isIdentifier} from '../../common/names.js';
import {isObject, member, objectsAt} from '../../common/json.js';
import {below} from '../../common/pointer.js';

const KINDS = ['createSurface', 'updateComponents'];
const MARKED = ['@checks', '@accessibility'];

/** It takes these keys with an "@" before them too. */
export function withoutMarks(message: unknown): unknown {
  const copy = structuredClone(message);
  for (const component of KINDS.flatMap((kind) => objectsAt(member(copy, kind), 'components'))) {
    for (const key of MARKED.filter((each) => each in component && !(each.slice(1) in component))) {
      component[key.slice(1)] = component[key];
      delete component[key];
    }
  }
  return copy;
}

/** The conformance suite refuses an object where a basic function that the agent calls takes a single value. */
export function nestedArguments(message: unknown): CodedError[] {
  const call = member(member(message, 'callRendererFunction'), 'callFunction');
  const args = member(call, 'args');
  if (!basicCatalog.functions.has(toText(member(call, '@call'))) || !isObject(args)) return [];
  return Object.entries(args)
    .filter(([, value]) => isObject(value) && !('@path' in value || '@call' in value))
    .map(([name]) => {
      const path = below('/callRendererFunction/callFunction/args', name);
      const reason = `${quote(name)} must be a single value, a binding or a call, and is an object.`;
      return new CodedError('VALIDATION_FAILED', reason, {path});
    });
}

/** It refuses an id that is no identifier, and a component for which nothing names a catalog. */
export function rendererRules(): (message: unknown) => CodedError[] {
  const withoutCatalog = new Set<unknown>();
  return (message) =>
    KINDS.flatMap((kind) => {
      const body = member(message, kind);
      if (!isObject(body)) return [];
      if (kind === 'createSurface')
        withoutCatalog[body['catalogId'] ? 'delete' : 'add'](body['surfaceId']);
      return objectsAt(body, 'components').flatMap(({id, catalogId}, index) => {
        const refuse = (key: string, reason: string) =>
          new CodedError('VALIDATION_FAILED', reason, {path: `/${kind}/components/${index}${key}`});
        if (typeof id === 'string' && !isIdentifier(id))
          return refuse(
            '/id',
            `The id ${quote(id)} must be letters, digits and "_", with no digit first.`,
          );
        return !catalogId && withoutCatalog.has(body['surfaceId']) && !index
          ? refuse('', 'Neither the surface nor its component has a "catalogId".')
          : [];
      });
    });
}
