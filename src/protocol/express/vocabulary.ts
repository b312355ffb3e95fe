import type {Catalog, ComponentType, FunctionType} from '../../catalog/catalog.js';
import {extensionOf, hasFormulas} from '../../catalog/default.js';
import {FORMULA_NAMES} from '../../catalog/extended/formula-names.js';
import {CodedError, notLoaded, quote} from '../../common/errors.js';
import {nearest} from '../../common/names.js';
import {findCatalog} from '../catalogs.js';
import {idIn} from '../export/catalog-id.js';
import {invalid} from './arguments.js';
import {
  builtIn,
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

const OTHER_NAMES = new Map(
  Object.entries({avg: 'average', mean: 'average', pow: 'power', mod: 'modulo', ceiling: 'ceil'}),
);
const BASIC_AND_PURE =
  /^(format(String|Number|Currency|Date)|pluralize|required|regex|length|numeric|email|and|or|not)$/;

/** The components and functions that one surface may name. */
export class Vocabulary {
  /** The surface's own catalog. With several on offer and none chosen, a v1.0 surface has none. */
  readonly catalogId: string | undefined;
  readonly #all: readonly Catalog[];
  readonly #usual: readonly Catalog[];
  readonly version: ExpressVersion;
  /** Its catalog has formulas, though they may have yet to load. */
  readonly offersFormulas: boolean;
  readonly hasFormulas: boolean;
  /** The host has named a catalog with formulas, and not left it to the default. */
  readonly choseFormulas: boolean;

  constructor(catalogs: readonly Catalog[], chosenId: string | undefined, version: ExpressVersion) {
    const chosen = chosenId === undefined ? undefined : findCatalog(chosenId, catalogs);
    const only = catalogs.length === 1 || version !== '1.0' ? catalogs[0] : undefined;
    this.version = version;
    this.catalogId = chosenId ?? (only && idIn(version, only));
    this.#all = catalogs;
    this.#usual = (chosen ?? only) ? [(chosen ?? only)!] : catalogs;
    this.offersFormulas = this.#usual.some(hasFormulas);
    this.hasFormulas = !!this.#typeOf('formula')?.engine;
    this.choseFormulas = this.hasFormulas && !extensionOf(this.#usual);
  }

  #typeOf(name: string): FunctionType | undefined {
    return this.#usual.map((each) => each.functions.get(name)).find(Boolean);
  }

  get #functionNames(): string[] {
    const listed = this.#usual.flatMap((each) => [...each.functions.keys()]);
    return [...new Set([...listed, ...(this.hasFormulas ? FORMULA_NAMES : [])])];
  }

  hasFunction(name: string): boolean {
    return !!this.#typeOf(name) || (name === '@index' && this.hasFormulas);
  }

  /** The function that a name in another case, or from another language, stands for. */
  functionMeant(name: string): string {
    if (this.#typeOf(name) || this.#all.some((each) => each.components.get(name))) return name;
    const lower = OTHER_NAMES.get(name.toLowerCase()) ?? name.toLowerCase();
    return this.#functionNames.find((each) => each.toLowerCase() === lower) ?? name;
  }

  isComponent(name: string): boolean {
    return !/^(Event|_template)$/.test(name) && !this.isFunction(name);
  }

  /** False for a component, a template and a step of an action. */
  givesValue(name: string): boolean {
    const type = this.#typeOf(name);
    const isStep = type?.requiresUserActivation || type?.returnType === 'void';
    return this.isFunction(name) && name !== '_template' && !isStep;
  }

  givesNumber(name: string): boolean {
    return name === 'add' || this.#typeOf(name)?.returnType === 'number';
  }

  /** It is one of ours, and reads nothing but its arguments and the clock. */
  isPure(name: string): boolean {
    const type = this.#typeOf(name);
    if (!type) return false;
    return FORMULA_NAMES.has(name)
      ? !!type.engine && !/^(formula|result|errorMessage)$/.test(name)
      : !!type.compares || BASIC_AND_PURE.test(name);
  }

  /** Whether the function of that name is the formula language's own. */
  hasOwn(name: string): boolean {
    const type = this.#typeOf(name);
    return this.hasFormulas && !!(type?.engine ?? type?.compares);
  }

  demandFormulas(what: string, name: string): void {
    if (this.hasOwn(name)) return;
    if (this.hasFormulas)
      throw invalid(`${what} stands for ${name}(…), which this catalog has replaced.`);
    if (this.offersFormulas) throw notLoaded('the extended catalog');
    throw invalid(`${what} needs the extended catalog. This surface's catalog has no formulas.`);
  }

  isFunction(name: string): boolean {
    const has = (group: 'components' | 'functions') =>
      this.#all.some((each) => each[group].get(name));
    // A name in capitals comes from a spreadsheet, and the other two from JavaScript.
    const looksIt =
      !/^\p{Lu}/u.test(name) || (this.hasFormulas && /^([A-Z]{2,}|Number|String)$/.test(name));
    return !has('components') && (has('functions') || looksIt);
  }

  component(name: string, catalogId?: string): Entry {
    const [type, id] = this.#find('components', name, catalogId);
    return {
      signature: componentSignature(name, type as ComponentType, this.version, this.offersFormulas),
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
    if (name === '@index' && this.hasFormulas)
      return {signature: builtIn(name, 'offset?'), catalogId};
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
    const known =
      group === 'functions' && !named
        ? this.#functionNames
        : catalogs.flatMap((each) => [...each[group].keys()]);
    const details = {expected: `one of ${known.join(', ')}`, suggestion: nearest(name, known)};
    throw group === 'components'
      ? new CodedError('UNKNOWN_COMPONENT_TYPE', `There is no component ${quote(name)}.`, details)
      : new CodedError('VALIDATION_FAILED', `There is no function ${quote(name)}.`, details);
  }
}
