// For each frame, the browser goes through all children of a box, even those that it skips. So the
// children of a very long Row or Column are slotted in pages, which it can skip as a whole.
import {setAttribute} from './attributes.js';

export const PAGE_LENGTH = 1000;

/** The name of the slot for the child at this position. */
export const pageAt = (position: number) =>
  position < PAGE_LENGTH ? '' : `page-${Math.floor(position / PAGE_LENGTH)}`;

/** Gives a box the slots for this many children, each with these attributes. */
export function showPages(
  box: Element,
  length: number,
  attributes: Record<string, string | boolean>,
): void {
  const count = Math.ceil(length / PAGE_LENGTH);
  while (box.children.length > count) box.lastElementChild!.remove();
  while (box.children.length < count) box.append(document.createElement('slot'));
  for (const [index, page] of box.querySelectorAll('slot').entries()) {
    const start = index * PAGE_LENGTH;
    setAttribute(page, 'name', pageAt(start));
    for (const name in attributes) setAttribute(page, name, attributes[name]);
    page.style.setProperty('--_children', String(Math.min(PAGE_LENGTH, length - start)));
  }
}
