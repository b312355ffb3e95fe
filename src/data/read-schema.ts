// A component's JSON Schema is read leniently, so that a reply still renders. That of a query or a
// mutation guards the host's API, so it becomes the zod schema that says the same.
import * as z from 'zod/mini';
import {globalRegistry, type $ZodCheck, type $ZodObject} from 'zod/v4/core';
import {toList} from '../common/coerce.js';
import {isArray, isObject, member, objectsIn, sameJson, type JsonObject} from '../common/json.js';
import {keysIn} from '../common/pointer.js';

type Schema = z.ZodMiniType;
type Rules = Record<string, (value: never, schema: JsonObject) => $ZodCheck<never> | false>;

const isUnique = (list: unknown[]) =>
  list.every((item, index) => list.findIndex((other) => sameJson(item, other)) === index);

const sizeOf = (object: object) => Object.values(object).filter((it) => it !== undefined).length;

function patternOf(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    // Many patterns escape a character that needs none, which the flag forbids.
    return new RegExp(source);
  }
}

// In draft 4 and OpenAPI 3.0, `exclusiveMinimum` and `exclusiveMaximum` are flags.
const NUMBER_RULES: Rules = {
  type: (type) => type === 'integer' && z.int(),
  minimum: (bound, {exclusiveMinimum}) => (exclusiveMinimum === true ? z.gt : z.gte)(bound),
  maximum: (bound, {exclusiveMaximum}) => (exclusiveMaximum === true ? z.lt : z.lte)(bound),
  exclusiveMinimum: (bound) => typeof bound === 'number' && z.gt(bound),
  exclusiveMaximum: (bound) => typeof bound === 'number' && z.lt(bound),
  multipleOf: (step) => z.multipleOf(step),
};

const RULES: Record<string, Rules> = {
  number: NUMBER_RULES,
  integer: NUMBER_RULES,
  string: {
    minLength: (length) => z.minLength(length),
    maxLength: (length) => z.maxLength(length),
    pattern: (source) => z.regex(patternOf(source)),
  },
  array: {
    minItems: (length) => z.minLength(length),
    maxItems: (length) => z.maxLength(length),
    uniqueItems: (isOn) => isOn === true && z.refine(isUnique, 'Its items must all differ'),
  },
  object: {
    minProperties: (size: number) =>
      z.refine((it: object) => sizeOf(it) >= size, `It needs at least ${size} members`),
    maxProperties: (size: number) =>
      z.refine((it: object) => sizeOf(it) <= size, `It may have at most ${size} members`),
  },
};

const propertiesOf = ({properties}: JsonObject) => (isObject(properties) ? properties : {});
const requiredOf = ({required}: JsonObject) => (isArray(required) ? required.map(String) : []);

const merged = (a: JsonObject, b: JsonObject): JsonObject => ({
  ...a,
  ...b,
  properties: {...propertiesOf(a), ...propertiesOf(b)},
  required: [...requiredOf(a), ...requiredOf(b)],
});

const hasMembers = (schema: JsonObject) =>
  Object.keys(propertiesOf(schema)).length + requiredOf(schema).length > 0;

/** A schema that takes anything would take a member that is undefined. */
const present = (schema: Schema): Schema =>
  schema.def.type === 'unknown'
    ? schema.check(z.refine((value) => value !== undefined, 'It is required'))
    : schema;

/** The export of a catalog and the prompt look for these in zod's registry. */
const KEPT_FOR_EXPORT = ['description', 'format', 'minItems', 'maxItems', 'uniqueItems'];

class Reader {
  /** By the JSON that it was read from. It is undefined while that is being read. */
  readonly #schemas = new Map<unknown, Schema | undefined>();

  constructor(readonly root: JsonObject) {}

  read(given: unknown): Schema {
    if (!isObject(given)) return given === false ? z.never() : z.unknown();
    const schemas = this.#schemas;
    if (schemas.has(given)) {
      // One that holds itself is checked to any depth, and described to the first.
      const fits = (value: unknown) => z.validate(schemas.get(given) ?? z.unknown(), value);
      return schemas.get(given) ?? z.unknown().check(z.refine(fits));
    }
    schemas.set(given, undefined);
    const json = this.flatten(given);
    const schema = this.#build(json);
    const kept = KEPT_FOR_EXPORT.flatMap((key) => (json[key] ? [[key, json[key]]] : []));
    if (kept.length) globalRegistry.add(schema, Object.fromEntries(kept));
    schemas.set(given, schema);
    return schema;
  }

