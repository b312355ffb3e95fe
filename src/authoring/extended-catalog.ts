import type {$ZodObject} from 'zod/v4/core';
import {basicCatalog} from '../catalog/basic/index.js';
import type {ComponentType} from '../catalog/catalog.js';
import {EXTENDED_ID} from '../catalog/default.js';
import {aliases} from '../catalog/extended/aliases.js';
import {descriptions, extendedProps, type ExtendedName} from '../catalog/extended/components.js';
import {extendedFunctions} from '../catalog/extended/functions.js';
import {spellings} from '../catalog/extended/spellings.js';
import {notLoaded} from '../common/errors.js';
import {implementations} from '../elements/extended/on-demand.js';
import {defineCatalog} from './catalog.js';
import {defineComponent, type Implementation} from './component.js';

function componentNamed(name: ExtendedName): ComponentType {
  const type = defineComponent<$ZodObject>({
    name,
    description: descriptions[name],
    props: extendedProps[name],
    adapt: spellings[name],
    async load() {
      if (!(await implementations.load())) throw notLoaded(name);
      return implementations.module.peek()![name] as Implementation;
    },
  });
  return Object.assign(type, {isExtended: true});
}

const components = (Object.keys(extendedProps) as ExtendedName[]).map(componentNamed);

/** The basic catalog, and charts, tables, maps, uploads and more. */
export const extendedCatalog = defineCatalog({
  id: EXTENDED_ID,
  extends: basicCatalog,
  components: [...components, ...aliases],
  functions: extendedFunctions,
});
