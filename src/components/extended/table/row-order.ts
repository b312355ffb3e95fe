import {isBlank, toText} from '../../../common/coerce.js';
import {readDate} from '../../../common/written-date.js';
import {amountIn} from '../shared/pieces.js';

/** The place of an amount or a date among others, or NaN. */
function rankOf(cell: unknown): number {
  const amount = amountIn(cell);
  const date = Number.isNaN(amount) && /\d{4}/.test(toText(cell)) ? readDate(cell) : undefined;
  return date?.day ? Date.parse(`${date.day}T${date.time ?? '00:00'}${date.zone || 'Z'}`) : amount;
}

/** The order of a column's cells. When some change, only those look for a new place. */
export class RowOrder {
  #cells: unknown[] = [];
  #order: number[] = [];
  readonly #ranks: number[] = [];
  readonly #collator: Intl.Collator;

  constructor(
    readonly locale: string | undefined,
    readonly isDescending: boolean,
  ) {
    this.#collator = new Intl.Collator(locale, {numeric: true});
  }

  /** Gives indexes into the cells: amounts and dates, then texts, then blanks. Equals keep their order. */
  sort(cells: unknown[]): number[] {
    const before = this.#cells;
    // A list or an object may have changed in place.
    const isSame = (index: number) =>
      index < Math.min(before.length, cells.length) &&
      before[index] === cells[index] &&
      (!cells[index] || typeof cells[index] !== 'object');
    const changed = [...cells.keys()].filter((index) => !isSame(index));
    const kept = this.#order.filter(isSame);
    this.#cells = cells;
    for (const index of changed) this.#ranks[index] = rankOf(cells[index]);
    this.#order = this.#merge(kept, changed.sort(this.#compare));
    return this.#order;
  }

  #merge(kept: number[], changed: number[]): number[] {
    const order: number[] = [];
    let next = 0;
    for (const index of changed) {
      let [low, high] = [next, kept.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (this.#compare(kept[middle]!, index) < 0) low = middle + 1;
        else high = middle;
      }
      while (next < low) order.push(kept[next++]!);
      order.push(index);
    }
    return order.concat(kept.slice(next));
  }

  readonly #compare = (left: number, right: number): number => {
    const [a, b] = [this.#cells[left], this.#cells[right]];
    if (isBlank(a) || isBlank(b)) return Number(isBlank(a)) - Number(isBlank(b)) || left - right;
    const [rankA, rankB] = [this.#ranks[left]!, this.#ranks[right]!];
    const textsLast = Number(Number.isNaN(rankA)) - Number(Number.isNaN(rankB));
    if (textsLast) return textsLast;
    const difference = Number.isNaN(rankA)
      ? this.#collator.compare(toText(a), toText(b))
      : rankA - rankB;
    return (this.isDescending ? -difference : difference) || left - right;
  };
}
