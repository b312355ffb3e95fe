import type {$ZodObject} from 'zod/v4/core';
import {isContainer, member, type JsonObject} from '../common/json.js';
import {fromJsonSchema} from './from-json-schema.js';

const isZod3 = (schema: unknown) =>
  isContainer(schema) && !('_zod' in schema) && !!member(schema['_def'], 'typeName');

/** The `props` of a component or the `args` of a function, as a zod object. Throws if it cannot be one. */
export function objectSchemaOf(
  given: object,
  subject: string,
  read: (schema: JsonObject) => unknown = fromJsonSchema,
): $ZodObject {
  const def = '_zod' in given ? (given as $ZodObject)._zod.def : undefined;
  if ([given, ...Object.values(def?.shape ?? {})].some(isZod3)) {
    throw new TypeError(
      `${subject} use zod 3, whose schemas cannot be read. Import from "zod/v4" (in zod 3.25 and later), or install zod 4.`,
    );
  }
  if (!def) return read(given as JsonObject) as $ZodObject;
  if (def.type === 'object') return given as $ZodObject;
  throw new TypeError(
    `${subject} must be a zod object, since each member is bound by itself, and not a ${def.type}. Put a union or a transform on a member.`,
  );
}
