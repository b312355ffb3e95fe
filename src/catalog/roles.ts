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

/** The same for a child that is shown once for each item of a list. */
export interface ItemChildValue {
  readonly [meaning]: 'itemChild';
}

/** The same for a condition that is worked out for each item. */
export interface ItemConditionValue {
  readonly [meaning]: 'itemCondition';
}

// Kept on the definition, which zod's own methods copy and another bundle can read.
export const roleOf = (schema: z.core.$ZodType) => (schema._zod.def as {role?: Role}).role;

export const isPerItem = (schema: z.core.$ZodType) => 'isPerItem' in schema._zod.def;

/** The methods of classic zod that make sense on these schemas, which are mini ones. */
export interface Chainable<Output> extends z.core.$ZodType<Output> {
  optional(): Chainable<Output | undefined> & z.core.$ZodOptional<z.core.$ZodType<Output>>;
  nullable(): Chainable<Output | null>;
  array(): Chainable<Output[]>;
  describe(description: string): this;
}

const chainable = (schema: z.ZodMiniType): unknown =>
  Object.assign(schema, {
    optional: () => chainable(z.optional(schema)),
    nullable: () => chainable(z.nullable(schema)),
    array: () => chainable(z.array(schema)),
    describe: (description: string) =>
      chainable(z.clone(schema).register(z.globalRegistry, {description})),
  });

const withRole = <Output>(role: Role, schema: z.ZodMiniType) =>
  chainable(z.clone(schema, {...schema.def, role} as z.core.$ZodTypeDef)) as Chainable<Output>;

const perItem = <Output>(schema: z.ZodMiniType, role?: Role) =>
  chainable(
    z.clone(schema, {...schema.def, role, isPerItem: true} as z.core.$ZodTypeDef),
  ) as Chainable<Output>;

// A required property that is missing or wrong is reported, and reaches the element as undefined.

export const child = () => withRole<ChildrenValue | undefined>('child', z.unknown());
export const children = () => withRole<ChildrenValue | undefined>('children', z.unknown());
/** A child whose relative paths start at an item of the list that the trait `tabulates` names. */
export const itemChild = () => perItem<ItemChildValue | undefined>(z.unknown(), 'child');
/** A condition whose relative paths start there too. */
export const itemCondition = () => perItem<ItemConditionValue | undefined>(z.boolean());
export const action = () => withRole<ActionValue | undefined>('action', z.unknown());
/** Reaches the component only when it is whole and safe to fetch; otherwise it is empty. */
export const mediaUrl = () => withRole<string>('url', z.string());
export const pattern = () => withRole<string>('pattern', z.string());
/** Lists the known names, but lets others through with a warning. */
export const openEnum = (names: string[]) => withRole<string>('openEnum', z.enum(names));

/** Gives a type the name by which a prompt calls it, and explains it once. */
export const named = <Schema extends z.ZodMiniType>(typeName: string, schema: Schema) =>
  z.clone(schema, {...schema.def, typeName} as Schema['def']);

export const typeNameOf = (schema: z.core.$ZodType) =>
  (schema._zod.def as {typeName?: string}).typeName;

/** An enum whose first value is the default. */
export const oneOf = <const Value extends string>(first: Value, ...others: Value[]) =>
  z._default(
    z.enum([first, ...others]) as z.core.$ZodType as z.core.$ZodType<Value>,
    first as never,
  );

export const flag = (isOn = false) => z._default(z.boolean(), isOn);
