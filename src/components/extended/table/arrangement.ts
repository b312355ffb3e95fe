// Which rows show, and in what order. What the user has chosen is in the context's state.
import {isBlank, toText} from '../../../common/coerce.js';
import type {ListItem} from '../../../elements/custom/component-context.js';
import {columnNamed, valueIn, type Column, type TableContext} from './columns.js';
import {RowOrder} from './row-order.js';
import {RowSearch} from './row-search.js';

interface Sorting {
  key: string | undefined;
  isDescending: boolean;
}

export class Arrangement {
  /** Indexes into the rows, of all that match. Sorting leaves the data as it is. */
  matching: number[] = [];
  /** The part of those that is on the page. */
  onPage: number[] = [];
  /** From 0. */
  page = 0;
  pageSize = Infinity;
  query = '';
  sorting: Sorting = {key: undefined, isDescending: false};
  /** A row that the user is editing keeps its place among those that match. */
  held: {item: ListItem; position: number} | undefined;
  #context!: TableContext;
  #sorter: RowOrder | undefined;
  readonly #search = new RowSearch();

  get pages(): number {
    return Math.max(1, Math.ceil(this.matching.length / this.pageSize));
  }

  /** How many rows are on the pages before. */
  get offset(): number {
    return this.page && this.page * this.pageSize;
  }

  update(
    context: TableContext,
    rows: unknown[],
    columns: Column[],
    itemAt: (index: number) => ListItem,
  ): void {
    this.#context = context;
    const {props, state, locale} = context;
    const {key, isDescending} = (state.get('sort') as Sorting | undefined) ?? {
      key: props.sortBy,
      isDescending: props.sortDirection === 'descending',
    };
    const column = key === undefined ? undefined : columnNamed(columns, key);
    this.sorting = {key: column?.key ?? key, isDescending};
    this.query = props.searchable ? toText(state.get('search')) : '';
    const matches = this.#search.test(this.query, rows, columns, locale);
    const order =
      key === undefined
        ? [...rows.keys()]
        : this.#sorted(
            Array.from(rows, (row, index) => (column ? column.valueAt(index) : valueIn(row, key))),
          );
    this.matching = order.filter((index) => !isBlank(rows[index]) && (matches?.(index) ?? true));
    this.#keepHeldRow(rows.length, itemAt);

    this.pageSize = props.pageSize && props.pageSize >= 1 ? Math.floor(props.pageSize) : Infinity;
    const chosen = Math.max(0, Math.floor(Number(state.get('page'))) || 0);
    this.page = Math.min(chosen, this.pages - 1);
    // Or the table would leave this page by itself when the rows grow again.
    if (this.page < chosen && rows.length) context.afterRender(() => this.turnTo(this.page));
    this.onPage = this.matching.slice(this.offset, this.offset + this.pageSize);
  }

  sortBy(key: string): void {
    const isDescending = this.sorting.key === key && !this.sorting.isDescending;
    this.#context.state.set('sort', {key, isDescending});
    this.turnTo(0);
  }

  search(query: string): void {
    this.#context.state.set('search', query || undefined);
    this.turnTo(0);
  }

  turnTo(page: number): void {
    this.held = undefined;
    this.#context.state.set('page', page || undefined);
  }

  #sorted(cells: unknown[]): number[] {
    const [{locale}, {isDescending}] = [this.#context, this.sorting];
    if (this.#sorter?.isDescending !== isDescending || this.#sorter.locale !== locale)
      this.#sorter = new RowOrder(locale, isDescending);
    return this.#sorter.sort(cells);
  }

  /** @param length How many rows there are. */
  #keepHeldRow(length: number, itemAt: (index: number) => ListItem): void {
    const index = this.held?.item.index;
    if (index === undefined || index >= length || itemAt(index).key !== this.held!.item.key)
      return void (this.held = undefined);
    this.matching = this.matching
      .filter((each) => each !== index)
      .toSpliced(this.held!.position, 0, index);
  }
}
