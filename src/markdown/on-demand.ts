import {OnDemand} from '../common/on-demand.js';
import type * as Highlighter from './highlight.js';
import type * as Typesetter from './typeset.js';

/** The parser and the sanitizer. */
export const markdown = new OnDemand(() => import('./render.js'));

// These two are large, so each build says whether it has them.
export const highlighter = new OnDemand<typeof Highlighter>();
export const typesetter = new OnDemand<typeof Typesetter>();
