import {extendedCatalog} from '../../authoring/extended-catalog.js';
import type {Catalog, FunctionType} from '../../catalog/catalog.js';
import type {Modules} from '../../client/modules.js';
import {checkPolicy} from '../../guard/policy.js';
import type {AgentOptions} from '../options.js';
import type {PageSettings} from './screen.js';

/** The host's functions were written for the page, and a model's text must not run them on the server. */
function withoutHostCode(catalog: Catalog): Catalog {
  const disarmed = (name: string, type: FunctionType): FunctionType =>
    type.run && !type.data && type.run !== extendedCatalog.functions.get(name)?.run
      ? {...type, run: () => undefined}
      : type;
  const functions = [...catalog.functions].map(
    ([name, type]) => [name, disarmed(name, type)] as const,
  );
  return {...catalog, functions: new Map(functions)};
}

export function pageSettings(
  {catalog, policy, version}: Pick<AgentOptions, 'catalog' | 'policy' | 'version'>,
  modules: Modules,
): PageSettings {
  checkPolicy(policy ?? {});
  const catalogs = catalog ? [withoutHostCode(catalog)] : modules.catalogs;
  return {modules, catalogs, policy, version};
}
