import {ComponentElement} from './component-element.js';
import {setAttribute} from './rendering/attributes.js';

const prototypes = new Map<string, Element>();

/** Clones of one prototype share their attribute storage. */
function createBox(tag: string, part: string, classes: string): Element {
  const key = `${tag} ${part} ${classes}`;
  let prototype = prototypes.get(key);
  if (!prototype) {
    prototypes.set(key, (prototype = document.createElement(tag)));
    prototype.setAttribute('part', part);
    prototype.className = classes;
    if (tag === 'button') prototype.append(document.createElement('slot'));
  }
  return prototype.cloneNode(true) as Element;
}

/**
 * A component whose shadow root is one box, kept up by hand. These are the components that a page
 * has thousands of, where a template's parts and markers would cost more than the content.
 */
export abstract class BoxElement<Props extends object> extends ComponentElement<Props> {
  #box: Element | undefined;
  #tag = '';
  #classes = '';
  #isMarked = false;

  protected override get hasTemplate() {
    return false;
  }

  /** The box, with the theme's classes for `keys`. A change of tag replaces it. */
  protected box(tag: string, part: string, keys: string): HTMLElement {
    const classes = this.classes(keys);
    if (tag !== this.#tag) {
      this.#box?.remove();
      this.#box = this.renderRoot.appendChild(createBox(tag, part, classes));
    } else if (classes !== this.#classes) {
      setAttribute(this.#box!, 'class', classes);
      setAttribute(this.#box!, 'part', part);
    }
    this.#tag = tag;
    this.#classes = classes;
    return this.#box as HTMLElement;
  }

  /** Sets attributes on the box. While none is or was set, that costs no DOM call. */
  protected mark(attributes: Record<string, string | boolean | undefined>): void {
    const isMarked = Object.values(attributes).some(Boolean);
    if (!isMarked && !this.#isMarked) return;
    this.#isMarked = isMarked;
    for (const name in attributes) setAttribute(this.#box!, name, attributes[name]);
  }
}
