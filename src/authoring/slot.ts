/** `<a2ui-slot>`: shows the node of a child property from a framework's template. */
export interface A2uiSlot extends HTMLElement {
  /** A child property of a custom component. */
  node: Node | undefined;
}

/** The class is made here, because a server has no `HTMLElement` to extend. */
export function defineSlot(): void {
  if (typeof document === 'undefined' || customElements.get('a2ui-slot')) return;
  class Slot extends HTMLElement implements A2uiSlot {
    get node(): Node | undefined {
      return this.firstChild ?? undefined;
    }

    set node(node: Node | undefined) {
      this.style.display = 'contents';
      if (node !== this.firstChild) this.replaceChildren(...(node ? [node] : []));
    }
  }
  customElements.define('a2ui-slot', Slot);
}

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-slot': A2uiSlot;
  }
}
