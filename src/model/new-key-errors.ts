import {hasHostData} from '../catalog/default.js';
import type {A2uiError} from '../common/errors.js';
import type {FormulaEngine} from './formula-engine.js';
import type {Surface} from './surface.js';

/** The keys that a surface reads and its queries lack. Each is given once, and again if its component is sent again. */
export function newKeyErrors(surface: Surface): A2uiError[] {
  const {catalogs} = surface.host;
  if (!catalogs.some(hasHostData)) return [];
  const engine = catalogs.map(({functions}) => functions.get('formula')?.engine).find(Boolean);
  return ((engine as FormulaEngine | undefined)?.findUnknownKeys(surface) ?? []).filter((error) =>
    // One component may read several such keys, which only their messages tell apart.
    surface.isNewError(
      {...error, path: error.message},
      surface.definitionOf(error.componentId!)?.serial,
    ),
  );
}
