import {OnDemand} from '../common/on-demand.js';
import {basicCatalog} from './basic/index.js';
import type {Catalog} from './catalog.js';

export const EXTENDED_ID = 'urn:a2ui-elements:extended';

export const extension = new OnDemand(() => import('../extended.js'));

/** Listed here, so that no other name starts a download. A test keeps the list whole. */
const EXTENDED_NAME =
  /^(Alert|Artifact|Avatar|Badge|Center|Chart|Chip|Code|Container|Custom|Document|Expanded|FileUpload|Heading|IconButton|KnowledgeGraph|Loading|Map|Media|ProgressBar|RichText|Select|Spacer|Switch|Table|Timeline|Watch|Wrap|n?eq|[gl]te?|url|signedIn|validateForm)$/;

function extensible<Group extends 'components' | 'functions'>(group: Group) {
  const basic: ReadonlyMap<string, unknown> = basicCatalog[group];
  const get = (name: string) =>
    basic.get(name) ??
    (EXTENDED_NAME.test(name) ? extension.need()?.extendedCatalog[group].get(name) : undefined);
  return Object.assign(new Map(basic), {get}) as Catalog[Group];
}

/** The basic catalog, which loads the extended one when a message names a part of that. */
export const defaultCatalogs: readonly Catalog[] = [
  {...basicCatalog, components: extensible('components'), functions: extensible('functions')},
];
