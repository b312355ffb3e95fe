// What of a catalog a prompt offers to the model.
import type {Catalog, ComponentType, FunctionType} from '../catalog/catalog.js';
import {FORMULA_NAMES} from '../catalog/extended/formula-names.js';
import {workingPart, type Supplied} from '../catalog/working.js';
import type {AccessList, Policy} from '../guard/policy.js';
import {matchesName, refusingList} from '../guard/rules/patterns.js';

const permits = (list: AccessList | undefined, ...names: string[]) =>
  !refusingList(list, names, matchesName);

/** Whether it has the meaning that we give its name. A host may have a `sum` or a `search` of its own. */
export const isOurFunction = (name: string, type: FunctionType | undefined) =>
  !!type && (!FORMULA_NAMES.has(name) || !!type.engine);

function withRendererKeys(type: ComponentType, {renderers = {}}: Supplied): ComponentType {
  if (type.needs !== 'renderers') return type;
  const keys = Object.keys(renderers).map((key) => JSON.stringify(key));
  return {...type, description: `${type.description} Its keys: ${keys.join(', ')}.`};
}

/** Only what works for this host, and each thing under one name. */
export function offerOf(catalog: Catalog, environment: Supplied, policy: Policy): Catalog {
  const permitted = new Map(
    [...workingPart(catalog, environment).components].filter(([name, type]) =>
      permits(policy.components, name, type.name),
    ),
  );
  const components = [...permitted]
    .filter(([, {alias, name}]) => !(alias && permitted.has(name)))
    .map(([name, type]) => [name, withRendererKeys(type, environment)] as const);
  const functions = [...catalog.functions].filter(
    ([name, {allowedCallers}]) => allowedCallers !== 'agentOnly' && permits(policy.functions, name),
  );
  return {...catalog, components: new Map(components), functions: new Map(functions)};
}
