// Labels have a size in pixels and nodes a place in percent, so only the laid-out picture tells what overlaps.

const SIDES = ['below', 'above', 'right', 'left'] as const;
const GAP = 2;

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

/** Gives each node's label a free side. A label with no room shows only when its node is pointed at. */
export function declutter(frame: Element): void {
  const measured = (selector: string) =>
    [...frame.querySelectorAll(selector)].map(
      (each) => [each, each.getBoundingClientRect()] as const,
    );
  const bounds = frame.getBoundingClientRect();
  const dots = measured('.a2ui-node').map(([, box]) => box);
  const [names, edgeLabels] = [measured('.a2ui-node > *'), measured('text')];
  const taken = [...dots];
  const claim = (box: DOMRect) =>
    holds(bounds, box) && !taken.some((each) => overlap(each, box)) && !!taken.push(box);

  for (const [index, [name, box]] of names.entries()) {
    const side = SIDES.find((each) => claim(placeBeside(dots[index]!, box, each)));
    name.setAttribute('data-side', side ?? 'none');
  }
  for (const [label, box] of edgeLabels)
    label.toggleAttribute('data-crowded', box.width > 0 && !claim(box));
}
