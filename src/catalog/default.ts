import type {OnDemand} from '../common/on-demand.js';
import slider, {extendedSlider} from '../components/basic/slider/definition.js';
import type {Catalog} from './catalog.js';
import {extendedFunctions} from './extended/functions.js';

export const EXTENDED_ID = 'urn:a2ui-elements:extended';

export type Extension = OnDemand<{extendedCatalog: Catalog}>;

/** The basic components that have more properties in the extended catalog. They need no download. */
const EXTENDED_FORMS = new Map<unknown, unknown>([[slider, extendedSlider]]);

/** Lists only the names that it was made with, which are the ones that errors suggest. */
class Extensible<Type> extends Map<string, Type> {
  readonly #findOther: (name: string) => Type | undefined;

  constructor(listed: ReadonlyMap<string, Type>, findOther: (name: string) => Type | undefined) {
    super(listed);
    this.#findOther = findOther;
  }

  override get(name: string): Type | undefined {
    const listed = super.get(name);
    return (EXTENDED_FORMS.get(listed) as Type | undefined) ?? listed ?? this.#findOther(name);
  }
}

type WithExtension = Catalog & {extension?: Extension};

/** A catalog that also knows the extended components, once they have loaded. A few of their functions need no download. */
export const withExtension = (catalog: Catalog, extension: Extension): WithExtension => ({
  ...catalog,
  extension,
  components: new Extensible(catalog.components, (name) =>
    extension.module.peek()?.extendedCatalog.components.get(name),
  ),
  functions: new Extensible(
    catalog.functions,
    (name) =>
      extendedFunctions.find((each) => each.name === name) ??
      extension.module.peek()?.extendedCatalog.functions.get(name),
  ),
});

export const extensionOf = (catalogs: readonly WithExtension[]) =>
  catalogs.find(({extension}) => extension)?.extension;

const withHostData = new WeakMap<Catalog, boolean>();

/** Whether it has a query or a mutation. It is asked for each call in a message. */
export function hasHostData(catalog: Catalog): boolean {
  if (!withHostData.has(catalog))
    withHostData.set(
      catalog,
      [...catalog.functions.values()].some(({kind}) => kind),
    );
  return withHostData.get(catalog)!;
}

/** Whether formulas may be used with it, though they may have yet to load. */
export const hasFormulas = (catalog: WithExtension) =>
  !!(catalog.extension ?? catalog.functions.get('formula')?.engine);
