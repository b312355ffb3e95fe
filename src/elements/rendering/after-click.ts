/** Runs a step now, or after the click that is under way: a change of layout would move its target from under the pointer. */
export function afterClick(step: () => void): void {
  if (!document.documentElement.matches(':active')) return step();
  document.addEventListener('pointerup', () => setTimeout(step), {once: true, capture: true});
}
