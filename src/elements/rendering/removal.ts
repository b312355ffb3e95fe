// Taking an element out of the page costs a callback for each one inside it. So a large part is
// hidden at once, and taken apart over the next tasks.
import type {Work} from '../../common/work.js';

/** This many elements are removed in one task. */
const PORTION = 4000;
/** Up to this many go at once, so that only a page of rare size ever holds hidden leftovers. */
const AT_ONCE = 2 * PORTION;

let unfinished = 0;

/** Whether it is in a part that is being taken apart. */
export const isLeaving = (element: Element) =>
  unfinished > 0 && !!element.closest('[data-leaving]');

/** How many elements it consists of. The count stops at `most`. */
function sizeOf(element: Element, most: number): number {
  let size = 1;
  for (
    let child = element.firstElementChild;
    child && size < most;
    child = child.nextElementSibling
  )
    size += sizeOf(child, most - size);
  return size;
}

/** Removes the elements, and gives the size of each piece when it has gone. */
function* takeApart(elements: Element[]): Generator<number, void> {
  for (const element of elements) {
    const size = sizeOf(element, PORTION);
    if (size >= PORTION) yield* takeApart([...element.children]);
    element.remove();
    yield size;
  }
}

function removePortion(pieces: Generator<number, void>, work: Work): void {
  for (let removed = 0; removed < PORTION;) {
    const size = pieces.next().value;
    if (!size) return void unfinished--;
    removed += size;
  }
  work.inNextTask(() => removePortion(pieces, work));
}

export function discard(elements: Element[], work: Work): void {
  let size = 0;
  for (const element of elements) if (size < AT_ONCE) size += sizeOf(element, AT_ONCE - size);
  if (size < AT_ONCE) return elements.forEach((element) => element.remove());
  for (const element of elements) {
    element.toggleAttribute('hidden', true);
    element.toggleAttribute('data-leaving', true);
  }
  unfinished++;
  work.inNextTask(() => removePortion(takeApart(elements), work));
}
