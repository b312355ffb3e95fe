import {directive} from 'lit/async-directive.js';
import {html, nothing} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {repeat} from 'lit/directives/repeat.js';
import {toText, isBlank} from '../../../common/coerce.js';
import {isArray, isContainer, member} from '../../../common/json.js';
import {ListWindow} from '../../../elements/rendering/list-window.js';
import {humanise} from '../../../common/names.js';
import {
  amountIn,
  emptyNote,
  hasNoAnswer,
  note,
  keysOfRows,
  listIn,
  titleOf,
} from '../shared/pieces.js';
import {firstOf} from '../../../common/limits.js';
import {RowOrder} from './row-order.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import wide from '../shared/wide.css?inline';
import styles from './styles.css?inline';
import {type Words} from '../../../elements/words.js';
import type {ComponentContext, ListItem} from '../../../elements/custom/component-context.js';

/** Above this many rows, only those near the viewport are in the DOM, and each has one line. */
const WINDOW_FROM = 200;
/** As in the styles. A query's rows are mostly many, so the placeholder has this height too. */
const LONG_TABLE_HEIGHT = 'min(28em, 80vh)';
const MAX_COLUMNS = 200;

interface Column {
  key: string;
  label: string;
  align: string;
  sortable: boolean;
}

const cellOf = (row: unknown, {key}: Pick<Column, 'key'>) =>
  isContainer(row) ? member(row, key) : row;

function columnsOf(
  given: ComponentContext<typeof schema>['props']['columns'],
  rows: unknown[],
): Column[] {
  const sample = rows.slice(0, 50);
  const hasPlainRows = sample.some((row) => !isContainer(row) && !isBlank(row));
  const keys = () => [...new Set([...keysOfRows(rows), ...(hasPlainRows ? ['value'] : [])])];
  return (given?.length ? given : keys()).map((each, index) => {
    const column =
      typeof each === 'string'
        ? {key: each, sortable: true, label: undefined, align: undefined}
        : each;
    const key = isArray(rows[0]) ? String(index) : column.key;
    const cells = sample.map((row) => cellOf(row, {key})).filter((cell) => !isBlank(cell));
    const isNumeric =
      cells.filter((cell) => !Number.isNaN(amountIn(cell))).length * 2 > cells.length;
    return {
      key,
      label: column.label || humanise(column.key),
      align: column.align ?? (isNumeric ? 'end' : 'start'),
      sortable: column.sortable,
    };
  });
}

interface Sorting {
  key: string | undefined;
  isDescending: boolean;
}

class TableView extends Widget<typeof schema> {
  #rows: unknown[] = [];
  #columns: Column[] = [];
  /** Indexes into the rows, as they show. Sorting leaves the data as it is. */
  #order: number[] = [];
  #itemAt!: (index: number) => ListItem;
  #sorter: RowOrder | undefined;
  #scroller: HTMLElement | undefined;
  #window: ListWindow | undefined;

  protected view() {
    const {rows, columns, rowKey} = this.context.props;
    this.#itemAt = this.context.items('rows', rowKey);
    this.#rows = isArray(rows) ? rows : listIn(rows);
    this.#columns = firstOf(
      columnsOf(columns, this.#rows),
      MAX_COLUMNS,
      'columns',
      this.context.report,
    );
    this.#arrange();
    return this.#table();
  }

