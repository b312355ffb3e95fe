import {basicCatalog} from '../catalog/basic/index.js';
import type {ComponentType} from '../catalog/catalog.js';
import {EXTENDED_ID} from '../catalog/default.js';
import {extendedFunctions} from '../catalog/extended/functions.js';
import {formatNamed} from '../catalog/value-format.js';
import {notLoaded} from '../common/errors.js';
import {kebabCase} from '../common/names.js';
import {extendedSlider} from '../components/basic/slider/definition.js';
import {EXTENDED_NAMES} from '../components/extended/list.js';
import {implementations} from '../components/extended/preload.js';
import {defineCatalog} from './catalog.js';
import {formulaFunctions} from '../model/formulas/index.js';

const definitions = import.meta.glob<ComponentType>('../components/extended/*/definition.ts', {
  eager: true,
  import: 'default',
});

const NEEDS: Record<string, ComponentType['needs']> = {
  FileUpload: 'upload',
  Artifact: 'artifacts',
  Custom: 'renderers',
};

function componentNamed(name: string): ComponentType {
  const folder = kebabCase(name);
  const type = definitions[`../components/extended/${folder}/definition.ts`]!;
  if (type.alias) return type;
  async function load() {
    if (!(await implementations.load())) throw notLoaded(name);
    return implementations.module.peek()!.default[`./${folder}/element.ts`];
  }
  return {...type, builtIn: 'extended', needs: NEEDS[name], implementation: {load}};
}

/** The basic catalog, and charts, tables, maps, uploads and more. */
export const extendedCatalog = defineCatalog({
  id: EXTENDED_ID,
  extends: basicCatalog,
  components: [{...extendedSlider, formatNamed}, ...EXTENDED_NAMES.map(componentNamed)],
  functions: [...extendedFunctions, ...formulaFunctions],
});
