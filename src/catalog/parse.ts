import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import {CodedError, quote} from '../common/errors.js';
import {member} from '../common/json.js';
import {below} from '../common/pointer.js';

/** `zod/mini` has no messages until a page gives it some. A schema's own come first. */
const {localeError} = english();

/** What zod makes of a value. Throws its first issue, placed below `at` if that is given. */
export function parseWith(schema: z.core.$ZodType, value: unknown, at?: string): unknown {
  const result = z.safeParse(schema, value, {error: localeError});
  if (result.success) return result.data;
  const {path, message} = result.error.issues[0]!;
  const found = path.map(String).reduce(member, value);
  const subject = path.length ? `"${path.join('.')}"` : 'The value';
  const state = found === undefined ? 'is missing' : `is ${quote(found)}`;
  throw new CodedError(
    'VALIDATION_FAILED',
    `${subject} ${state}. ${message.replace(/\.?$/, '.')}`,
    at === undefined ? {} : {path: path.reduce<string>(below, at)},
  );
}

/** Runs the checks of an object itself, such as `refine`, on members that are parsed already. */
export function checkWhole(schema: z.core.$ZodObject, members: object, at?: string): void {
  const {checks} = schema._zod.def;
  if (checks?.length)
    parseWith(z.any().check(...(checks as z.core.$ZodCheck<unknown>[])), members, at);
}
