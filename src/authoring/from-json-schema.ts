import * as core from 'zod/v4/core';
import {COMMON_MARK} from '../catalog/common-props.js';
import {action, child, children, mediaUrl} from '../catalog/roles.js';
import * as z from 'zod/mini';
import {isArray, isObject, member, objectsIn, type JsonObject} from '../common/json.js';

/** The protocol's common types, by the last word of a `$ref`. */
const COMMON_TYPES: Record<string, () => core.$ZodType> = {
  DynamicString: z.string,
  DynamicNumber: z.number,
  DynamicBoolean: z.boolean,
  DynamicStringList: () => z.array(z.string()),
  ComponentId: child,
  Child: child,
  ChildList: children,
  Action: action,
};

/** The protocol adds these to every component. */
const COMMON_KEYS = ['id', 'component', 'weight', 'accessibility'];
/** The protocol's own parts of a component, where a catalog holds copies of them. */
const COMMON_PARTS = /^(ComponentCommon|Checkable)$/;
const MAX_DEPTH = 20;

/** A component may have `checks` or `metadata` of its own, which are then not of the protocol's types. */
const isCommon = (key: string, schema: unknown) =>
  COMMON_KEYS.includes(key) ||
  member(schema, '$comment') === COMMON_MARK ||
  (/^(checks|metadata)$/.test(key) && /\/(CheckRule|Extensions)"/.test(JSON.stringify(schema)));

/** v0.8 spells out the wrapper of every value, list of children and action. Gives what it wraps. */
function unwrapped(
  properties: JsonObject,
  inner: (schema: JsonObject) => core.$ZodType,
): core.$ZodType | undefined {
  const keys = Object.keys(properties);
  const literals = keys.filter((key) => key.startsWith('literal'));
  if (keys.includes('explicitList')) return children();
  if (
    keys.length === 2 &&
    keys.includes('name') &&
    member(properties['context'], 'type') === 'array'
  )
    return action();
  if (!literals.length || keys.some((key) => key !== 'path' && !literals.includes(key)))
    return undefined;
  return literals.length > 1 ? z.unknown() : inner(properties[literals[0]!] as JsonObject);
}

const CONSTRAINT =
  /^((exclusiveM|m)(in|ax)imum|(min|max)(Length|Items)|multipleOf|pattern|uniqueItems)$/;

const refName = ({$ref}: JsonObject) => (typeof $ref === 'string' ? $ref.split('/').pop()! : '');

/** Folds local references and `allOf` into one schema. */
export function flatten(schema: JsonObject, definitions: unknown, depth = 0): JsonObject {
  const local =
    String(schema['$ref']).startsWith('#') &&
    !COMMON_PARTS.test(refName(schema)) &&
    member(definitions, refName(schema));
  const parts = depth > MAX_DEPTH ? [] : objectsIn([local, ...objectsIn(schema['allOf'])]);
  return [...parts.map((part) => flatten(part, definitions, depth + 1)), schema].reduce(
    (all, part) => ({
      ...all,
      ...part,
      ...(local && part === schema ? {$ref: all['$ref']} : {}),
      properties: {
        // The order gives Express its positions, and a component's own properties come before its mixins.
        ...(member(part['properties'], 'component') ? (part['properties'] as object) : {}),
        ...(all['properties'] as object),
        ...(part['properties'] as object),
      },
      required: [all['required'] ?? [], part['required'] ?? []].flat(),
    }),
  );
}

function build(
  schema: JsonObject,
  inner: (schema: JsonObject) => core.$ZodType,
  isTop: boolean,
): core.$ZodType {
  const {type, enum: values, items, properties, required, format} = schema;
  if (isObject(properties) && (Object.keys(properties).length || isTop)) {
    const wrapped = !isTop && unwrapped(properties, inner);
    if (wrapped) return wrapped;
    const own = Object.entries(properties).filter(([key, each]) => !isTop || !isCommon(key, each));
    const shape = own.map(([key, each]) => {
      const property = inner(isObject(each) ? each : {});
      const fallback = member(each, 'default');
      if (fallback !== undefined) return [key, z._default(property, fallback)];
      return [key, isArray(required) && required.includes(key) ? property : z.optional(property)];
    });
    return z.object(Object.fromEntries(shape));
  }
  const common = member(COMMON_TYPES, refName(schema)) as (() => core.$ZodType) | undefined;
  if (format === 'uri-reference') return mediaUrl();
  if (common) return common();
  if (isArray(values) && values.every((value) => typeof value === 'string')) return z.enum(values);
  // Any value may be bound here, so the options that only say so add nothing.
  const options = objectsIn(schema['oneOf'] ?? schema['anyOf'])
    .filter((option) => !['DataBinding', 'FunctionCall'].includes(refName(option)))
    .map(inner);
  if (options.length) return options.length > 1 ? z.union(options) : options[0]!;
  if (type === 'array') return z.array(inner(isObject(items) ? items : {}));
  if (type === 'number' || type === 'integer') return z.number();
  return type === 'string' ? z.string() : type === 'boolean' ? z.boolean() : z.unknown();
}

/** Reads types, enums, defaults and descriptions. Other constraints are not enforced, but are kept for export. */
export function fromJsonSchema(
  source: JsonObject,
  definitions = source['$defs'],
  depth = 0,
): core.$ZodType {
  if (depth > MAX_DEPTH) return z.unknown();
  const schema = flatten({properties: {}, ...source}, definitions);
  const built = build(schema, (each) => fromJsonSchema(each, definitions, depth + 1), depth === 0);
  const kept = Object.entries(schema).filter(
    ([key, value]) =>
      CONSTRAINT.test(key) || key === 'description' || (key === 'type' && value === 'integer'),
  );
  if (kept.length)
    core.globalRegistry.add(built, {
      ...core.globalRegistry.get(built),
      ...Object.fromEntries(kept),
    });
  return built;
}

/** The same for what is not a component, where a member such as `id` is one like any other. */
export const valueFromJsonSchema = (source: JsonObject) =>
  fromJsonSchema(source, source['$defs'], 1);
