// Whenever a shadow root adopts a style sheet, Chromium visits every root that has one, so a long
// list would cost its length squared. Items far down a list therefore stay dormant: they are in
// the DOM, for find-in-page and screen readers, but adopt their styles when they near the viewport.

/**
 * From this many items on, the browser skips the layout of those out of view, and further ones start
 * dormant. A shorter list is laid out whole, so that screenshots of it and jumps in it are exact.
 */
export const LONG_LIST = 100;
const EVENT = 'contentvisibilityautostatechange';

/** An element that can put off adopting its styles. */
export interface Sleeper extends HTMLElement {
  isDormant: boolean;
  sleep(): void;
  wake(): void;
}

/** Takes the styles from what the browser skips, until `wake`. */
export function sleep(root: Element): void {
  for (const each of [root, ...root.querySelectorAll('*')])
    if ('isDormant' in each) (each as Sleeper).sleep();
}

/** Items inside it that are dormant on their own stay so. */
export function wake(root: Element): void {
  root.removeAttribute('data-dormant');
  (root as Partial<Sleeper>).wake?.();
  for (const child of root.children) if (!child.hasAttribute('data-dormant')) wake(child);
}

/** For an item that may have moved up its list. */
export function wakeIfNear(item: Element, position: number): void {
  if (position < LONG_LIST && item.hasAttribute('data-dormant')) wake(item);
}

function onStateChange(this: Element, event: Event): void {
  const {skipped, target} = event as ContentVisibilityAutoStateChangeEvent;
  if (skipped || target !== this) return;
  this.removeEventListener(EVENT, onStateChange);
  wake(this);
}

/** The containers that hold dormant items. Weak, since they may be removed at any time. */
const containers = new WeakSet<Element>();
const references = new Set<WeakRef<Element>>();
const collected = new FinalizationRegistry<WeakRef<Element>>((each) => references.delete(each));

function wakeAll(): void {
  for (const reference of references)
    for (const item of reference.deref()?.querySelectorAll('[data-dormant]') ?? []) wake(item);
}

/** Call it before the item first renders. */
export function sleepIfFar(item: Sleeper, container: Element, position: number): void {
  if (position < LONG_LIST || !('ContentVisibilityAutoStateChangeEvent' in window)) return;
  item.isDormant = true;
  item.toggleAttribute('data-dormant', true);
  item.addEventListener(EVENT, onStateChange);
  if (containers.has(container)) return;
  containers.add(container);
  const reference = new WeakRef(container);
  references.add(reference);
  collected.register(container, reference);
  addEventListener('beforeprint', wakeAll);
}
