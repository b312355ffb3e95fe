import {isBlank, toText} from '../../../common/coerce.js';
import {quote} from '../../../common/errors.js';
import {isContainer} from '../../../common/json.js';
import {valueIn, type TableContext} from './columns.js';

/**
 * The ticked rows. A key whose row does not show stays, since a filter may bring the row back,
 * and is counted so that the user knows of it.
 */
export class Selection {
  /** How many keys there are, and how many of them belong to no row that matches. */
  readonly count: number;
  readonly unseen: number;
  /** Every row that matches is ticked, or some are. */
  readonly isAll: boolean;
  readonly isSome: boolean;
  readonly #keys: Map<string, unknown>;

  /** @param matching The indexes of the rows that match, on all pages. */
  constructor(
    readonly context: TableContext,
    readonly rows: unknown[],
    readonly matching: number[],
  ) {
    const {selected = [], rowKey} = context.props;
    // As text, so that 7 finds "7".
    this.#keys = new Map(selected.map((key) => [toText(key), key]));
    const tickable = matching.filter((index) => this.canTick(index));
    if (tickable.length < matching.length)
      context.warn(
        `A row has no ${quote(rowKey || 'id')}, so it cannot be selected. Give the rows one, or set rowKey.`,
      );
    const ticked = this.#keys.size ? tickable.filter((index) => this.has(index)) : [];
    this.count = this.#keys.size;
    this.unseen = this.count - new Set(ticked.map((index) => toText(this.#keyAt(index)))).size;
    this.isAll = ticked.length > 0 && ticked.length === tickable.length;
    this.isSome = ticked.length > 0 && !this.isAll;
  }

  canTick(index: number): boolean {
    const key = this.#keyAt(index);
    return !isBlank(key) && !isContainer(key);
  }

  has(index: number): boolean {
    return this.canTick(index) && this.#keys.has(toText(this.#keyAt(index)));
  }

  tick(indexes: number[], isOn: boolean): void {
    const keys = new Map(this.#keys);
    for (const index of indexes.filter((each) => this.canTick(each))) {
      const key = this.#keyAt(index);
      if (isOn) keys.set(toText(key), key);
      else keys.delete(toText(key));
    }
    this.context.set('selected', [...keys.values()]);
  }

  #keyAt(index: number): unknown {
    return valueIn(this.rows[index], this.context.props.rowKey || 'id');
  }
}
