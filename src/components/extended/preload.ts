import {libraryOf} from '../../common/library.js';
import {kebabCase} from '../../common/names.js';
import {OnDemand} from '../../common/on-demand.js';
import type {Environment} from '../../model/environment.js';

/** All the extended components, without their libraries. */
export const implementations = new OnDemand(() => import('./index.js'));

/** What a folder's `libraries.ts` gives: the imports that its element will ask for. */
type Libraries = (environment: Environment) => (() => Promise<unknown>)[];

const libraries = import.meta.glob<Libraries>('./*/libraries.ts', {eager: true, import: 'default'});

/** All that these components will ask for when they are shown, so that it comes in one round trip. */
export const downloadsOf = (names: string[], environment: Environment): OnDemand[] => [
  implementations,
  ...names
    .flatMap((name) => libraries[`./${kebabCase(name)}/libraries.ts`]?.(environment) ?? [])
    .map(libraryOf),
];
