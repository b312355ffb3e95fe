/**
 * How a value that comes from a query stands. `busy`: it is the last answer, and the next is on its
 * way. `old`: it is the last answer, and the next has failed. `failed` and `loading`: there is none.
 */
export type Freshness = 'busy' | 'old' | 'loading' | 'failed';

/** @internal From the freshest on. */
export const freshnessOrder: (Freshness | undefined)[] = [
  undefined,
  'busy',
  'old',
  'loading',
  'failed',
];
