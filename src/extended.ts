import type {$ZodObject} from 'zod/v4/core';
import {defineCatalog} from './authoring/catalog.js';
import {defineComponent, type Implementation} from './authoring/component.js';
import {basicCatalog} from './catalog/basic/index.js';
import {EXTENDED_ID} from './catalog/default.js';
import {aliases} from './catalog/extended/aliases.js';
import {descriptions, extendedProps, type ExtendedName} from './catalog/extended/components.js';
import {extendedFunctions} from './catalog/extended/functions.js';
import {spellings} from './catalog/extended/spellings.js';
import {loaders} from './elements/extended/index.js';
import type {ComponentType} from './catalog/catalog.js';

export {textToSurface} from './protocol/dialects/from-text.js';

function componentNamed(name: ExtendedName): ComponentType {
  const type = defineComponent<$ZodObject>({
    name,
    description: descriptions[name],
    props: extendedProps[name],
    adapt: spellings[name],
    load: async () => (await loaders[name]())[name] as Implementation,
  });
  return Object.assign(type, {isExtended: true});
}

const components = (Object.keys(extendedProps) as ExtendedName[]).map(componentNamed);

/** The basic catalog, and charts, tables, maps, uploads and more. Each loads when it is first shown. */
export const extendedCatalog = defineCatalog({
  id: EXTENDED_ID,
  extends: basicCatalog,
  components: [...components, ...aliases],
  functions: extendedFunctions,
});
