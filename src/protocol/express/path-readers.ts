// A path that becomes a formula may have readers from earlier blocks, which then have to follow.
import {FORMULA_PATH} from '../../catalog/extended/formula-names.js';
import {isArray, isObject, sameJson, type JsonObject} from '../../common/json.js';
import type {Definition} from '../../model/definition.js';
import type {ExpressVersion} from './signatures.js';

/** The id of the formula that stands for a path or for a start of it, and the keys below that. */
type FormulaAt = (pointer: string) => [id: string, keys: string[]] | undefined;

function redirected(value: unknown, mark: string, formulaAt: FormulaAt): unknown {
  if (isArray(value)) return value.map((each) => redirected(each, mark, formulaAt));
  if (!isObject(value)) return value;
  const isTemplate = 'componentId' in value;
  const pointer = value[isTemplate ? 'path' : `${mark}path`];
  const [id, keys] = (typeof pointer === 'string' && formulaAt(pointer)) || [];
  const call = (name: string, args: JsonObject) => ({[`${mark}call`]: name, args});
  if (keys && isTemplate) return keys.length ? value : {...value, path: FORMULA_PATH + id};
  if (keys && Object.keys(value).length === 1)
    return keys.reduce((value, key) => call('get', {value, key}), call('formula', {name: id}));
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, redirected(each, mark, formulaAt)]),
  );
}

/** The components that bind such a path, written anew so that they read its formula. */
export const readersOfPaths = (
  definitions: Definition[],
  version: ExpressVersion,
  formulaAt: FormulaAt,
): JsonObject[] =>
  definitions.flatMap((definition) => {
    // What the host has sent is not the agent's to send again.
    if (definition.trusted) return [];
    const anew = redirected(definition.source, version === '1.0' ? '@' : '', formulaAt);
    return sameJson(anew, definition.source) ? [] : [anew as JsonObject];
  });
