import type {Catalog, Functions, FunctionType} from '../../catalog/catalog.js';
import * as z from 'zod/mini';
import {hasHostData} from '../../catalog/default.js';
import {toNumber} from '../../common/coerce.js';
import {nearest} from '../../common/names.js';
import {CodedError} from '../../common/errors.js';

const index: FunctionType = {
  args: z.object({offset: z.optional(z.number())}),
  run({offset}, {index}) {
    if (index !== undefined) return index + toNumber(offset);
    throw new CodedError('EXPRESSION_ERROR', '@index can be used only inside a template.');
  },
};

/** From this version on, validators give a result object instead of a boolean. */
const givingResults = (type: FunctionType): FunctionType => ({
  ...type,
  run(args, context) {
    const valid = type.run!(args, context);
    return typeof valid === 'boolean' ? {valid} : valid;
  },
});

const AGENTS_OWN: FunctionType = {};
const adapted = new WeakMap<Catalog, Record<'declared' | 'withAgents', Functions>>();

function adapt(catalog: Catalog) {
  const known = new Map([['@index', index]]);
  for (const [name, type] of catalog.functions) {
    known.set(
      name,
      type.run && type.returnType === 'validationResult' ? givingResults(type) : type,
    );
  }
  const declared: Functions = {
    keys: () => known.keys(),
    get: (name) => known.get(name) ?? catalog.functions.get(name),
  };
  // An unknown function is the agent's own, unless it looks like a misspelling of one of ours.
  const usual = [...known].flatMap(([name, {engine}]) => (engine ? [] : name));
  const isMisspelt = (name: string) =>
    name.startsWith('@') || (name.length > 4 && nearest(name, usual, 2));
  const get = (name: string) => declared.get(name) ?? (isMisspelt(name) ? undefined : AGENTS_OWN);
  return {declared, withAgents: {...declared, get}};
}

/** A host that has queries or mutations has declared all that there is, so any other name is made up. */
export function functionsOf(catalog: Catalog, all: readonly Catalog[]): Functions {
  if (!adapted.has(catalog)) adapted.set(catalog, adapt(catalog));
  return adapted.get(catalog)![all.some(hasHostData) ? 'declared' : 'withAgents'];
}
