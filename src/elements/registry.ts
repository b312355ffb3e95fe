import {OnDemand} from '../common/on-demand.js';
import type {Work} from '../common/work.js';
import {basicElements, type ElementClass} from './basic/index.js';
import {ComponentElement} from './component-element.js';
import {PlaceholderElement} from './placeholder.js';
import {nameOf, type Kind} from './rendering/context.js';

const tagFor = (name: string) =>
  `a2ui-${name
    .replace(/(?<=.)[A-Z]/g, '-$&')
    .toLowerCase()
    .replace(/[^\w-]/g, '_')}`;

const defined = new WeakSet<CustomElementConstructor>();

/** If something else has the tag, the class takes a numbered one: we make elements by class. */
export function define(tag: string, element: CustomElementConstructor): void {
  defined.add(element);
  let free = tag;
  for (let copy = 2; customElements.get(free); copy++) free = `${tag}-${copy}`;
  customElements.define(free, element);
}

/** How a component of the host's own gets its class, on our base class. */
export type ElementMaker =
  | {make(base: typeof ComponentElement): ElementClass}
  | {load(base: typeof ComponentElement): Promise<ElementClass>};

type Source = ElementClass | OnDemand<ElementClass>;

/** Weak for the types, which an app may define anew on each mount. */
const ownSources = new WeakMap<object, Source>();

function ownSource(kind: Kind): Source | undefined {
  if (typeof kind === 'string' || !kind.loadElement) return undefined;
  if (!ownSources.has(kind)) {
    const maker = kind.loadElement as ElementMaker;
    ownSources.set(
      kind,
      'make' in maker
        ? maker.make(ComponentElement)
        : new OnDemand(() => maker.load(ComponentElement)),
    );
  }
  return ownSources.get(kind);
}

/** Reactive: undefined while the class loads, null if that failed. Defines it on first use. */
export function classFor(kind: Kind, work: Work): ElementClass | null | undefined {
  const name = nameOf(kind) ?? 'Placeholder';
  const source = ownSource(kind) ?? basicElements.get(name) ?? PlaceholderElement;
  const element = source instanceof OnDemand ? work.need(source) : source;
  if (element && !defined.has(element)) define(tagFor(name), element);
  return element;
}
