import {isBasicCatalogId} from '../catalog/basic/index.js';
import type {Catalog} from '../catalog/catalog.js';
import {EXTENDED_ID, extensionOf, withExtension} from '../catalog/default.js';
import {quote} from '../common/errors.js';
import type {Translation} from './translation.js';

const unions = new WeakMap<readonly Catalog[], Catalog>();

/** All that the host knows, for a message that names no catalog or an unknown one. The first wins. */
function unionOf(catalogs: readonly Catalog[]): Catalog {
  if (catalogs.length === 1) return catalogs[0]!;
  if (!unions.has(catalogs)) {
    const lastFirst = catalogs.toReversed();
    const union = {
      id: '',
      components: new Map(lastFirst.flatMap((catalog) => [...catalog.components])),
      functions: new Map(lastFirst.flatMap((catalog) => [...catalog.functions])),
    };
    const extension = extensionOf(catalogs);
    unions.set(catalogs, extension ? withExtension(union, extension) : union);
  }
  return unions.get(catalogs)!;
}

export const findCatalog = (id: string, catalogs: readonly Catalog[]) =>
  catalogs.find((catalog) => catalog.id === id) ??
  (id === EXTENDED_ID
    ? (catalogs.find((each) => extensionOf([each])) ?? catalogs.find((each) => each.isExtended))
    : catalogs.find((each) => each.isBasic && isBasicCatalogId(id)));

/** Checks the id that a message gives at `at`, and passes it on. */
export function checkCatalogId(
  id: unknown,
  at: string,
  translation: Translation,
): string | undefined {
  if (typeof id !== 'string') return undefined;
  const {catalogs} = translation.host;
  if (!findCatalog(id, catalogs)) {
    const message = `The catalog ${quote(id)} is unknown; only known components will render.`;
    const expected = `one of ${catalogs.map((catalog) => catalog.id).join(', ')}`;
    translation.warn(at, message, {expected}, 'CATALOG_NOT_FOUND');
  }
  return id;
}

/** The catalog for a component or a call: its own if it names one, else the surface's. */
export function catalogFor(ownId: unknown, at: string, translation: Translation): Catalog {
  const id = checkCatalogId(ownId, at, translation) ?? translation.catalogId;
  const {catalogs} = translation.host;
  return (id && findCatalog(id, catalogs)) || unionOf(catalogs);
}
