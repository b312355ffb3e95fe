import {basicElements} from './basic/index.js';
import type {ComponentElement} from './component-element.js';
import {PlaceholderElement} from './placeholder.js';
import type {Kind} from './rendering/context.js';

export const tagFor = (name: string) => `a2ui${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** If something else has the tag, the class takes a numbered one: we make elements by class. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (customElements.getName(element)) return;
  let free = tag;
  for (let copy = 2; customElements.get(free); copy++) free = `${tag}-${copy}`;
  customElements.define(free, element);
}

export function defineComponentElements(): void {
  define('a2ui-placeholder', PlaceholderElement);
  for (const [name, element] of basicElements) define(tagFor(name), element);
}

export function createElementFor(kind: Kind): ComponentElement {
  const element = typeof kind === 'string' ? undefined : basicElements.get(kind.name);
  return new (element ?? PlaceholderElement)();
}
