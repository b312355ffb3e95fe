import {isArray, isObject, member} from '../common/json.js';
import {defaultLimits, type Limits} from '../common/limits.js';

/** Patterns, in which `*` is a wildcard. `deny` wins; with `allow`, all else is denied. */
export interface AccessList {
  allow?: string[];
  deny?: string[];
}

export type KindOfChange = 'props' | 'style' | 'children';

/** What the host allows an agent. Plain JSON. */
export interface Policy {
  /** By type name. */
  components?: AccessList;
  /** By component id: locked, free, or the kinds of change that are allowed. */
  protect?: Record<string, 'locked' | 'free' | KindOfChange[]>;
  /** By path, where `*` is one key and `**` any number. A rule covers all below its path. */
  data?: Record<string, 'read-only' | 'hidden'>;
  actions?: AccessList;
  functions?: AccessList;
  urls?: AccessList;
  /** By URL pattern, what the `fetch` of custom components may do. All else is denied. */
  endpoints?: Record<string, 'read' | 'write' | 'read-write' | 'none'>;
  /** Regular expressions that no key or text of a message may match, in any letter case. */
  forbidden?: string[];
  limits?: Partial<Limits>;
}

type Test = (value: unknown, key: string) => unknown;

const word = (pattern: RegExp) => (value: unknown) =>
  typeof value === 'string' && pattern.test(value);
const listOf = (test: (value: unknown) => unknown) => (value: unknown) =>
  isArray(value) && [...value].every(test);
// A Map or a promise has no entries to check, and would pass as a rule that allows everything.
const recordOf = (test: Test) => (value: unknown) =>
  isObject(value) &&
  !(Symbol.toStringTag in value) &&
  Object.entries(value).every(([key, each]) => each === undefined || test(each, key));
const accessList = recordOf((list, key) => /^(allow|deny)$/.test(key) && listOf(word(/\S/))(list));

const RULES: Record<keyof Policy, Test> = {
  components: accessList,
  actions: accessList,
  functions: accessList,
  urls: accessList,
  protect: recordOf(
    (level) => word(/^(locked|free)$/)(level) || listOf(word(/^(props|style|children)$/))(level),
  ),
  data: recordOf((level, path) => path[0] === '/' && word(/^(read-only|hidden)$/)(level)),
  endpoints: recordOf(word(/^(read|write|read-write|none)$/)),
  forbidden: listOf((pattern) => word(/./)(pattern) && RegExp(pattern as string)),
  limits: recordOf(
    (limit, name) => member(defaultLimits, name) && typeof limit === 'number' && limit >= 0,
  ),
};

/** A checked copy. Throws on a rule that it cannot read: a host must never rely on one that is not enforced. */
export function checkPolicy(policy: unknown): Policy {
  const isValid = recordOf((value, rule) => {
    if ((member(RULES, rule) as Test | undefined)?.(value, rule)) return true;
    throw new TypeError(
      `The policy rule "${rule}" is unknown or malformed: ${JSON.stringify(value)}`,
    );
  });
  if (!isValid(policy)) throw new TypeError('A policy must be a plain object.');
  // Through JSON, which also takes a framework's proxy. It has no `Infinity`, and so no limits.
  const {limits = {}, ...rules} = policy as Policy;
  const given = Object.entries(limits).filter(([, limit]) => limit !== undefined);
  return {...(JSON.parse(JSON.stringify(rules)) as Policy), limits: Object.fromEntries(given)};
}

/** Whether it does more than change the size limits, which need no guard. */
export const hasRules = ({limits = {}, ...rules}: Policy) =>
  Object.keys(rules).length > 0 ||
  Object.keys(limits).some((name) => member(defaultLimits, name) === Infinity);
