import {OnDemand} from '../common/on-demand.js';

/** The parser and the sanitizer. */
export const markdown = new OnDemand(() => import('./render.js'));
