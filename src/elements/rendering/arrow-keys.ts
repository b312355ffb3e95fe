/** The position that a key leads to in a row or column of `count` items, which wraps. */
export function positionAfter(event: KeyboardEvent, from: number, count: number, isColumn = false) {
  const step = (event.currentTarget as Element).matches(':dir(rtl)') ? -1 : 1;
  const arrows = isColumn
    ? {ArrowDown: from + 1, ArrowUp: from - 1}
    : {ArrowRight: from + step, ArrowLeft: from - step};
  const target = ({...arrows, Home: 0, End: -1} as Record<string, number | undefined>)[event.key];
  if (target === undefined || event.altKey || event.metaKey) return undefined;
  event.preventDefault();
  return (target + count) % count;
}
