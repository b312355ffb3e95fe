// Builders for the few kinds of schema that we use, made directly on zod's core. Those of
// `zod/mini` would add methods and error classes that nothing here calls.
import * as core from 'zod/v4/core';

export type {output} from 'zod/v4/core';

export const string = () => new core.$ZodString({type: 'string'});
export const number = () => new core.$ZodNumber({type: 'number'});
export const boolean = () => new core.$ZodBoolean({type: 'boolean'});
export const unknown = () => new core.$ZodUnknown({type: 'unknown'});

export const enumOf = <const Value extends string>(values: Value[]) =>
  new core.$ZodEnum({
    type: 'enum',
    entries: Object.fromEntries(values.map((value) => [value, value])),
  }) as core.$ZodType as core.$ZodType<Value>;

// The compiler walks the kinds below member by member, so that one wrong member costs only itself.
// They describe, and are never run.

const described = <Schema extends core.$ZodType>(def: Schema['_zod']['def']) =>
  new core.$ZodType(def) as Schema;

export const array = <Item extends core.$ZodType>(element: Item) =>
  described<core.$ZodArray<Item>>({type: 'array', element});

export const optional = <Inner extends core.$ZodType>(innerType: Inner) =>
  described<core.$ZodOptional<Inner>>({type: 'optional', innerType});

export const object = <Shape extends core.$ZodShape>(shape: Shape) =>
  described<core.$ZodObject<Shape, core.$strip>>({type: 'object', shape});

export const union = <const Options extends core.$ZodType[]>(options: Options) =>
  described<core.$ZodUnion<Options>>({type: 'union', options});

export const withDefault = <Inner extends core.$ZodType>(
  innerType: Inner,
  value: core.output<Inner>,
) => described<core.$ZodDefault<Inner>>({type: 'default', innerType, defaultValue: value as never});

/** Whether a value is of the schema's kind. The items of a list are left to the caller. */
export function accepts(schema: core.$ZodType, value: unknown): boolean {
  const {def} = (schema as core.$ZodTypes)._zod;
  if (def.type === 'optional') return value === undefined || accepts(def.innerType, value);
  if (def.type === 'array') return Array.isArray(value);
  const result = schema._zod.run({value, issues: []}, {async: false}) as core.ParsePayload;
  return !result.issues.length;
}
