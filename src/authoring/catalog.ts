import type {Catalog, ComponentType, FunctionDefinition} from '../catalog/catalog.js';
import {EXTENDED_ID} from '../catalog/default.js';
import type {LazyImplementation} from '../elements/custom/implementation.js';
import {isImplementation} from './component.js';

export interface CatalogOptions {
  /** What agents send as `catalogId`. It is a name, and never fetched. By default, that of `extends`. */
  id?: string;
  /** Guidance for the model. */
  description?: string;
  extends?: Catalog;
  /** Keeps only these components and functions of the catalog that it extends. */
  only?: string[];
  /** Leaves these out of the catalog that it extends. */
  without?: string[];
  /** One with the name of an inherited one overrides it. */
  components?: ComponentType[];
  functions?: FunctionDefinition[];
  /** By name: another way to show a component, which keeps its schema and traits. */
  replace?: Record<string, LazyImplementation>;
}

function replaceIn(components: Map<string, ComponentType>, name: string, implementation: object) {
  if (!components.has(name))
    throw new TypeError(`The catalog has no component "${name}" to replace.`);
  if (!isImplementation(implementation))
    throw new TypeError(`The replacement of ${name} needs one of render, mount, element and load.`);
  // An alias, such as Heading for Text, goes with the component that it stands for.
  for (const [key, type] of components)
    if (key === name || type.name === name)
      components.set(key, {...type, implementation, needs: undefined});
}

export function defineCatalog(options: CatalogOptions): Catalog {
  const {extends: base, id = base?.id, only, without = [], replace = {}} = options;
  if (id === undefined) throw new TypeError('A catalog needs an "id", or one that it extends.');
  const stray = [...(only ?? []), ...without].find(
    (name) => !base?.components.has(name) && !base?.functions.has(name),
  );
  if (stray) throw new TypeError(`The catalog that ${id} extends has no "${stray}".`);

  const merge = <Type>(
    inherited: ReadonlyMap<string, Type> = new Map(),
    own: (Type & {name: string; alias?: string})[] = [],
  ) =>
    new Map([
      ...[...inherited].filter(
        ([name]) => (only?.includes(name) ?? true) && !without.includes(name),
      ),
      ...own.map((type): [string, Type] => [type.alias ?? type.name, type]),
    ]);
  const components = merge(base?.components, options.components);
  for (const [name, way] of Object.entries(replace)) replaceIn(components, name, way);
  const isConstrained = [...components.values()].some(
    (type) => type.allowedParents ?? type.allowedChildren,
  );
  return {
    id,
    description: options.description ?? (options.id ? undefined : base?.description),
    components,
    functions: merge(base?.functions, options.functions),
    isBasic: base?.isBasic,
    isExtended: base?.isExtended || base?.id === EXTENDED_ID,
    isConstrained,
  };
}
