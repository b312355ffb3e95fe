import {OnDemand} from '../common/on-demand.js';

/** The parser and the sanitizer. */
export const markdown = new OnDemand(() => import('./render.js'));

export const highlighter = new OnDemand(
  WITH_EXTENSIONS ? () => import('./highlight.js') : undefined,
);
export const typesetter = new OnDemand(WITH_EXTENSIONS ? () => import('./typeset.js') : undefined);
