const ancestorsOf = (element: Element | undefined): Element[] =>
  element
    ? [element, ...ancestorsOf(element.parentElement ?? (element.getRootNode() as ShadowRoot).host)]
    : [];

/** Follows whether an element is inside one of the class `dark`, through shadow roots. */
export class DarkClass {
  isDark = false;
  #observer: MutationObserver | undefined;

  follow(element: Element, onChange: () => void): void {
    this.stop();
    const ancestors = ancestorsOf(element);
    const look = () => ancestors.some(({classList}) => classList.contains('dark'));
    this.isDark = look();
    this.#observer = new MutationObserver(() => this.isDark === look() || onChange());
    for (const each of ancestors) this.#observer.observe(each, {attributeFilter: ['class']});
  }

  stop(): void {
    this.#observer?.disconnect();
  }
}
