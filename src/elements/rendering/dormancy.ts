import type {SignalElement} from './signal-element.js';

// Whenever a shadow root adopts a style sheet, Chromium visits every root that has one, so a long
// list would cost its length squared. Items far down a list therefore stay dormant: they are in
// the DOM, for find-in-page and screen readers, but adopt their styles when they near the viewport.

/** The items before this position fill a first screen, and are never dormant. */
const EAGER_ITEMS = 40;
/** Short lists inside each other add up too. Once a batch has this many elements, each further item starts its own. */
const FULL_BATCH = 600;
const EVENT = 'contentvisibilityautostatechange';

/** Elements that were made together, and so are styled and laid out together. */
export interface Batch {
  size: number;
}

/** Items inside it that are dormant on their own stay so. */
export function wake(root: Element): void {
  root.removeAttribute('data-dormant');
  (root as Partial<SignalElement>).wake?.();
  for (const child of root.children) if (!child.hasAttribute('data-dormant')) wake(child);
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
export function sleepIfFar(item: SignalElement, container: SignalElement, position = 0): void {
  const isFar = position >= EAGER_ITEMS || (item.batch?.size ?? 0) > FULL_BATCH;
  if (!isFar || !('ContentVisibilityAutoStateChangeEvent' in window)) return;
  item.batch = {size: 0};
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
