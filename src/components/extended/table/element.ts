import {directive} from 'lit/async-directive.js';
import {html, nothing} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {repeat} from 'lit/directives/repeat.js';
import {isArray} from '../../../common/json.js';
import {hasNoAnswer, listIn, note} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import {Arrangement} from './arrangement.js';
import {footer, toolbar} from './bars.js';
import {columnsOf} from './columns.js';
import {csvOf, download} from './csv.js';
import type {props as schema} from './definition.js';
import {bodyRow, headerRow, totalsRow, type Grid, type RowElement} from './grid.js';
import {placeholder} from './placeholder.js';
import {leftOutNote, paperTable} from './print.js';
import {RowWindow} from './row-window.js';
import {Selection} from './selection.js';
import {totalOf} from './totals.js';
import wide from '../shared/wide.css?inline';
import styles from './styles.css?inline';

const PRINT_EVENTS = ['beforeprint', 'afterprint'];

class TableView extends Widget<typeof schema> {
  #grid!: Grid;
  readonly #arrangement = new Arrangement();
  readonly #window = new RowWindow({
    whenSettled: () => this.context.whenSettled(),
    // Not through the context, which would sort again.
    refresh: () => this.setValue(this.#table()),
  });
  #isPrinting = false;
  /** The last request to show a row that has been met. */
  #found: unknown;
  /** The search and the page that the scroll position belongs to. */
  #scrolledIn = '';

  protected view() {
    const {context} = this;
    const {rows: given, rowKey, selected} = context.props;
    const itemAt = context.items('rows', rowKey);
    const rows = isArray(given) ? given : listIn(given);
    const columns = columnsOf(rows, context);
    const arrangement = this.#arrangement;
    arrangement.update(context, rows, columns, itemAt);
    const {matching, query, page} = arrangement;
    const canSelect = !!selected || context.isBound('selected');
    const selection = canSelect ? new Selection(context, rows, matching) : undefined;
    const totals =
      matching.length && columns.some(({total}) => total)
        ? columns.map((column) => column.total && totalOf(column, matching, context))
        : undefined;
    this.#grid = {context, rows, columns, arrangement, selection, totals, itemAt};

    if (this.#scrolledIn !== `${page} ${query}` && this.#window.isOpen)
      context.afterRender(() => this.#window.scrollTo(0));
    this.#scrolledIn = `${page} ${query}`;
    if (context.sought !== this.#found) context.afterRender(() => this.#seek());
    this.reconnected();
    return this.#table();
  }

  #table() {
    const grid = this.#grid;
    const {context, columns, arrangement, selection, totals, itemAt} = grid;
    const {props, strings} = context;
    const {matching, onPage, offset, query} = arrangement;
    const name = context.label || props.title || strings.table;
    const top = toolbar(context, arrangement, () =>
      download(csvOf(columns, matching, context.locale), name),
    );
    const positions = this.#window.positions(onPage);
    const isOnPaper = this.#isPrinting && positions.length < matching.length;
    const gap = this.#window.isOpen
      ? html`<tr aria-hidden="true" class="a2ui-gap"><td><div></div></td></tr>`
      : nothing;
    const none = query && grid.rows.length ? strings.noMatches : props.empty || strings.noData;
    const body =
      () => html`<div part="scroller" class="a2ui-frame" tabindex="0" role="group" aria-label=${name} ?data-windowed=${this.#window.isOpen} ?data-replaced=${isOnPaper}
      ${ref(this.#onScroller)} @scroll=${this.#window.follow}>
      <table part="table" class=${context.classes('all <table')} aria-label=${name} aria-rowcount=${matching.length + (totals ? 2 : 1)}>
        <thead>${headerRow(grid)}</thead>
        <tbody @input=${this.#onUse} @keydown=${this.#onUse} @click=${this.#onUse} @focusout=${this.#onLeave}>
          ${gap}${repeat(
            positions,
            (position) => itemAt(onPage[position]!).key,
            (position) => bodyRow(grid, onPage[position]!, offset + position),
          )}${gap}
        </tbody>
        ${totals ? html`<tfoot>${totalsRow(grid)}</tfoot>` : nothing}
      </table>${matching.length ? nothing : note(none)}
    </div>${isOnPaper ? paperTable(grid) : leftOutNote(grid, positions.length)}${footer(context, arrangement, selection, grid.rows.length)}`;
    return html`${top}${hasNoAnswer(context) ? placeholder(grid) : body()}`;
  }

  /** Brings the row of a failed field into the DOM. Each step renders again, and so leads to the next. */
  #seek(): void {
    const {sought} = this.context;
    const arrangement = this.#arrangement;
    const position = arrangement.matching.indexOf(sought?.index ?? -1);
    if (position < 0 && arrangement.query) return arrangement.search('');
    const page = Math.floor(Math.max(0, position) / arrangement.pageSize);
    if (position >= 0 && page !== arrangement.page) return arrangement.turnTo(page);
    this.#found = sought;
    if (position >= 0)
      this.#window.scrollTo((position - arrangement.offset) / (arrangement.onPage.length - 1));
  }

  /** Holds a row in its place from the first use of a field in it. On the way down, before the field stores anything. */
  readonly #onUse = {
    capture: true,
    handleEvent: (event: Event) => {
      const path = event.composedPath() as RowElement[];
      const root = path[0]!.getRootNode() as ParentNode;
      const item = path.find((each) => each.localName === 'tr' && each.item)?.item;
      const isField =
        root !== this.#window.scroller?.getRootNode() &&
        root.querySelector('input, select, textarea');
      const arrangement = this.#arrangement;
      if (!item || !isField || arrangement.held?.item.key === item.key) return;
      const position = arrangement.matching.indexOf(item.index ?? -1);
      if (position >= 0) arrangement.held = {item, position};
    },
  };

  readonly #onLeave = (): void => {
    const arrangement = this.#arrangement;
    const {held} = arrangement;
    if (!held) return;
    const letGo = () => {
      const row = this.#window.scroller?.querySelector<RowElement>('[part=row]:focus-within');
      if (arrangement.held !== held || row?.item?.key === held.item.key) return;
      arrangement.held = undefined;
      this.context.refresh();
    };
    const later = () => setTimeout(letGo);
    // A row that moves in mid-click would take the target from under the pointer.
    if (!document.documentElement.matches(':active')) later();
    else document.addEventListener('pointerup', later, {once: true, capture: true});
  };

  readonly #onScroller = (scroller?: Element) => {
    this.#window.scroller = scroller as HTMLElement | undefined;
  };

  /** At once, since the browser lays out the paper right after the event. */
  readonly #onPrint = ({type}: Event): void => {
    this.#isPrinting = type === 'beforeprint';
    this.setValue(this.#table());
  };

  protected override reconnected(): void {
    for (const type of PRINT_EVENTS) addEventListener(type, this.#onPrint);
  }

  protected override release(): void {
    this.#window.close();
    for (const type of PRINT_EVENTS) removeEventListener(type, this.#onPrint);
  }
}

/**
 * @tag a2ui-table
 * @csspart toolbar - The line with the title, the search field and the export button.
 * @csspart search - The search field.
 * @csspart export - The button that gives a CSV file.
 * @csspart scroller - The box that scrolls.
 * @csspart table - The native table.
 * @csspart header - A column's header.
 * @csspart row - A row.
 * @csspart checkbox - The box that selects a row, or all.
 * @csspart action - A row's button.
 * @csspart totals - The row of totals.
 * @csspart footer - The line with the counts and the pages.
 * @csspart page - The button of the previous or next page.
 */
export default implement<typeof schema>({
  styles: wide + styles,
  fills: true,
  render: directive(TableView),
});
