import {emptyNote} from '../shared/pieces.js';
import type {Grid} from './grid.js';
import {WINDOW_FROM} from './row-window.js';

/** A query's rows are mostly many, so it keeps the room of a full page, or of a table that scrolls. */
export function placeholder({context, columns, arrangement: {pageSize}}: Grid) {
  if (pageSize > WINDOW_FROM) return emptyNote(context, 'var(--_long-table)');
  const lines = 1 + pageSize + (columns.some(({total}) => total) ? 1 : 0);
  const page = `calc(${lines} * var(--_row) + var(--_pager))`;
  // The note of a failure stands in the middle, which must be in sight.
  return emptyNote(context, context.freshness === 'failed' ? `min(${page}, 80vh)` : page);
}
