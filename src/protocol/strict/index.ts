import {has} from './rules.js';
import {basicCatalog, isBasicCatalogId} from '../../catalog/basic/index.js';
import type {Catalog} from '../../catalog/catalog.js';
import {hasFormulas} from '../../catalog/default.js';
import {findCatalog} from '../catalogs.js';
import {toText} from '../../common/coerce.js';
import {member} from '../../common/json.js';
import {errorFrom, type A2uiError, type CodedError} from '../../common/errors.js';
import {nestedArguments, rendererRules, withoutMarks} from './beyond-schemas.js';
import {flatMessage} from './flat.js';
import {v0_8Message} from './v0_8.js';

/** Tells whether a message is about a surface that was created with a catalog that has formulas. */
function formulaTracker(catalogs: readonly Catalog[]): (message: unknown) => boolean {
  const catalogIds = new Map<unknown, unknown>();
  return (message) => {
    const created = member(message, 'createSurface');
    const surfaceId = member(created ?? member(message, 'updateComponents'), 'surfaceId');
    if (created) catalogIds.set(surfaceId, member(created, 'catalogId'));
    const id = catalogIds.get(surfaceId);
    const catalog = typeof id === 'string' && !isBasicCatalogId(id) && findCatalog(id, catalogs);
    return !!catalog && hasFormulas(catalog);
  };
}

/** Holds messages to the letter of the official JSON schemas. Paths start at the message. */
export function schemaChecker(catalogs: readonly Catalog[]): (message: unknown) => A2uiError[] {
  const ownIn = (group: 'components' | 'functions') =>
    catalogs
      .flatMap((catalog) => [...catalog[group].keys()])
      .filter((name) => !basicCatalog[group].has(name));
  const own = {components: ownIn('components'), functions: ownIn('functions')};
  const oldest = v0_8Message(own);
  const [plain, withFormulas] = [false, true].map((hasFormulas) => ({
    middle: flatMessage(false, {...own, hasFormulas}),
    latest: flatMessage(true, {...own, hasFormulas}),
  }));
  const mayCompute = formulaTracker(catalogs);
  return (message) => {
    const errors: CodedError[] = [];
    const {middle, latest} = (mayCompute(message) ? withFormulas : plain)!;
    const isOldest =
      !has(message, 'version') &&
      !['createSurface', 'updateComponents', 'updateDataModel'].some((key) => has(message, key));
    (isOldest ? oldest : /^v?1/.test(toText(member(message, 'version'))) ? latest : middle)(
      message,
      '',
      errors,
    );
    return errors.map((error) => errorFrom(error, 'VALIDATION_FAILED'));
  };
}

/** Holds the messages of one input, in order, to what the official renderer takes. */
export function strictChecker(catalogs: readonly Catalog[]): (message: unknown) => A2uiError[] {
  const [bySchemas, byRenderer] = [schemaChecker(catalogs), rendererRules()];
  return (message) =>
    member(message, 'version') === '1.0'
      ? [
          ...bySchemas(withoutMarks(message)),
          ...[...byRenderer(message), ...nestedArguments(message)].map((error) =>
            errorFrom(error, 'VALIDATION_FAILED'),
          ),
        ]
      : bySchemas(message);
}
