import {
  allOf,
  anything,
  boolean,
  by,
  has,
  holds,
  integer,
  listOf,
  number,
  object,
  oneOf,
  string,
  uri,
  type Members,
  type Rule,
} from './rules.js';
import {toText} from '../../common/coerce.js';
import {isObject, member} from '../../common/json.js';

/** The components and functions of the host's catalogs that the official one lacks. */
export interface OwnNames {
  components: string[];
  functions: string[];
  /** The surface's catalog has formulas, which may stand for any value. */
  hasFormulas?: boolean;
}

/** The dynamic values of v0.9 or v1.0, and the basic catalog's functions. */
export function valueRules(isLatest: boolean, own: OwnNames) {
  const [pathKey, callKey] = isLatest ? ['@path', '@call'] : ['path', 'call'];
  const binding = object({[`${pathKey}!`]: string});

  const call = (returns?: string): Rule =>
    by((given) => {
      const name = member(given, callKey) as string;
      if (own.hasFormulas && name === 'steps')
        return object({'args!': object({'steps!': listOf(action), onError: action})}, anything);
      if (own.functions.includes(name)) return anything;
      if (isLatest && name === '@index')
        return object({[callKey]: anything, args: object({offset: amount})});
      const [returnType, args] = (member(functions, toText(name)) ?? []) as [string?, Rule?];
      if (!returnType || !args || typeof name !== 'string')
        return object({[`${callKey}!`]: oneOf(Object.keys(functions))}, anything);
      const stated = allOf(oneOf(returnType), oneOf(returns ?? returnType));
      // v0.9 allows no null argument, even where a function takes any value.
      const noNull = object(
        {},
        holds('a value', (each) => isLatest || each !== null),
      );
      return object({
        [callKey]: anything,
        'args!': by((each) => (isObject(each) ? allOf(args, noNull) : args)),
        ...(isLatest ? {catalogId: string} : {returnType: stated}),
      });
    });

  const dynamic = (plain: Rule, returns?: string) =>
    by((given) => (has(given, callKey) ? call(returns) : has(given, pathKey) ? binding : plain));
  const fixed = (plain: Rule) => (own.hasFormulas ? dynamic(plain) : plain);
  const text = dynamic(string, 'string');
  const amount = dynamic(number, 'number');
  const flag = dynamic(boolean, 'boolean');
  const value = dynamic(
    isLatest
      ? holds(
          'a value with no key that starts with one "@"',
          (each) =>
            each !== null &&
            !(isObject(each) && Object.keys(each).some((key) => /^@(?!@)/.test(key))),
        )
      : holds(
          'a string, a number, a boolean, a list, a binding or a call',
          (each) => each !== null && !isObject(each),
        ),
  );

  const bounded = (subject: Rule, bound: Rule) =>
    allOf(
      object({'value!': subject, min: fixed(bound), max: fixed(bound)}),
      holds('given "min" or "max"', (args) => !isObject(args) || 'min' in args || 'max' in args),
    );
  const digits: Members = {'value!': amount, decimals: amount, grouping: flag};
  const junction = object({'values!': fixed(listOf(flag, 2))});
  const functions: Record<string, [returns: string, args: Rule]> = {
    required: ['boolean', object({'value!': anything})],
    regex: ['boolean', object({'value!': text, 'pattern!': fixed(string)})],
    length: ['boolean', bounded(text, integer(0))],
    numeric: ['boolean', bounded(amount, number)],
    email: ['boolean', object({'value!': text})],
    formatString: ['string', object({'value!': text})],
    formatNumber: ['string', object(digits)],
    formatCurrency: ['string', object({...digits, 'currency!': text})],
    formatDate: ['string', object({'value!': value, 'format!': text})],
    pluralize: [
      'string',
      object({
        'value!': amount,
        zero: text,
        one: text,
        two: text,
        few: text,
        many: text,
        'other!': text,
      }),
    ],
    openUrl: ['void', object({'url!': isLatest ? dynamic(uri) : fixed(uri)})],
    and: ['boolean', junction],
    or: ['boolean', junction],
    not: ['boolean', object({'value!': flag})],
  };

  const event = object({
    'name!': string,
    context: object({}, value),
    ...(isLatest && {userMessage: text}),
  });
  const action: Rule = by((given) =>
    object(has(given, 'functionCall') ? {functionCall: call()} : {'event!': event}),
  );
  const checks = listOf(
    object(
      isLatest
        ? {'condition!': dynamic(holds('a binding or a call', () => false)), message: string}
        : {'condition!': flag, 'message!': string},
    ),
  );
  return {pathKey, binding, call, dynamic, fixed, text, amount, flag, action, checks};
}
