import * as z from 'zod/mini';

/** What a property means beyond its JSON type. */
export type Role = 'child' | 'children' | 'action' | 'url' | 'pattern' | 'openEnum';

declare const meaning: unique symbol;

/** What a child property holds once it is compiled. Only the model looks inside. */
export interface ChildrenValue {
  readonly [meaning]: 'children';
}

/** The same for an action property. */
export interface ActionValue {
  readonly [meaning]: 'action';
}

// Kept on the definition, which zod's own methods copy and another bundle can read.
export const roleOf = (schema: z.core.$ZodType) => (schema._zod.def as {role?: Role}).role;

function withRole<Output>(role: Role, schema: z.ZodMiniType) {
  return z.clone(schema, {...schema.def, role} as z.core.$ZodTypeDef) as z.core.$ZodType<Output>;
}

// A required property that is missing or wrong is reported, and reaches the element as undefined.

export const child = () => withRole<ChildrenValue | undefined>('child', z.unknown());
export const children = () => withRole<ChildrenValue | undefined>('children', z.unknown());
export const action = () => withRole<ActionValue | undefined>('action', z.unknown());
/** Reaches the component only when it is whole and safe to fetch; otherwise it is empty. */
export const mediaUrl = () => withRole<string>('url', z.string());
export const pattern = () => withRole<string>('pattern', z.string());
/** Lists the known names, but lets others through with a warning. */
export const openEnum = (names: string[]) => withRole<string>('openEnum', z.enum(names));

/** An enum whose first value is the default. */
export const oneOf = <const Value extends string>(first: Value, ...others: Value[]) =>
  z._default(
    z.enum([first, ...others]) as z.core.$ZodType as z.core.$ZodType<Value>,
    first as never,
  );
