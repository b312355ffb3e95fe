// A zod schema cannot judge a value that holds bindings, and knows nothing of mending. So the
// compiler walks a value beside the schema's shape, and asks zod about each part that it has read.
import * as z from 'zod/mini';
import type {$ZodObject, $ZodType, $ZodTypes} from 'zod/v4/core';
import {withArticle} from '../common/names.js';
import {roleOf, type Role} from './roles.js';

export interface Shape {
  /** The schema as it was given. */
  outer: $ZodType;
  /** The same without wrappers such as `optional`, and before any transform. */
  schema: $ZodType;
  type: string;
  role: Role | undefined;
  required: boolean;
  /** Stands in for a value that is missing or wrong. */
  fallback: unknown;
  expected: string;
  /** The walk does not tell what belongs here, so any JSON may. */
  isFree: boolean;
  /** Every string is right as it is. */
  isAnyText?: boolean;
  values?: string[];
  item?: Shape;
  members?: Map<string, Shape>;
  /** For the members that an object does not list. */
  rest?: Shape;
  options?: Shape[];
  /** Set where zod must parse the value whole: the shape of what it is then given. */
  input?: Shape;
  /** It is a part of such an input, so it is mended, but judged only with the whole. */
  isInput: boolean;
}

const EMPTY: Record<string, unknown> = {string: '', number: 0, boolean: false, array: []};
const WALKED = /^(string|number|boolean|enum|literal|array|object|union)$/;

const ROLE_NAMES: Partial<Record<Role, string>> = {
  child: 'the id of a component',
  children: 'a list of component ids, or a template',
  action: 'an action, such as {"event":{"name":"submit"}}',
};

const defOf = (schema: $ZodType) => (schema as $ZodTypes)._zod.def;

const namesIn = (schema: $ZodType) => {
  const values = [...(schema._zod.values ?? [])];
  return values.length && values.every((each) => typeof each === 'string') ? values : undefined;
};

/** Whether a schema says more than the walk can: with checks, a transform or a rarer kind. */
function needsParsing(schema: $ZodType): boolean {
  const def = defOf(schema);
  if (def.checks?.length || 'check' in def || 'coerce' in def) return true;
  if (def.type === 'optional' || def.type === 'default') return needsParsing(def.innerType);
  if (def.type === 'enum' || def.type === 'literal') return !namesIn(schema);
  if (def.type === 'object') return !!def.catchall;
  if (def.type === 'union')
    return def.options.filter((each) => defOf(each).type === 'object').length > 1;
  return !WALKED.test(def.type) && def.type !== 'unknown' && def.type !== 'any';
}

/** The schema that a wrapper or a pipe starts from. */
function innerOf(schema: $ZodType): $ZodType | undefined {
  const def = defOf(schema);
  if (def.type === 'pipe') return def.in;
  return 'innerType' in def ? def.innerType : undefined;
}

const isTransformed = (schema: $ZodType | undefined): boolean =>
  !!schema && (defOf(schema).type === 'pipe' || isTransformed(innerOf(schema)));

/** The schemas being described. One that holds itself is left to zod from there on. */
const open = new Set<$ZodType>();

function describe(outer: $ZodType, isInput: boolean): Shape {
  let schema = outer;
  let required = outer._zod.optin === undefined;
  for (let inner = innerOf(schema); inner; inner = innerOf(schema)) {
    if (defOf(schema).type === 'nullable') required = false;
    schema = inner;
  }
  const def = defOf(schema);
  const role = roleOf(schema);
  const isFree = !role && (!WALKED.test(def.type) || open.has(schema));
  const type = def.type === 'any' || def.type === 'transform' ? 'unknown' : def.type;
  const expected =
    (role && ROLE_NAMES[role]) ?? (type === 'unknown' ? 'a value' : withArticle(type));
  const fallback = isInput ? undefined : fallbackOf(outer, required, type);
  const shape: Shape = {outer, schema, type, role, required, fallback, expected, isFree, isInput};
  if (isFree) return shape;
  open.add(schema);
  try {
    return {...shape, ...partsOf(schema, isInput ? inputShapeOf : shapeOf)};
  } finally {
    open.delete(schema);
  }
}

function fallbackOf(outer: $ZodType, required: boolean, type: string): unknown {
  if (required) return isTransformed(outer) ? undefined : EMPTY[type];
  try {
    return z.parse(outer, undefined);
  } catch {
    // A host's `preprocess` need not expect a missing value.
    return undefined;
  }
}

function partsOf(schema: $ZodType, describePart: (part: $ZodType) => Shape): Partial<Shape> {
  const def = defOf(schema);
  if (def.type === 'array') return {item: describePart(def.element)};
  if (def.type === 'object') {
    const members = Object.entries(def.shape).map(
      ([key, each]) => [key, describePart(each)] as const,
    );
    return {members: new Map(members), rest: def.catchall && describePart(def.catchall)};
  }
  if (def.type === 'union') {
    const options = def.options.map(describePart);
    return {options, expected: options.map(({expected}) => expected).join(', or ')};
  }
  const values = namesIn(schema);
  return values ? {values, expected: `one of ${values.join(', ')}`} : {};
}

function cached<Schema extends $ZodType>(make: (schema: Schema) => Shape) {
  const shapes = new WeakMap<Schema, Shape>();
  return (schema: Schema): Shape => {
    if (!shapes.has(schema)) shapes.set(schema, make(schema));
    return shapes.get(schema)!;
  };
}

const inputShapeOf = cached((schema) => describe(schema, true));

export const shapeOf: (schema: $ZodType) => Shape = cached((schema) => {
  const shape = describe(schema, false);
  const holdsItself = shape.isFree && shape.type !== 'unknown';
  if (holdsItself || needsParsing(schema)) return {...shape, input: inputShapeOf(schema)};
  return {...shape, isAnyText: shape.type === 'string' && !shape.role};
});

/** The properties of a component, or the arguments of a function. */
export const membersOf = (schema: $ZodObject) => shapeOf(schema).members!;

export const ANY = shapeOf(z.optional(z.unknown()));
export const TEXT = shapeOf(z.optional(z.string()));
export const CONDITION = shapeOf(z.boolean());
