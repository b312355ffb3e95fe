import {OnDemand} from './on-demand.js';

const libraries = new WeakMap<object, OnDemand>();

/** The one download that stands behind a function such as `() => import('chart.js')`. */
export function libraryOf<Module>(importModule: () => Promise<Module>): OnDemand<Module> {
  if (!libraries.has(importModule)) libraries.set(importModule, new OnDemand(importModule));
  return libraries.get(importModule) as OnDemand<Module>;
}
