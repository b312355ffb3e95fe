import type {Catalog, ComponentType, FunctionDefinition} from '../catalog/catalog.js';

export interface CatalogOptions {
  /** What agents send as `catalogId`. It is a name, and never fetched. */
  id: string;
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
}

export function defineCatalog(options: CatalogOptions): Catalog {
  const {id, description, extends: base, only, without = []} = options;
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
  const isConstrained = [...components.values()].some(
    (type) => type.allowedParents ?? type.allowedChildren,
  );
  return {
    id,
    description,
    components,
    functions: merge(base?.functions, options.functions),
    isBasic: base?.isBasic,
    isConstrained,
  };
}
