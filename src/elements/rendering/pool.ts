import {type Scope} from '../../model/instance.js';
import {instanceKey} from '../../model/instance-key.js';
import type {ComponentElement} from '../component-element.js';
import type {Kind, RenderContext} from './context.js';

/**
 * Elements that their parent no longer lists. They stay in the DOM until the end of the update,
 * so that a component that has moved to another parent keeps its element, and with it its focus.
 */
const released = new Set<ComponentElement>();
const unindexed: ComponentElement[] = [];
const index = new Map<string, ComponentElement[]>();

export function release(element: ComponentElement): void {
  released.add(element);
  unindexed.push(element);
}

function isReleased(element: Element | null): boolean {
  return (
    !!element && (released.has(element as ComponentElement) || isReleased(element.parentElement))
  );
}

export function claim(context: RenderContext, id: string, scope: Scope, kind: Kind) {
  if (!released.size) return undefined;
  for (const root of unindexed.splice(0)) {
    for (const element of [root, ...root.querySelectorAll<ComponentElement>('[data-a2ui-id]')]) {
      const key = instanceKey(element.instance.id, element.instance.scope);
      if (!index.get(key)?.push(element)) index.set(key, [element]);
    }
  }
  const candidates = index.get(instanceKey(id, scope)) ?? [];
  while (candidates.length) {
    const element = candidates.pop()!;
    if (element.context !== context || element.kind !== kind || !isReleased(element)) continue;
    // Its old parent may be claimed later, and must then find that it lacks a child.
    if (!released.delete(element))
      element.parentElement?.closest<ComponentElement>('[data-a2ui-id]')?.requestUpdate();
    return element;
  }
  return undefined;
}

export function removeUnclaimed(): void {
  for (const element of released) element.remove();
  released.clear();
  index.clear();
  unindexed.length = 0;
}
