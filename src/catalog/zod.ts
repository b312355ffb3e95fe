// The few kinds of schema that the built-in catalogs use, in the layout of zod's own. The compiler
// reads both alike, and a page with no schemas of its own loads none of zod's code.
import type * as core from 'zod/v4/core';

export type {output} from 'zod/v4/core';

/** Lists and objects need no `test`: the compiler walks them, so that one wrong member costs only itself. */
const described = <Schema extends core.$ZodType>(
  def: Schema['_zod']['def'],
  test?: (value: unknown) => boolean,
) =>
  ({
    _zod: {
      def,
      run: ({value}: core.ParsePayload) => ({issues: test?.(value) === false ? [def] : []}),
    },
  }) as unknown as Schema;

export const string = () =>
  described<core.$ZodString>({type: 'string'}, (it) => typeof it === 'string');
export const number = () => described<core.$ZodNumber>({type: 'number'}, Number.isFinite);
export const boolean = () =>
  described<core.$ZodBoolean>({type: 'boolean'}, (it) => typeof it === 'boolean');
export const unknown = () => described<core.$ZodUnknown>({type: 'unknown'});

export const enumOf = <const Value extends string>(values: Value[]) =>
  described<core.$ZodEnum>(
    {type: 'enum', entries: Object.fromEntries(values.map((value) => [value, value]))},
    (it) => values.includes(it as Value),
  ) as core.$ZodType as core.$ZodType<Value>;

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

/** An enum whose first value is the default. */
export const oneOf = <const T extends string>(first: T, ...others: T[]) =>
  withDefault(enumOf([first, ...others]), first);
