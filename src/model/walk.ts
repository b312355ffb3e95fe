import {childIds} from './definition.js';
import {Instance, ROOT_SCOPE, type Scope} from './instance.js';
import type {Surface} from './surface.js';

export function instanceOf(
  surface: Surface,
  id: string,
  scope: Scope,
  parent?: Instance,
): Instance {
  return new Instance(surface, id, scope, surface.definitionOf(id)?.type, parent);
}

/** The components that are or hold one of `ids`. */
export function holdersOf(surface: Surface, ids: string[]): Set<string> {
  const parents = new Map<string, string[]>();
  for (const definition of surface.definitions())
    for (const child of childIds(definition))
      if (!parents.get(child)?.push(definition.id)) parents.set(child, [definition.id]);
  const holders = new Set(ids);
  for (const holder of holders) for (const parent of parents.get(holder) ?? []) holders.add(parent);
  return holders;
}

export function* childrenOf(
  parent: Instance,
  lists = parent.definition?.children,
): Generator<Instance> {
  const {surface, scope} = parent;
  for (const list of lists ?? []) {
    if ('ids' in list) {
      for (const id of list.ids) yield instanceOf(surface, id, scope, parent);
      continue;
    }
    const {length, scopeAt} = parent.rowsOf(list);
    for (let index = 0; index < length; index++)
      yield instanceOf(surface, list.template, scopeAt(index), parent);
  }
}

/**
 * A surface's instances in reading order, with no DOM. Closed tabs and modals count. It stops at
 * `elementsPerSurface`, which the rows of a long List can pass.
 *
 * @param enters Whether to go on into an instance's children.
 */
export function instancesOf(
  surface: Surface,
  enters?: (instance: Instance) => boolean,
): Instance[] {
  const rootId = surface.rootId.get();
  return rootId === undefined ? [] : instancesFrom(instanceOf(surface, rootId, ROOT_SCOPE), enters);
}

export function instancesFrom(
  start: Instance,
  enters = (instance: Instance) => instance.isVisible,
): Instance[] {
  const found: Instance[] = [];
  const {elementsPerSurface, componentDepth} = start.surface.host.limits;
  function visit(instance: Instance, depth: number): void {
    found.push(instance);
    if (depth > componentDepth || !enters(instance)) return;
    for (const child of childrenOf(instance)) {
      if (found.length >= elementsPerSurface) return;
      if (!instance.isWithin(child.id, child.scope)) visit(child, depth + 1);
    }
  }
  visit(start, 0);
  return found;
}
