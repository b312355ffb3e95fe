// Keeps the host's data on the page, once a surface calls a query or a mutation.
import type {Catalog} from '../catalog/catalog.js';
import {Cell} from '../common/cell.js';
import {CodedError, quote} from '../common/errors.js';
import type {Path} from '../common/json.js';
import {isSafeUrl} from '../common/urls.js';
import type {Definition} from './definition.js';
import type {SurfaceHost} from './host.js';
import {usesOf} from './uses.js';

const SEARCH_AFTER_MS = 500;

const offering = new WeakMap<Catalog, boolean>();

/** Saves a page with no queries the walk over each definition. */
function offersData(catalog: Catalog): boolean {
  if (!offering.has(catalog))
    offering.set(
      catalog,
      [...catalog.functions.values()].some(({data}) => data),
    );
  return offering.get(catalog)!;
}

const originOf = (url = '') => (URL.canParse(url) ? new URL(url).origin : 'null');

/** Where one surface's requests may go, and which of its values are the host's. */
export class Confinement {
  /** Never goes off again, since a result may have been copied into the data. */
  readonly isOn = new Cell(false);
  /** A result or a failure may have reached the surface, so an error may quote it. */
  hasResults = false;
  /** The whole strings of its results that are URLs. */
  readonly #givenUrls = new Set<string>();
  readonly #searches = new Set<() => string[]>();
  /** The keys at the root of the data under which a step may have put a result. */
  readonly copiedKeys = new Set<string>();
  #basis: unknown[] = [];

  constructor(readonly host: SurfaceHost) {}

  /** Stays the same while each link would be judged the same. Reactive. */
  get linkKey(): unknown {
    const {guard, environment} = this.host;
    const basis = [guard.get(), this.isOn.get() && environment.get()];
    if (basis.some((each, index) => each !== this.#basis[index])) this.#basis = basis;
    return this.#basis;
  }

  noteDefinition(definition: Definition): void {
    if (this.isOn.peek() || !this.host.catalogs.some(offersData)) return;
    if (usesOf(definition).calls.some(({type}) => type.data)) this.isOn.set(true);
  }

  noteResult(): void {
    this.hasResults = true;
    // A format string in the data can make a call that no definition names.
    this.isOn.set(true);
  }

  /** Searching a long result would hold up its first rows, so that waits, unless a URL is asked about. */
  addUrls(search: () => string[]): void {
    this.#searches.add(search);
    setTimeout(() => this.#finishSearches(), SEARCH_AFTER_MS);
  }

  #finishSearches(): void {
    for (const search of this.#searches) {
      this.#searches.delete(search);
      for (const url of search()) this.#givenUrls.add(url);
    }
  }

  noteStep([key = '']: Path): void {
    if (this.hasResults) this.copiedKeys.add(key);
  }

  mayHoldCopy([key]: Path): boolean {
    const keys = this.copiedKeys;
    return key === undefined ? keys.size > 0 : keys.has(key) || keys.has('');
  }

  /** Whether a request to it can tell a stranger nothing. Reactive. */
  allows(url: string): boolean {
    if (!this.isOn.get()) return true;
    this.#finishSearches();
    if (this.#givenUrls.has(url.trim())) return true;
    if (!URL.canParse(url)) return isSafeUrl(url, 'media');
    const {origin, protocol} = new URL(url);
    if (origin === 'null') return protocol === 'data:';
    const page = (globalThis as {location?: {origin: string}}).location?.origin;
    const {trustedOrigins = []} = this.host.environment.get();
    return [page, ...trustedOrigins].some((each) => originOf(each) === origin);
  }

  /** Throws if nothing may be loaded from there. */
  check(url: string): void {
    if (this.allows(url)) return;
    throw new CodedError(
      'UNSAFE_URL',
      `The URL ${quote(url)} is not allowed on a surface that calls a query or a mutation. Use one that a query gives, or the host has to list its origin in environment.trustedOrigins.`,
    );
  }
}
