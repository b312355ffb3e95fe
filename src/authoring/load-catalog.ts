import type {$ZodObject} from 'zod/v4/core';
import type {Catalog} from '../catalog/catalog.js';
import {isArray, isObject, member, type JsonObject} from '../common/json.js';
import {defineCatalog} from './catalog.js';
import {defineComponent, type ComponentOptions} from './component.js';
import {flatten, fromJsonSchema} from './from-json-schema.js';
import {defineFunction, type FunctionOptions} from './function.js';
import type {LazyImplementation} from '../elements/custom/implementation.js';

export interface Implementations {
  /** Supplies the components and functions that are not given below. */
  extends?: Catalog;
  components?: Record<string, LazyImplementation>;
  /** A function that is in neither place is the agent's. */
  functions?: Record<string, FunctionOptions<$ZodObject>['run']>;
}

/** v0.9's inline catalogs list their functions; all others key them by name. */
function entriesOf(group: unknown): [string, JsonObject][] {
  const entries: unknown[][] = isArray(group)
    ? group.map((each) => [member(each, 'name'), each])
    : Object.entries(group ?? {});
  return entries.filter((entry): entry is [string, JsonObject] => isObject(entry[1]));
}

/** Pairs a catalog in the protocol's JSON form with implementations. Throws if a component has none. */
export function loadCatalog(json: unknown, {extends: base, ...own}: Implementations = {}): Catalog {
  const id = member(json, 'catalogId') ?? member(json, '$id');
  if (!isObject(json) || typeof id !== 'string')
    throw new TypeError('A catalog needs a "catalogId".');
  const {$defs} = json;

  const components = entriesOf(json['components']).map(([name, schema]) => {
    const implementation = member(own.components, name) as LazyImplementation | undefined;
    const inherited = base?.components.get(name);
    if (!implementation && inherited) return inherited;
    if (!implementation)
      throw new TypeError(`The component ${name} of ${id} has no implementation.`);
    const {description, allowedParents, allowedChildren} = flatten(schema, $defs);
    const described = {
      name,
      description,
      allowedParents,
      allowedChildren,
      traits: inherited?.traits,
      props: fromJsonSchema(schema, $defs),
    };
    return defineComponent({...described, ...implementation} as ComponentOptions<$ZodObject>);
  });

  const functions = entriesOf(json['functions']).map(([name, schema]) => {
    const run = member(own.functions, name);
    const inherited = base?.functions.get(name);
    if (!run && inherited) return {...inherited, name};
    const {
      description,
      returnType,
      allowedCallers,
      requiresUserActivation,
      properties,
      parameters,
    } = schema;
    const args = parameters ?? member(properties, 'args');
    const described = {name, description, returnType, allowedCallers, requiresUserActivation, run};
    // Read one level down, where no key is reserved for the protocol.
    const argsSchema = fromJsonSchema(isObject(args) ? args : {}, $defs, 1);
    const hasArgs = argsSchema._zod.def.type === 'object';
    return defineFunction({
      ...described,
      args: hasArgs ? argsSchema : fromJsonSchema({}),
    } as FunctionOptions<$ZodObject>);
  });

  const description = json['instructions'] ?? json['description'];
  return defineCatalog({
    id,
    components,
    functions,
    description: typeof description === 'string' ? description : undefined,
  });
}
