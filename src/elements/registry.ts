import {OnDemand} from '../common/on-demand.js';
import {basicElements, type ElementClass} from './basic/index.js';
import {PlaceholderElement} from './placeholder.js';
import {nameOf, type Kind} from './rendering/context.js';

const tagFor = (name: string) => `a2ui${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** If something else has the tag, the class takes a numbered one: we make elements by class. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (customElements.getName(element)) return;
  let free = tag;
  for (let copy = 2; customElements.get(free); copy++) free = `${tag}-${copy}`;
  customElements.define(free, element);
}

const defined = new Map<Kind, ElementClass>();

/** Reactive: undefined while the class loads, null if that failed. Defines it on first use. */
export function classFor(kind: Kind): ElementClass | null | undefined {
  const known = defined.get(kind);
  if (known) return known;
  const name = nameOf(kind) ?? 'Placeholder';
  const source = basicElements.get(name) ?? PlaceholderElement;
  const module = source instanceof OnDemand ? source.get() : {[name]: source};
  const element = module && module[name];
  if (element) {
    define(tagFor(name), element);
    defined.set(kind, element);
  }
  return element;
}
