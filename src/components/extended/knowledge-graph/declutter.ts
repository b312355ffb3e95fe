// Labels have a size in pixels and nodes a place in percent, so only the laid-out picture tells what overlaps.

const SIDES = ['below', 'above', 'right', 'left'] as const;
const GAP = 2;
/** How far the middle of an arrowhead is from the end of its line, and how wide it is. */
const ARROW = {offset: 15, size: 8};

const overlap = (a: DOMRect, b: DOMRect) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const holds = (outer: DOMRect, inner: DOMRect) =>
  inner.left >= outer.left &&
  inner.right <= outer.right &&
  inner.top >= outer.top &&
  inner.bottom <= outer.bottom;

function placeBeside(
  dot: DOMRect,
  {width, height}: DOMRect,
  side: (typeof SIDES)[number],
): DOMRect {
  const [x, y] = [dot.x + (dot.width - width) / 2, dot.y + (dot.height - height) / 2];
  if (side === 'below') return new DOMRect(x, dot.bottom + GAP, width, height);
  if (side === 'above') return new DOMRect(x, dot.top - GAP - height, width, height);
  return new DOMRect(side === 'right' ? dot.right + GAP : dot.left - GAP - width, y, width, height);
}

function arrowheadOf(line: SVGLineElement): DOMRect {
  const {x1, y1, x2, y2} = line;
  const angle = Math.atan2(
    y2.baseVal.value - y1.baseVal.value,
    x2.baseVal.value - x1.baseVal.value,
  );
  const {x, y} = new DOMPoint(
    x2.baseVal.value - Math.cos(angle) * ARROW.offset,
    y2.baseVal.value - Math.sin(angle) * ARROW.offset,
  ).matrixTransform(line.getScreenCTM() ?? undefined);
  return new DOMRect(x - ARROW.size / 2, y - ARROW.size / 2, ARROW.size, ARROW.size);
}

/** Gives each node's label a free side, if it can one with no arrowhead. A label with no room shows only when its node is pointed at. */
export function declutter(frame: Element): void {
  const measured = (selector: string) =>
    [...frame.querySelectorAll(selector)].map(
      (each) => [each, each.getBoundingClientRect()] as const,
    );
  const bounds = frame.getBoundingClientRect();
  const dots = measured('.a2ui-node').map(([, box]) => box);
  const [names, edgeLabels] = [measured('.a2ui-node > *'), measured('text')];
  const arrowheads = [...frame.querySelectorAll<SVGLineElement>('line[marker-end]')].map(
    arrowheadOf,
  );
  const taken = [...dots];
  const claim = (box: DOMRect) =>
    holds(bounds, box) && !taken.some((each) => overlap(each, box)) && !!taken.push(box);

  for (const [index, [name, box]] of names.entries()) {
    const at = (side: (typeof SIDES)[number]) => placeBeside(dots[index]!, box, side);
    const clear = SIDES.filter((each) => !arrowheads.some((head) => overlap(head, at(each))));
    const side = [...clear, ...SIDES].find((each) => claim(at(each)));
    name.setAttribute('data-side', side ?? 'none');
  }
  for (const [label, box] of edgeLabels)
    label.toggleAttribute('data-crowded', box.width > 0 && !claim(box));
}
