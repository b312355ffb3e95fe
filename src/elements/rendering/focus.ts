export function focusedElement(): HTMLElement | undefined {
  let active = document.activeElement;
  while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
  return active instanceof HTMLElement && active !== document.body ? active : undefined;
}

/** The tab stops inside an element, in order, through shadow roots and slots. */
export function tabStops(element: Element): HTMLElement[] {
  const inside =
    element instanceof HTMLSlotElement
      ? element.assignedElements()
      : [...(element.shadowRoot ?? element).children];
  const isStop =
    element instanceof HTMLElement &&
    element.tabIndex >= 0 &&
    !element.matches(':disabled') &&
    element.checkVisibility();
  return [...(isStop ? [element] : []), ...inside.flatMap(tabStops)];
}
