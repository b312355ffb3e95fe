import type {$ZodType} from 'zod/v4/core';
import * as z from './zod.js';
import type {Action, ChildList} from '../model/definition.js';

/** What a property means beyond its JSON type. */
type Role = 'child' | 'children' | 'action' | 'url' | 'pattern' | 'openEnum';

// Kept on the definition, which zod's own methods copy and another bundle can read.
export const roleOf = (schema: $ZodType) => (schema._zod.def as {role?: Role}).role;

export function withRole<Output>(role: Role, schema: $ZodType) {
  Object.assign(schema._zod.def, {role});
  return schema as $ZodType<Output>;
}

// A required property that is missing or wrong is reported, and reaches the element as undefined.

export const child = () => withRole<ChildList | undefined>('child', z.string());
export const children = () => withRole<ChildList | undefined>('children', z.unknown());
export const action = () => withRole<Action | undefined>('action', z.unknown());
/** Reaches the element only when it is whole and safe to fetch; otherwise it is empty. */
export const mediaUrl = () => withRole<string>('url', z.string());
export const pattern = () => withRole<string>('pattern', z.string());
/** Lists the known names, but lets others through with a warning. */
export const openEnum = (names: string[]) => withRole<string>('openEnum', z.enumOf(names));
