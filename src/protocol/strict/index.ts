import {has} from './rules.js';
import {basicCatalog} from '../../catalog/basic/index.js';
import type {Catalog} from '../../catalog/catalog.js';
import {toText} from '../../common/coerce.js';
import {member} from '../../common/json.js';
import {problemFrom, type A2uiError, type Fault} from '../../common/problems.js';
import {flatMessage} from './flat.js';
import {v0_8Message} from './v0_8.js';

/** Holds messages to the letter of the official JSON schemas. Paths start at the message. */
export function strictChecker(catalogs: readonly Catalog[]): (message: unknown) => A2uiError[] {
  const ownIn = (group: 'components' | 'functions') =>
    catalogs
      .flatMap((catalog) => [...catalog[group].keys()])
      .filter((name) => !basicCatalog[group].has(name));
  const own = {components: ownIn('components'), functions: ownIn('functions')};
  const [oldest, middle, latest] = [
    v0_8Message(own),
    flatMessage(false, own),
    flatMessage(true, own),
  ];
  return (message) => {
    const faults: Fault[] = [];
    const isOldest =
      !has(message, 'version') &&
      !['createSurface', 'updateComponents', 'updateDataModel'].some((key) => has(message, key));
    (isOldest ? oldest : /^v?1/.test(toText(member(message, 'version'))) ? latest : middle)(
      message,
      '',
      faults,
    );
    return faults.map((fault) => problemFrom(fault, 'VALIDATION_FAILED'));
  };
}