  /** Folds local references and `allOf` into one schema. */
  flatten(given: JsonObject, seen = new Set<unknown>()): JsonObject {
    if (seen.has(given)) return {};
    seen.add(given);
    const {$ref, allOf, ...own} = given;
    const isLocal = typeof $ref === 'string' && $ref.startsWith('#');
    const target = isLocal && keysIn(decodeURIComponent($ref.slice(1))).reduce(member, this.root);
    const parts = objectsIn([target, ...toList(allOf)]).map((part) => this.flatten(part, seen));
    return [...parts, own].reduce(merged);
  }

  object(json: JsonObject): Schema {
    const {anyOf, oneOf, additionalProperties, patternProperties} = json;
    const rest = patternProperties ? true : (additionalProperties ?? !!(anyOf ?? oneOf));
    const [properties, required] = [propertiesOf(json), requiredOf(json)];
    const members = [...new Set([...Object.keys(properties), ...required])].map((key) => {
      const schema = this.read(member(properties, key));
      const fallback = member(member(properties, key), 'default') ?? undefined;
      if (fallback !== undefined && z.validate(schema, fallback))
        return [key, z._default(schema, fallback)];
      return [key, required.includes(key) ? present(schema) : z.optional(schema)];
    });
    const listed = z.object(Object.fromEntries(members));
    const schema = this.#withRules(rest ? z.catchall(listed, this.read(rest)) : listed, json);
    const options = objectsIn(anyOf ?? oneOf).map((option) => this.read(option));
    const fitsOne = (value: unknown) => options.some((option) => z.validate(option, value));
    return options.length ? schema.check(z.refine(fitsOne, 'It fits none of its forms')) : schema;
  }

  #build(json: JsonObject): Schema {
    const {anyOf, oneOf, nullable, ...plain} = json;
    const {type} = json;
    const values = 'const' in json ? [json['const']] : json['enum'];
    if (nullable === true) return z.nullable(this.#build({...json, nullable: false}));
    if (isArray(values)) {
      const others = values.filter((value) => value !== null);
      if (!others.length) return z.null();
      const schema = others.every((value) => typeof value === 'string')
        ? z.enum(others)
        : others.some((value) => typeof value === 'object')
          ? z.unknown().check(z.refine((it) => others.some((value) => sameJson(it, value))))
          : z.literal(others as (string | number | boolean)[]);
      return others.length < values.length ? z.nullable(schema) : schema;
    }
    if (isArray(type)) return this.#either(type.map((each) => ({...json, type: each})));
    if ((type ?? 'object') === 'object' && hasMembers(json))
      return this.object({...json, type: 'object'});
    const options = objectsIn(anyOf ?? oneOf);
    if (options.length)
      return this.#either(options.map((option) => merged(plain, this.flatten(option))));
    return this.#withRules(this.#ofType(json), json);
  }

  #either(options: JsonObject[]): Schema {
    const others = options.filter(({type}) => type !== 'null').map((each) => this.#build(each));
    const schema = others.length > 1 ? z.union(others) : (others[0] ?? z.null());
    return others.length < options.length ? z.nullable(schema) : schema;
  }

  #ofType({type, items, prefixItems, additionalProperties}: JsonObject): Schema {
    const places = prefixItems ?? items;
    if (type === 'array' && isArray(places)) {
      const schemas = places.map((each) => this.read(each)) as [Schema];
      return z.tuple(schemas, this.read(prefixItems && items));
    }
    if (type === 'array') return z.array(this.read(items));
    if (type === 'object') return z.record(z.string(), this.read(additionalProperties));
    if (type === 'number' || type === 'integer') return z.number();
    if (type === 'null') return z.null();
    return type === 'string' ? z.string() : type === 'boolean' ? z.boolean() : z.unknown();
  }

  #withRules(schema: Schema, json: JsonObject): Schema {
    const rules = (member(RULES, String(json['type'])) ?? {}) as Rules;
    const checks = Object.entries(rules).flatMap(
      ([key, rule]) => (json[key] !== undefined && rule(json[key] as never, json)) || [],
    );
    return checks.length ? schema.check(...(checks as $ZodCheck<unknown>[])) : schema;
  }
}

export const readResultSchema = (json: JsonObject): Schema => new Reader(json).read(json);

export function readArgsSchema(json: JsonObject): $ZodObject {
  const reader = new Reader(json);
  return reader.object({...reader.flatten(json), type: 'object'}) as unknown as $ZodObject;
}
