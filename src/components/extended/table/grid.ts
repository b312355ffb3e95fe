// The header, rows and totals of the table itself.
import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import type {ListItem} from '../../../elements/custom/component-context.js';
import type {Arrangement} from './arrangement.js';
import type {Column, TableContext} from './columns.js';
import type {Selection} from './selection.js';

/** All that one render of a table has worked out. */
export interface Grid {
  context: TableContext;
  rows: unknown[];
  columns: Column[];
  arrangement: Arrangement;
  selection: Selection | undefined;
  /** By column. Undefined if no column has one. */
  totals: (string | undefined)[] | undefined;
  itemAt(index: number): ListItem;
}

export type RowElement = HTMLElement & {item?: ListItem};

function tickBox(
  {context}: Grid,
  name: string,
  {isOn = false, isMixed = false, isOff = false},
  onChange: (isOn: boolean) => void,
) {
  return html`<label><input part="checkbox" class="a2ui-tick" type="checkbox" aria-label=${name} .checked=${live(isOn)} .indeterminate=${live(isMixed)}
    ?disabled=${isOff || context.isReadOnly('selected')} @change=${({target}: Event) => onChange((target as HTMLInputElement).checked)} /></label>`;
}

export function headerRow(grid: Grid) {
  const {context, columns, arrangement, selection} = grid;
  const {strings, props} = context;
  const {matching, sorting} = arrangement;
  const direction = sorting.isDescending ? 'descending' : 'ascending';
  const sorted = columns.find(({key}) => key === sorting.key);
  const header = (column: Column, {key, label, align, sortable} = column) =>
    html`<th part="header" class=${context.classes('header')} scope="col" data-cell=${align} aria-sort=${column === sorted ? direction : nothing}>${sortable ? html`<button @click=${() => arrangement.sortBy(key)}>${label}</button>` : label}</th>`;
  const state = {isOn: selection?.isAll, isMixed: selection?.isSome, isOff: !matching.length};
  return html`<tr aria-rowindex="1">
    ${selection ? html`<th scope="col" class="a2ui-ticks">${tickBox(grid, strings.selectAll, state, (isOn) => selection.tick(matching, isOn))}</th>` : nothing}
    ${columns.map((column) => header(column))}
    ${props.rowActions?.length ? html`<th scope="col" class="a2ui-over-actions"><span class="a2ui-unseen">${strings.actions}</span></th>` : nothing}
  </tr>`;
}

/** @param position Among all the rows that match. */
export function bodyRow(grid: Grid, index: number, position: number) {
  const {context, columns, selection} = grid;
  const {rowActions = []} = context.props;
  const item = grid.itemAt(index);
  const buttons = rowActions.map(({label, action, visible}) =>
    visible?.(item) === false
      ? nothing
      : context.button({
          label,
          variant: 'borderless',
          part: 'action',
          className: 'a2ui-link',
          pending: item.isPending(action),
          onPress: () => item.act(action, {row: grid.rows[index], index}),
        }),
  );
  const isOn = !!selection?.has(index);
  function ticks(selection: Selection) {
    const words = columns
      .slice(0, 2)
      .map((column) => column.textAt(index))
      .filter(Boolean);
    const name = context.strings.selectRow(words.join(', '));
    return html`<td class="a2ui-ticks">${tickBox(grid, name, {isOn, isOff: !selection.canTick(index)}, (to) => selection.tick([index], to))}</td>`;
  }
  return html`<tr part="row" class=${context.classes('row')} aria-rowindex=${position + 2} ?data-selected=${isOn} .item=${item}>
    ${selection ? ticks(selection) : nothing}
    ${columns.map((column) => cellOf(column, column.cell?.(item) ?? column.textAt(index)))}
    ${buttons.length ? html`<td class="a2ui-row-actions">${buttons}</td>` : nothing}
  </tr>`;
}

export const cellOf = ({align, staysOnOneLine}: Column, content: unknown) =>
  html`<td data-cell=${align} ?data-one-line=${staysOnOneLine}>${content}</td>`;

/** @param isPlain Without the columns of ticks and buttons. */
export function totalsRow(
  {context, columns, totals, selection, arrangement}: Grid,
  isPlain = false,
) {
  if (!totals) return nothing;
  const {strings, props, classes} = context;
  const firstSum = columns.findIndex(({total}) => total === 'sum');
  function content({total}: Column, at: number) {
    // The first column names the sums, and an average names itself.
    if (!total) return !at && firstSum > 0 ? strings.sum : nothing;
    const isNamed = total === 'average' || (at === firstSum && !!columns[0]!.total);
    return html`${isNamed ? html`<small>${strings[total]}</small> ` : nothing}${totals![at]}`;
  }
  const blank = (isThere: unknown) => (isThere && !isPlain ? html`<td></td>` : nothing);
  return html`<tr part="totals" class=${classes('totals')} aria-rowindex=${arrangement.matching.length + 2}>
    ${blank(selection)}${columns.map((column, at) => (isPlain && !column.hasValues ? nothing : cellOf(column, content(column, at))))}${blank(props.rowActions?.length)}
  </tr>`;
}
