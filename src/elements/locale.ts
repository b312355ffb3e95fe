/** The nearest `lang` above an element, through shadow roots, if it is a usable locale. */
function localeOf(element: Element): string | undefined {
  const lang = element.closest('[lang]')?.getAttribute('lang');
  if (typeof lang !== 'string') {
    const root = element.getRootNode();
    return root instanceof ShadowRoot ? localeOf(root.host) : undefined;
  }
  try {
    return Intl.getCanonicalLocales(lang.replace('_', '-'))[0];
  } catch {
    return undefined;
  }
}

const followers = new Map<Element, (locale: string | undefined) => void>();
let observer: MutationObserver | undefined;

/** Tells the element's locale now, and whenever a `lang` attribute changes. */
export function followLocale(element: Element, onLocale: (locale: string | undefined) => void) {
  followers.set(element, onLocale);
  observer ??= new MutationObserver(() => followers.forEach((tell, each) => tell(localeOf(each))));
  for (let node: Node | undefined = element; node; node = (node as ShadowRoot).host) {
    node = node.getRootNode();
    observer.observe(node, {subtree: true, attributeFilter: ['lang']});
  }
  onLocale(localeOf(element));
}

export function unfollowLocale(element: Element): void {
  followers.delete(element);
  if (!followers.size) observer?.disconnect();
}
