import {OnDemand} from '../../common/on-demand.js';
import type {Environment} from '../../model/environment.js';

/** All the extended components, without their libraries. */
export const implementations = new OnDemand(() => import('./index.js'));

export const charts = new OnDemand(() => import('./chart/chart-canvas.js'));
export const graphs = new OnDemand(() => import('./graph/layout.js'));
export const highlighting = new OnDemand(() => import('../../markdown/highlight.js'));
export const maps = new OnDemand(() => import('./map/map-canvas.js'));
export const worldOutline = new OnDemand(() => import('virtual:world'));

/** All that these components will ask for when they are shown. */
export function downloadsOf(names: string[], {tiles}: Environment): OnDemand[] {
  const libraries: Record<string, OnDemand[]> = {
    Chart: [charts],
    KnowledgeGraph: [graphs],
    Code: [highlighting],
    Map: tiles ? [maps] : [maps, worldOutline],
  };
  return [implementations, ...names.flatMap((name) => libraries[name] ?? [])];
}
