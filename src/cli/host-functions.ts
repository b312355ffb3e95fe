// The queries and mutations of a catalog module, which run in this process and not in the page.
import {extendedCatalog} from '../authoring/extended-catalog.js';
import type {Catalog, FunctionType} from '../catalog/catalog.js';
import {member} from '../common/json.js';
import {defineMutation, defineQuery} from '../data/define.js';
import type {Source} from '../data/source.js';
import type {AgentFunction} from '../server/options.js';

export type Functions = Record<string, AgentFunction>;

export const sourcesOf = ({functions}: Catalog): Source[] =>
  [...functions.values()].flatMap(({data}) => (member(data, 'source') as Source | undefined) ?? []);

function withoutRun({run: _run, ...source}: Source): FunctionType {
  const define = source.kind === 'query' ? defineQuery : defineMutation;
  const {name, args, returns, refreshMs, invalidates, confirm} = source;
  const options = {name, args, returns, refreshMs, invalidates, confirm};
  return define({...options, description: member(source, 'description')} as never);
}

/**
 * The route's `catalog` and `functions`, with each `run` moved from the one to the other.
 *
 * @param exported The module's own `functions`, for those that have no `run`.
 */
export function onServer(catalog: Catalog, exported: Functions, locale: string | undefined) {
  const moved = sourcesOf(catalog).filter((source) => source.run);
  const types = moved.map((source) => [source.name, withoutRun(source)] as const);
  const runs = moved.map((source): [string, AgentFunction] => [
    source.name,
    (args, {signal}) => source.run!(args, {signal, locale}),
  ]);
  return {
    catalog: moved.length
      ? {...catalog, functions: new Map([...catalog.functions, ...types])}
      : catalog,
    functions: {...Object.fromEntries(runs), ...exported},
  };
}

/** The names of the user's functions that neither the page nor the route can run. */
export const unserved = (catalog: Catalog, functions: Functions) =>
  [...catalog.functions]
    .filter(([name, {kind}]) => kind || !extendedCatalog.functions.has(name))
    .flatMap(([name]) => (member(functions, name) ? [] : name));
