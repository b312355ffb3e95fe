import * as z from 'zod/mini';
import {parseWith} from '../catalog/parse.js';
import {shapeOf, type Shape} from '../catalog/shape.js';
import {isBlank} from '../common/coerce.js';
import {isArray, member, type JsonObject} from '../common/json.js';

/** A ChoicePicker stores a list, even for one choice or none. */
function chosen({type, values}: Shape, value: unknown): unknown {
  const takesOne = !!values || type === 'string' || type === 'number';
  return takesOne && isArray(value) && value.length < 2 ? value[0] : value;
}

/**
 * The path of a required part that has no value, and that reading would make a 0 or an empty text.
 * An empty text counts as a value where text is wanted, as for a search.
 */
export function lackedIn({members, item}: Shape, given: unknown): string[] | undefined {
  const parts =
    item && isArray(given)
      ? given.flatMap((each, index) => (isBlank(each) ? [] : [[`${index}`, item] as const]))
      : (members ?? []);
  for (const [key, shape] of parts) {
    const value = chosen(shape, member(given, key));
    if (isBlank(value)) {
      if (shape.required && (value !== '' || shape.expected !== 'a string')) return [key];
    } else {
      const path = lackedIn(shape, value);
      if (path) return [key, ...path];
    }
  }
  return undefined;
}

/** Adds what a call of the host's API needs to the parsing of a function's arguments. */
export function strictly(args: z.core.$ZodObject, parse: (given: JsonObject) => JsonObject) {
  const {members, rest} = shapeOf(args);
  return (given: JsonObject): JsonObject => {
    const entered = {...given};
    for (const [name, shape] of members!)
      if (name in given) entered[name] = chosen(shape, given[name]);
    // An optional field that was left empty has no value, and so breaks no rule.
    for (const [name, {required, input, outer}] of members!)
      if (!required && input && isBlank(entered[name]) && !z.validate(outer, entered[name]))
        delete entered[name];
    const parsed = parse(entered);
    for (const [name, {outer}] of members!)
      if (!(name in parsed) && outer._zod.optin === undefined && z.validate(outer, null))
        parsed[name] = null;
    for (const name of rest ? Object.keys(parsed) : [])
      if (!members!.has(name)) parsed[name] = parseWith(rest!.outer, parsed[name]);
    return parsed;
  };
}
