import {defaultLimits, type Limits} from './limits.js';

/** What the host allows an agent. */
export interface Policy {
  limits?: Partial<Limits>;
}

/** Throws on a rule that it does not know: a host must never rely on one that is not enforced. */
export function limitsOf({limits = {}, ...rest}: Policy = {}): Limits {
  const [unknownRule] = Object.keys(rest);
  if (unknownRule) throw new TypeError(`The policy rule "${unknownRule}" is not supported.`);
  for (const [name, value] of Object.entries(limits)) {
    if (!Object.hasOwn(defaultLimits, name)) throw new TypeError(`There is no limit "${name}".`);
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new TypeError(`The limit "${name}" must be a number, 0 or more.`);
    }
  }
  return {...defaultLimits, ...limits};
}
