import type {ComponentType} from '../catalog/catalog.js';
import {kebabCase} from '../common/names.js';
import {OnDemand} from '../common/on-demand.js';
import type {Work} from '../common/work.js';
import type {ComponentElement} from './component-element.js';
import {elementFor} from './custom/custom-element.js';
import type {LazyImplementation} from './custom/implementation.js';
import {PlaceholderElement} from './placeholder.js';
import {typeOf, type Kind} from './rendering/context.js';

type ElementClass = new () => ComponentElement;

const basicElements = import.meta.glob<ElementClass>('../components/basic/*/element.ts', {
  eager: true,
  import: 'default',
});

const tagFor = (name: string) => `a2ui-${kebabCase(name).replace(/[^\w-]/g, '_')}`;

const defined = new WeakSet<CustomElementConstructor>();

/** If something else has the tag, the class takes a numbered one: we make elements by class. */
export function define(tag: string, element: CustomElementConstructor): void {
  defined.add(element);
  let free = tag;
  for (let copy = 2; customElements.get(free); copy++) free = `${tag}-${copy}`;
  customElements.define(free, element);
}

type Source = ElementClass | OnDemand<ElementClass> | null;

/** Weak for the types, which an app may define anew on each mount. */
const sources = new WeakMap<ComponentType, Source>();

function sourceOf(type: ComponentType): Source {
  const given = type.implementation as LazyImplementation | undefined;
  if (!given) {
    const path = `../components/basic/${kebabCase(type.name)}/element.ts`;
    return type.builtIn === 'basic' ? basicElements[path]! : null;
  }
  if (!('load' in given)) return elementFor(type, given);
  return new OnDemand(async () => {
    const loaded = await given.load();
    return elementFor(type, 'default' in loaded ? loaded.default : loaded);
  });
}

/** Reactive: undefined while the class loads, null if there is none to be had. Defines it on first use. */
export function classFor(kind: Kind, work: Work): ElementClass | null | undefined {
  const type = typeOf(kind);
  if (type && !sources.has(type)) sources.set(type, sourceOf(type));
  const source = type ? sources.get(type) : PlaceholderElement;
  const element = source instanceof OnDemand ? work.need(source) : source;
  if (element && !defined.has(element)) define(tagFor(type?.name ?? 'Placeholder'), element);
  return element;
}
