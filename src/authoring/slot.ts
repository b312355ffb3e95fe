// A server has no `HTMLElement` to extend.
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

/**
 * Shows the node of a child property from a framework's template.
 *
 * @tag a2ui-slot
 */
export class A2uiSlot extends Base {
  /** A child property of a custom component. */
  get node(): Node | undefined {
    return this.firstChild ?? undefined;
  }

  set node(node: Node | undefined) {
    this.style.display = 'contents';
    if (node !== this.firstChild) this.replaceChildren(...(node ? [node] : []));
  }
}

/** @internal */
export function defineSlot(): void {
  if (typeof document === 'undefined' || customElements.get('a2ui-slot')) return;
  customElements.define('a2ui-slot', A2uiSlot);
}

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-slot': A2uiSlot;
  }
}
