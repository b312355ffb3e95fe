import type {$ZodType, $ZodTypes} from 'zod/v4/core';
import * as z from '../../catalog/zod.js';
import {roleOf} from '../../catalog/roles.js';
import {toBoolean, toList, toNumber, toText} from '../../common/coerce.js';
import {isObject} from '../../common/json.js';
import {withArticle} from '../reading.js';

/** What the compiler needs to know of a zod schema, read once from its definition. */
export interface Shape {
  /** The schema without its `optional` and `default` wrappers. */
  schema: $ZodType;
  type: string;
  role: ReturnType<typeof roleOf>;
  required: boolean;
  /** Stands in for a value that is missing or wrong. */
  fallback: unknown;
  expected: string;
  values?: string[];
  item?: Shape;
  members?: Map<string, Shape>;
  options?: Shape[];
  /** Brings a value from the data model into this shape. */
  convert(value: unknown): unknown;
}

const EMPTY: Record<string, unknown> = {string: '', number: 0, boolean: false, array: []};

const ROLE_NAMES: Record<string, string> = {
  child: 'the id of a component',
  children: 'a list of component ids, or a template',
  action: 'an action, such as {"event":{"name":"submit"}}',
};

const shapes = new WeakMap<$ZodType, Shape>();

export function shapeOf(outer: $ZodType): Shape {
  let shape = shapes.get(outer);
  if (!shape) shapes.set(outer, (shape = describe(outer)));
  return shape;
}

function describe(schema: $ZodType): Shape {
  const {def} = (schema as $ZodTypes)._zod;
  if (def.type === 'optional' || def.type === 'nullable' || def.type === 'default') {
    const fallback: unknown = def.type === 'default' ? def.defaultValue : undefined;
    return withConverter({...shapeOf(def.innerType), required: false, fallback});
  }
  const role = roleOf(schema);
  const shape: Omit<Shape, 'convert'> = {
    schema,
    role,
    type: def.type === 'any' ? 'unknown' : def.type,
    required: true,
    fallback: role === 'child' ? undefined : EMPTY[def.type],
    expected: def.type === 'unknown' ? 'a value' : withArticle(def.type),
  };
  if (def.type === 'enum') {
    shape.values = Object.values(def.entries) as string[];
    shape.expected = `one of ${shape.values.join(', ')}`;
  } else if (def.type === 'array') {
    shape.item = shapeOf(def.element);
  } else if (def.type === 'object') {
    shape.members = new Map(Object.entries(def.shape).map(([key, each]) => [key, shapeOf(each)]));
  } else if (def.type === 'union') {
    shape.options = def.options.map(shapeOf);
    shape.expected = shape.options.map((option) => option.expected).join(', or ');
  }
  shape.expected = ROLE_NAMES[role ?? ''] ?? shape.expected;
  return withConverter(shape);
}

/** The option of a union that a value is meant for. */
export const optionFor = (options: Shape[], value: unknown) =>
  options.find((option) =>
    isObject(value) ? option.members : !option.members && z.accepts(option.schema, value),
  ) ?? options[0]!;

function withConverter(shape: Omit<Shape, 'convert'>): Shape {
  const {type, role, fallback, values, item, members, options} = shape;
  function convert(value: unknown): unknown {
    if (value === undefined || value === null) return fallback;
    if (type === 'string' || role === 'openEnum') return toText(value);
    if (type === 'number') return toNumber(value);
    if (type === 'boolean') return toBoolean(value);
    if (values) return values.includes(value as string) ? value : fallback;
    if (item) return toList(value).flatMap((each) => (each === null ? [] : [item.convert(each)]));
    if (options) return optionFor(options, value).convert(value);
    if (!members) return value;
    // Children and actions come only from definitions, never from data.
    const plain = [...members].filter(([, each]) => !each.role);
    return Object.fromEntries(
      plain.map(([key, each]) => [key, each.convert(isObject(value) ? value[key] : value)]),
    );
  }
  return {...shape, convert};
}

export const ANY = shapeOf(z.optional(z.unknown()));
export const TEXT = shapeOf(z.optional(z.string()));
export const CONDITION = shapeOf(z.boolean());
