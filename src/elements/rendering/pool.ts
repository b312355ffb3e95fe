import {type Scope} from '../../model/instance.js';
import {instanceKey} from '../../model/instance-key.js';
import type {ChildElement, Kind, RenderContext} from './context.js';

/** Of more released elements than this, only the outermost can be claimed. The others are made anew. */
const MAX_INDEXED = 10_000;

/**
 * Elements that their parent no longer lists. They stay in the DOM until the end of the update,
 * so that a component that has moved to another parent keeps its element, and with it its focus.
 */
const released = new Set<ChildElement>();
/** The released ones and what is inside them, outermost first. */
const queue: Element[] = [];
let indexed = 0;
const index = new Map<string, ChildElement[]>();

export function release(element: ChildElement): void {
  released.add(element);
  queue.push(element);
}

function isReleased(element: Element | null): boolean {
  return !!element && (released.has(element as ChildElement) || isReleased(element.parentElement));
}

function indexQueue(): void {
  for (; indexed < Math.min(queue.length, MAX_INDEXED); indexed++) {
    const element = queue[indexed] as ChildElement;
    let child = element.firstElementChild;
    for (; child && queue.length < MAX_INDEXED; child = child.nextElementSibling) queue.push(child);
    if (!element.hasAttribute('data-a2ui-id')) continue;
    const {key} = element.instance;
    if (!index.get(key)?.push(element)) index.set(key, [element]);
  }
}

export function claim(context: RenderContext, id: string, scope: Scope, kind: Kind) {
  if (!released.size) return undefined;
  indexQueue();
  const candidates = index.get(instanceKey(id, scope)) ?? [];
  while (candidates.length) {
    const element = candidates.pop()!;
    if (element.context !== context || element.kind !== kind) continue;
    if (!isReleased(element)) continue;
    // Its old parent may be claimed later, and must then find that it lacks a child.
    if (!released.delete(element))
      element.parentElement?.closest<ChildElement>('[data-a2ui-id]')?.requestUpdate();
    return element;
  }
  return undefined;
}

export function removeUnclaimed(): void {
  for (const element of released) element.remove();
  released.clear();
  index.clear();
  queue.length = 0;
  indexed = 0;
}
