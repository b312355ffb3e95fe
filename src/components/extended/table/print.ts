// On paper there is no scrolling and no next page.
import {html, nothing} from 'lit';
import {cellOf, totalsRow, type Grid} from './grid.js';

/** About 300 sheets. More would stall the browser's preview. */
const MAX_PRINTED = 10_000;

/** Shows only on paper. @param printed How many rows are there. */
export function leftOutNote({context: {strings, locale}, arrangement}: Grid, printed: number) {
  const left = arrangement.matching.length - printed;
  return left > 0
    ? html`<p class="a2ui-on-paper">${strings.rowsLeftOut(left.toLocaleString(locale))}</p>`
    : nothing;
}

/** All the rows that match, as text. It takes the place of a table that shows only some. */
export function paperTable(grid: Grid) {
  const columns = grid.columns.filter(({hasValues}) => hasValues);
  const indexes = grid.arrangement.matching.slice(0, MAX_PRINTED);
  const row = (index: number) =>
    html`<tr>${columns.map((column) => cellOf(column, (!column.format && column.cell?.textAt(index)) || column.textAt(index)))}</tr>`;
  return html`<table class="a2ui-on-paper">
    <thead><tr>${columns.map(({align, label}) => html`<th scope="col" data-cell=${align}>${label}</th>`)}</tr></thead>
    <tbody>${indexes.map(row)}</tbody>
    <tfoot>${totalsRow(grid, true)}</tfoot>
  </table>${leftOutNote(grid, indexes.length)}`;
}
