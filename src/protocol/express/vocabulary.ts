import type {Catalog, ComponentType, FunctionType} from '../../catalog/catalog.js';
import {CodedError, quote} from '../../common/errors.js';
import {nearest} from '../../common/names.js';
import {findCatalog} from '../catalogs.js';
import {idIn} from '../export/catalog-id.js';
import {invalid} from './arguments.js';
import {
  componentSignature,
  functionSignature,
  textOf,
  type ExpressVersion,
  type Signature,
} from './signatures.js';

export interface Entry {
  signature: Signature;
  /** Set where the surface's own does not tell. */
  catalogId: string | undefined;
}

/** The components and functions that one surface may name. */
export class Vocabulary {
  /** The surface's own catalog. With several on offer and none chosen, a v1.0 surface has none. */
  readonly catalogId: string | undefined;
  readonly #all: readonly Catalog[];
  readonly #usual: readonly Catalog[];
  readonly version: ExpressVersion;

  constructor(catalogs: readonly Catalog[], chosenId: string | undefined, version: ExpressVersion) {
    const chosen = chosenId === undefined ? undefined : findCatalog(chosenId, catalogs);
    const only = catalogs.length === 1 || version !== '1.0' ? catalogs[0] : undefined;
    this.version = version;
    this.catalogId = chosenId ?? (only && idIn(version, only));
    this.#all = catalogs;
    this.#usual = (chosen ?? only) ? [(chosen ?? only)!] : catalogs;
  }

  isFunction(name: string): boolean {
    const has = (group: 'components' | 'functions') =>
      this.#all.some((each) => each[group].get(name));
    return !has('components') && (has('functions') || !/^\p{Lu}/u.test(name));
  }

  component(name: string, catalogId?: string): Entry {
    const [type, id] = this.#find('components', name, catalogId);
    return {
      signature: componentSignature(name, type as ComponentType, this.version),
      catalogId: id,
    };
  }

  /** Whether that component is a text, which may show while it is being written. */
  isText(name: string): boolean {
    return this.#usual.some((each) => each.components.get(name)?.traits?.text);
  }

  /** For an error: the signature of a component, if the name tells which. */
  signatureText(name: string): string | undefined {
    const type = this.#usual.map((each) => each.components.get(name)).find(Boolean);
    return type && textOf(componentSignature(name, type, this.version));
  }

  function(name: string, catalogId?: string): Entry {
    const [type, id] = this.#find('functions', name, catalogId);
    return {signature: functionSignature(name, type as FunctionType, this.version), catalogId: id};
  }

  #find(group: 'components' | 'functions', name: string, catalogId: string | undefined) {
    const named = catalogId === undefined ? undefined : findCatalog(catalogId, this.#all);
    if (catalogId !== undefined && !named)
      throw invalid(`The catalog ${quote(catalogId)} is unknown.`);
    const catalogs = named ? [named] : this.#usual;
    const holders = catalogs.filter((each) => each[group].get(name));
    // A catalog that extends another has the very same definitions.
    const schemas = holders.map((each) => {
      const type = each[group].get(name)!;
      return 'props' in type ? type.props : type.args;
    });
    if (new Set(schemas).size > 1)
      throw invalid(
        `${name} is in several catalogs. Add catalogId= with one of ${holders.map(({id}) => id).join(', ')}.`,
      );
    const [holder] = holders;
    if (holder) {
      const id = catalogId ?? (this.catalogId === undefined ? holder.id : undefined);
      return [holder[group].get(name), id] as const;
    }
    const known = catalogs.flatMap((each) => [...each[group].keys()]);
    const details = {expected: `one of ${known.join(', ')}`, suggestion: nearest(name, known)};
    throw group === 'components'
      ? new CodedError('UNKNOWN_COMPONENT_TYPE', `There is no component ${quote(name)}.`, details)
      : new CodedError('VALIDATION_FAILED', `There is no function ${quote(name)}.`, details);
  }
}
