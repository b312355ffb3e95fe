/**
 * How a value that comes from a query stands. `busy`: it is the last answer, and the next is on its
 * way. `old`: it is the last answer, and the next has failed. `failed` and `loading`: there is none.
 */
export type Freshness = 'busy' | 'old' | 'loading' | 'failed';

/** From the freshest on. */
const ORDER: (Freshness | undefined)[] = [undefined, 'busy', 'old', 'loading', 'failed'];

export const leastFresh = (a: Freshness | undefined, b: Freshness | undefined) =>
  ORDER.indexOf(a) > ORDER.indexOf(b) ? a : b;

export const hasNoAnswer = (freshness: Freshness | undefined) =>
  freshness === 'loading' || freshness === 'failed';
