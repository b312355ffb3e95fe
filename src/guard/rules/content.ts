import type {Path} from '../../common/json.js';
import type {Binding, Definition} from '../../model/definition.js';
import {locate} from '../../model/evaluate.js';
import type {Surface} from '../../model/surface.js';
import {instanceOf} from '../../model/walk.js';
import {usesOf, withItsFormulas} from '../../model/uses.js';

/** The data that a component shows or sends in these scopes. */
export function dataOf(
  definition: Definition | undefined,
  {data, formulas}: Surface,
  scopes: Path[],
) {
  const valuesOf = (binding: Binding) =>
    (binding.absolute && !binding.itemPaths ? scopes.slice(0, 1) : scopes).map((scope) => {
      const value = data.peek(locate(binding, data, scope));
      return value === undefined ? [] : [value];
    });
  return (definition ? withItsFormulas(definition, formulas) : []).map((each) => {
    const {readsAnything, bindings} = usesOf(each);
    return [
      each === definition || each.source,
      readsAnything ? data.peek([]) : bindings.map(valuesOf),
    ];
  });
}

/**
 * All that a component and its children are and show in these scopes. It takes a template's items
 * together, since making the instances of a long list would block the page.
 */
export function contentOf(surface: Surface, rootId: string, rootScopes: Path[]): unknown {
  const sources = new Map<string, unknown>();
  const shown: unknown[] = [];
  const groups: [id: string, scopes: Path[]][] = [[rootId, rootScopes]];
  const repeated = new Set<string>();

  for (const [first, scopes] of groups) {
    const ids = new Set([first]);
    for (const id of ids) {
      const definition = surface.definitionOf(id);
      sources.set(id, definition?.source);
      shown.push(dataOf(definition, surface, scopes));
      for (const list of definition?.children ?? []) {
        if ('ids' in list) {
          for (const child of list.ids) ids.add(child);
          continue;
        }
        const items: Path[] = [];
        for (const scope of scopes) {
          const {order, length, scopeAt} = instanceOf(surface, id, {path: scope}).bareRowsOf(list);
          shown.push(order, length);
          const key = JSON.stringify([list.template, order ?? scope]);
          if (repeated.has(key)) continue;
          repeated.add(key);
          for (let index = 0; index < length; index++) items.push(scopeAt(index).path);
        }
        if (items.length) groups.push([list.template, items]);
      }
    }
  }
  return [[...sources], shown];
}
