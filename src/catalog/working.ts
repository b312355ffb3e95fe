import type {Catalog} from './catalog.js';

/** A view's `environment`. A server, which has no such functions, may give `true` for each. */
export interface Supplied {
  upload?: unknown;
  artifacts?: boolean;
  renderers?: Record<string, unknown>;
}

/** The catalog without the components that would only tell the user that they are off. */
export function workingPart(catalog: Catalog, {upload, artifacts, renderers}: Supplied): Catalog {
  const isOn = {
    upload,
    artifacts: artifacts === true,
    renderers: Object.keys(renderers ?? {}).length,
  };
  const components = [...catalog.components].filter(([, {needs}]) => !needs || isOn[needs]);
  return {...catalog, components: new Map(components)};
}
