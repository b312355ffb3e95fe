// The few kinds of rule that the official JSON schemas need. Unlike a general validator's, each
// error has one place and one sentence.
import {isArray, isObject, member} from '../../common/json.js';
import {nearest} from '../../common/names.js';
import {below} from '../../common/pointer.js';
import {CodedError, quote} from '../../common/errors.js';
import {valueError} from '../translation.js';

export type Rule = (value: unknown, at: string, errors: CodedError[]) => void;
export type Members = Record<string, Rule>;

export const holds =
  (expected: string, test: (value: unknown) => unknown): Rule =>
  (value, at, errors) => {
    if (!test(value)) errors.push(valueError(at, expected, value));
  };

export const anything: Rule = () => {};
export const string = holds('a string', (value) => typeof value === 'string');
export const number = holds('a number', (value) => typeof value === 'number');
export const boolean = holds('a boolean', (value) => typeof value === 'boolean');
export const integer = (least = -Infinity) =>
  holds(
    least > -Infinity ? `a whole number from ${least} up` : 'a whole number',
    (value) => Number.isInteger(value) && Number(value) >= least,
  );
export const matching = (expected: string, pattern: RegExp) =>
  holds(expected, (value) => typeof value === 'string' && pattern.test(value));

export const color = matching('a colour such as #0b57d0', /^#[\da-f]{6}$/i);
export const uri = matching(
  'an absolute URL',
  /^[a-z][a-z\d+.-]*:(?=[^?#])([\w.~!$&'()*+,;=:@/?[\]-]|%[\da-f]{2})*(#([\w.~!$&'()*+,;=:@/?-]|%[\da-f]{2})*)?$/i,
);

export const oneOf =
  (names: string | string[]): Rule =>
  (value, at, errors) => {
    const known = typeof names === 'string' ? names.split(' ') : names;
    if (known.includes(value as string)) return;
    const expected = known.length > 1 ? `one of ${known.join(', ')}` : `"${known[0]}"`;
    errors.push(
      valueError(
        at,
        expected,
        value,
        typeof value === 'string' ? nearest(value, known) : undefined,
      ),
    );
  };

export const listOf =
  (item: Rule, least = 0): Rule =>
  (value, at, errors) => {
    if (!isArray(value) || value.length < least)
      errors.push(valueError(at, least ? `a list of at least ${least}` : 'a list', value));
    else value.forEach((each, index) => item(each, below(at, index), errors));
  };

/** @param members A name that ends in `!` is required. With no `others`, no other is allowed. */
export const object = (members: Members, others?: Rule): Rule => {
  const rules = new Map(
    Object.entries(members).map(([key, rule]) => [key.replace(/!$/, ''), rule]),
  );
  const required = Object.keys(members).flatMap((key) =>
    key.endsWith('!') ? key.slice(0, -1) : [],
  );
  return (value, at, errors) => {
    if (!isObject(value)) return void errors.push(valueError(at, 'an object', value));
    const refuse = (key: string, message: string, suggestion?: string) =>
      errors.push(new CodedError('VALIDATION_FAILED', message, {path: below(at, key), suggestion}));
    for (const key of required) if (!Object.hasOwn(value, key)) refuse(key, `"${key}" is missing.`);
    for (const [key, each] of Object.entries(value)) {
      const rule = rules.get(key) ?? others;
      if (rule) rule(each, below(at, key), errors);
      else
        refuse(key, `The schema has no property ${quote(key)} here.`, nearest(key, rules.keys()));
    }
  };
};

/** Picks the rule by a look at the value. */
export const by =
  (choose: (value: unknown) => Rule): Rule =>
  (value, at, errors) =>
    choose(value)(value, at, errors);

export const allOf =
  (...rules: Rule[]): Rule =>
  (...args) =>
    rules.forEach((rule) => rule(...args));

export const has = (value: unknown, key: string) => member(value, key) !== undefined;