  get #sorting(): Sorting {
    const {sortBy, sortDirection} = this.context.props;
    return (
      (this.context.state.get('sort') as Sorting | undefined) ?? {
        key: sortBy,
        isDescending: sortDirection === 'descending',
      }
    );
  }

  #arrange(): void {
    const {key, isDescending} = this.#sorting;
    const rows = this.#rows;
    const order =
      key === undefined
        ? [...rows.keys()]
        : this.#sorterFor(isDescending).sort(Array.from(rows, (row) => cellOf(row, {key})));
    this.#order = order.filter((index) => !isBlank(rows[index]));
  }

  #sorterFor(isDescending: boolean): RowOrder {
    const {locale} = this.context;
    if (this.#sorter?.isDescending !== isDescending || this.#sorter.locale !== locale)
      this.#sorter = new RowOrder(locale, isDescending);
    return this.#sorter;
  }

  #table() {
    const {
      props: {title, rowActions},
      classes,
      label,
    } = this.context;
    const words = this.context.strings;
    const {length} = this.#order;
    if (length > WINDOW_FROM) this.#window ??= this.#openWindow();
    else this.release();
    const window = this.#window;
    const positions = window?.positions(length, false, this.#positionOf) ?? [...this.#order.keys()];
    const gap = window
      ? html`<tr aria-hidden="true" class="a2ui-gap"><td><div></div></td></tr>`
      : nothing;
    if (hasNoAnswer(this.context))
      return html`${titleOf(title)}${emptyNote(this.context, LONG_TABLE_HEIGHT)}`;
    const name = label || title || words.table;
    return html`${titleOf(title)}<div part="scroller" class="a2ui-frame" tabindex="0" role="group" aria-label=${name} ?data-windowed=${!!window} ${ref(this.#onScroller)} @scroll=${window?.follow}>
      <table part="table" class=${classes('all <table')} aria-label=${name} aria-rowcount=${length + 1}>
        <thead><tr aria-rowindex="1">
          ${this.#columns.map((column) => this.#header(column))}
          ${rowActions?.length ? html`<th scope="col"><span class="a2ui-unseen">${words.actions}</span></th>` : nothing}
        </tr></thead>
        <tbody>
          ${gap}${repeat(
            positions,
            (position) => this.#itemAt(this.#order[position]!).key,
            (position) => this.#row(this.#order[position]!, position, words),
          )}${gap}
        </tbody>
      </table>${length ? nothing : note(words.noData)}
    </div>`;
  }

  #header({key, label, align, sortable}: Column) {
    const {isDescending, key: sortedBy} = this.#sorting;
    const onClick = () => {
      this.context.state.set('sort', {key, isDescending: sortedBy === key && !isDescending});
    };
    const direction = isDescending ? 'descending' : 'ascending';
    return html`<th part="header" scope="col" data-cell=${align} aria-sort=${sortedBy === key ? direction : nothing}>${sortable ? html`<button @click=${onClick}>${label}</button>` : label}</th>`;
  }

  #row(index: number, position: number, words: Words) {
    const {
      props: {rowActions = []},
      button,
    } = this.context;
    const row = this.#rows[index];
    const item = this.#itemAt(index);
    const text = (value: unknown) =>
      typeof value === 'boolean' ? words[value ? 'yes' : 'no'] : toText(value);
    const buttons = rowActions.map(({label, action}) =>
      button({
        label,
        variant: 'borderless',
        part: 'action',
        className: 'a2ui-link',
        pending: item.isPending(action),
        onPress: () => item.act(action, {row, index}),
      }),
    );
    return html`<tr part="row" aria-rowindex=${position + 2} .item=${item}>
      ${this.#columns.map((column) => html`<td data-cell=${column.align}>${text(cellOf(row, column))}</td>`)}
      ${buttons.length ? html`<td class="a2ui-row-actions">${buttons}</td>` : nothing}
    </tr>`;
  }

  protected override release(): void {
    this.#window?.stop();
    this.#window = undefined;
  }

  readonly #positionOf = (row: HTMLElement & {item?: ListItem}) => {
    const position = this.#order.indexOf(row.item?.index ?? -1);
    return position < 0 ? undefined : position;
  };

  readonly #onScroller = (scroller?: Element) => {
    this.#scroller = scroller as HTMLElement | undefined;
  };

  #openWindow(): ListWindow {
    const all = (selector: string) => [
      ...(this.#scroller?.querySelectorAll<HTMLElement>(selector) ?? []),
    ];
    return new ListWindow({
      work: {whenIdle: () => this.context.whenSettled()},
      scroller: () => this.#scroller,
      items: () => all('[part=row]'),
      // Not through the context, which would sort again.
      refresh: () => this.setValue(this.#table()),
      pad(...heights) {
        for (const [index, gap] of all('.a2ui-gap div').entries())
          gap.style.height = `${heights[index]}px`;
      },
    });
  }
}

/**
 * @tag a2ui-table
 * @csspart scroller - The box that scrolls.
 * @csspart table - The native table.
 * @csspart header - A column's header.
 * @csspart row - A row.
 * @csspart action - A row's button.
 */
export default implement<typeof schema>({
  styles: wide + styles,
  fills: true,
  render: directive(TableView),
});
