import * as z from 'zod/mini';
import {isObject, member, startsLikeJson, type JsonObject} from '../../common/json.js';
import {copyJson} from '../../common/copy-json.js';
import {enforce} from '../../common/limits.js';
import {valueError, type Translation} from '../translation.js';
import {anything, list} from '../shared-messages.js';
import {readLiteral} from '../compile/literals.js';
import {shapeOf} from '../../catalog/shape.js';
import {parsePath} from './syntax.js';

const SCALARS = Object.entries({
  valueString: z.string(),
  valueNumber: z.number(),
  valueBoolean: z.boolean(),
});

const entrySchema = z.object({
  key: z.string(),
  valueMap: z.optional(list),
  ...Object.fromEntries(SCALARS.map(([name]) => [name, anything])),
});

/** This version has no list type, so lists travel as JSON text. */
function parseEmbeddedJson(text: string, translation: Translation): unknown {
  if (!startsLikeJson(text)) return text;
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    return text;
  }
  return copyJson(parsed, translation.limits);
}

function readEntry(
  source: unknown,
  at: string,
  translation: Translation,
): [key: string, value: unknown] {
  const {key, valueMap, ...scalars} = translation.parse(entrySchema, source, at);
  if (valueMap) return [key, readContents(valueMap, `${at}/valueMap`, translation)];
  for (const [name, schema] of SCALARS) {
    const given = member(scalars, name);
    if (given === undefined || given === null) continue;
    const value = readLiteral(shapeOf(schema), given, `${at}/${name}`, translation);
    return [key, typeof value === 'string' ? parseEmbeddedJson(value, translation) : value];
  }
  throw valueError(at, 'an entry with valueString, valueNumber, valueBoolean or valueMap', source);
}

/** Turns a list of `{key, value…}` entries into the value that it describes. */
export function readContents(entries: unknown[], at: string, translation: Translation): unknown {
  let result: unknown = {};
  for (const [index, source] of entries.entries()) {
    translation.attempt(`${at}/${index}`, () => {
      const [key, value] = readEntry(source, `${at}/${index}`, translation);
      const path = [...parsePath(key)];
      enforce(translation.limits, 'jsonDepth', path.length + at.split('/').length);
      const last = path.pop();
      if (last === undefined) {
        if (entries.length === 1) result = value;
        return;
      }
      let parent = result as JsonObject;
      for (const step of path) {
        const next = member(parent, step);
        parent = isObject(next) ? next : (parent[step] = {});
      }
      parent[last] = value;
    });
  }
  return result;
}
