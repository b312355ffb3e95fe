// The arguments and the result of a query or a mutation, in few tokens.
import {globalRegistry, type $ZodType} from 'zod/v4/core';
import type {FunctionType} from '../../catalog/catalog.js';
import {shapeOf, type Shape} from '../../catalog/shape.js';
import {isIdentifier} from '../../common/names.js';

/** A description may sit on any of a schema's wrappers. */
export function descriptionOf(schema: $ZodType): string | undefined {
  const {innerType} = schema._zod.def as {innerType?: $ZodType};
  return globalRegistry.get(schema)?.description ?? (innerType && descriptionOf(innerType));
}

/** Most keys hold text, so that type is left out. */
function memberText([key, shape]: [string, Shape]): string {
  const type = briefTypeOf(shape);
  const about = descriptionOf(shape.outer);
  const name = isIdentifier(key) ? key : JSON.stringify(key);
  return `${name}${shape.required ? '' : '?'}${type === 'string' ? '' : `: ${type}`}${about ? ` (${about})` : ''}`;
}

export function briefTypeOf({type, schema, item, members, rest, options}: Shape): string {
  if (item) return `[${briefTypeOf(item)}]`;
  if (options) return options.map(briefTypeOf).join('|');
  if (members) {
    const isOpen = rest
      ? rest.type !== 'never'
      : globalRegistry.get(schema)?.['additionalProperties'];
    return `{${[...[...members].map(memberText), ...(isOpen ? ['...'] : [])].join(', ')}}`;
  }
  const {values, def} = schema._zod;
  if (values?.size) return [...values].map((value) => JSON.stringify(value)).join('|');
  // zod has it in the definition, and one read from a JSON Schema in the registry.
  const given = (def as {format?: string}).format ?? globalRegistry.get(schema)?.['format'];
  const format = String(given).replace('-', '');
  if (/^(date|time|datetime)$/.test(format)) return format;
  if (type === 'record') return 'object';
  return /^(string|number|boolean|object|array)$/.test(type) ? type : 'any';
}

export const resultOf = ({returns}: FunctionType) => returns && briefTypeOf(shapeOf(returns));

/** The protocol's catalog has no place for a function's kind or the shape of its result, but in these words. */
export function descriptionOfFunction(type: FunctionType): string | undefined {
  const {kind, description} = type;
  if (!kind) return description;
  const result = resultOf(type);
  const use =
    kind === 'query'
      ? "A query: it reads the app's data, as a value."
      : "A mutation: it changes the app's data, as a step of an action.";
  return [use, result && `Gives ${result}.`, description].filter(Boolean).join(' ');
}
