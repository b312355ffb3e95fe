import type {SignalElement} from './signal-element.js';

// Whenever a shadow root adopts a style sheet, Chromium visits every root that has one, so a long
// list would cost its length squared. Items far down a list therefore stay dormant: they are in
// the DOM, for find-in-page and screen readers, but adopt their styles when they near the viewport.

/** The items before this position fill a first screen, and are never dormant. */
const EAGER_ITEMS = 40;
const EVENT = 'contentvisibilityautostatechange';

export function wake(root: Element): void {
  for (const element of [root, ...root.querySelectorAll('*')]) {
    element.removeAttribute('data-dormant');
    (element as Partial<SignalElement>).wake?.();
  }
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

function wakeAll(): void {
  for (const reference of references) {
    const container = reference.deref();
    if (container) wake(container);
  }
}

/** Call it before the item first renders. */
export function sleepIfFar(item: SignalElement, container: SignalElement, position: number): void {
  if (position < EAGER_ITEMS || !('ContentVisibilityAutoStateChangeEvent' in window)) return;
  item.isDormant = true;
  item.toggleAttribute('data-dormant', true);
  item.addEventListener(EVENT, onStateChange);
  if (containers.has(container)) return;
  for (const reference of references) if (!reference.deref()) references.delete(reference);
  containers.add(container);
  references.add(new WeakRef(container));
  addEventListener('beforeprint', wakeAll);
}
