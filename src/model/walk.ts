import {Instance, itemPath, ROOT_SCOPE, type Scope} from './instance.js';
import type {Surface} from './surface.js';

export function instanceOf(
  surface: Surface,
  id: string,
  scope: Scope,
  parent?: Instance,
): Instance {
  return new Instance(surface, id, scope, surface.definitionOf(id)?.type?.name, parent);
}

export function* childrenOf(parent: Instance): Generator<Instance> {
  const {surface, scope} = parent;
  for (const list of parent.definition?.children ?? []) {
    if ('ids' in list) {
      for (const id of list.ids) yield instanceOf(surface, id, scope, parent);
      continue;
    }
    const {path, length, keys} = parent.itemsOf(list);
    for (let index = 0; index < length; index++) {
      const itemScope = {path: itemPath(path, keys, index), index};
      yield instanceOf(surface, list.template, itemScope, parent);
    }
  }
}

/**
 * A surface's instances in reading order, with no DOM. Closed tabs and modals count.
 *
 * @param enters Whether to go on into an instance's children.
 */
export function instancesOf(
  surface: Surface,
  enters?: (instance: Instance) => boolean,
  rootId = surface.rootId.get(),
): Instance[] {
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
