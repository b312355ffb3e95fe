// The few kinds of rule that the official JSON schemas need. Unlike a general validator's, each
// fault has one place and one sentence.
import {isArray, isObject, member} from '../../common/json.js';
import {nearest} from '../../common/names.js';
import {below} from '../../common/pointer.js';
import {Fault, quote} from '../../common/problems.js';
import {mismatch} from '../reading.js';

export type Rule = (value: unknown, at: string, faults: Fault[]) => void;
export type Members = Record<string, Rule>;

export const holds =
  (expected: string, test: (value: unknown) => unknown): Rule =>
  (value, at, faults) => {
    if (!test(value)) faults.push(mismatch(at, expected, value));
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
  (value, at, faults) => {
    const known = typeof names === 'string' ? names.split(' ') : names;
    if (known.includes(value as string)) return;
    const expected = known.length > 1 ? `one of ${known.join(', ')}` : `"${known[0]}"`;
    faults.push(
      mismatch(at, expected, value, typeof value === 'string' ? nearest(value, known) : undefined),
    );
  };

export const listOf =
  (item: Rule, least = 0): Rule =>
  (value, at, faults) => {
    if (!isArray(value) || value.length < least)
      faults.push(mismatch(at, least ? `a list of at least ${least}` : 'a list', value));
    else value.forEach((each, index) => item(each, below(at, index), faults));
  };

/** @param members A name that ends in `!` is required. With no `others`, no other is allowed. */
export const object = (members: Members, others?: Rule): Rule => {
  const rules = new Map(
    Object.entries(members).map(([key, rule]) => [key.replace(/!$/, ''), rule]),
  );
  const required = Object.keys(members).flatMap((key) =>
    key.endsWith('!') ? key.slice(0, -1) : [],
  );
  return (value, at, faults) => {
    if (!isObject(value)) return void faults.push(mismatch(at, 'an object', value));
    const refuse = (key: string, message: string, suggestion?: string) =>
      faults.push(new Fault('VALIDATION_FAILED', message, {path: below(at, key), suggestion}));
    for (const key of required) if (!Object.hasOwn(value, key)) refuse(key, `"${key}" is missing.`);
    for (const [key, each] of Object.entries(value)) {
      const rule = rules.get(key) ?? others;
      if (rule) rule(each, below(at, key), faults);
      else
        refuse(key, `The schema has no property ${quote(key)} here.`, nearest(key, rules.keys()));
    }
  };
};

/** Picks the rule by a look at the value. */
export const by =
  (choose: (value: unknown) => Rule): Rule =>
  (value, at, faults) =>
    choose(value)(value, at, faults);

export const allOf =
  (...rules: Rule[]): Rule =>
  (...args) =>
    rules.forEach((rule) => rule(...args));

export const has = (value: unknown, key: string) => member(value, key) !== undefined;
