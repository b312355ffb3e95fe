import {OnDemand} from '../common/on-demand.js';
import {basicCatalog} from './basic/index.js';
import type {Catalog} from './catalog.js';
import {extendedFunctions} from './extended/functions.js';

export const EXTENDED_ID = 'urn:a2ui-elements:extended';

/** The extended catalog, in the builds that have it. */
export const extension = new OnDemand<{extendedCatalog: Catalog}>();

/** Listed here, so that no other name starts a download. A test keeps the list whole. */
export const isExtendedName = (name: string) =>
  /^(Accordion|Alert|Artifact|Avatar|Badge|Box|Center|Chart|Chip|Code|Collapsible|Container|Custom|Dialog|Document|Expanded|FileUpload|GridLayout|Heading|IconButton|KnowledgeGraph|Loading|Map|Media|Menu|Pagination|Popover|ProgressBar|RichText|Select|Spacer|Switch|TabBar|Table|Timeline|ToggleGroup|Watch|Wrap)$/.test(
    name,
  );

/** Lists the basic names only, which are the ones that errors suggest. */
class Extensible<Type> extends Map<string, Type> {
  readonly #findOther: (name: string) => Type | undefined;

  constructor(basic: ReadonlyMap<string, Type>, findOther: (name: string) => Type | undefined) {
    super(basic);
    this.#findOther = findOther;
  }

  override get(name: string): Type | undefined {
    return super.get(name) ?? this.#findOther(name);
  }
}

/** The basic catalog, and the extended one once it has loaded. Its few functions need no download. */
export const defaultCatalogs: readonly Catalog[] = [
  {
    ...basicCatalog,
    components: new Extensible(basicCatalog.components, (name) =>
      extension.module.peek()?.extendedCatalog.components.get(name),
    ),
    functions: new Extensible(basicCatalog.functions, (name) =>
      extension.isInBuild ? extendedFunctions.find((each) => each.name === name) : undefined,
    ),
  },
];
