import {isBlank, toText} from '../../../common/coerce.js';
import {amountIn} from '../shared/pieces.js';
import {isDayFirst, momentOf, nameReaders, type NameReader} from './calendar.js';
import {numberBeforeUnit, sizeOfQuantity, unitsOf, type Units} from './quantities.js';

/** What a column as a whole says about how to read each of its texts. */
type Reading = [dayFirst: boolean, units: Units | undefined, names: NameReader | undefined];

/** The place of a cell among others by what it means, or NaN for plain text. */
function rankOf(cell: unknown, [dayFirst, units, names]: Reading): number {
  if (typeof cell !== 'string') return amountIn(cell);
  const text = cell.trim();
  let rank = names?.(text) ?? NaN;
  if (!/\d/.test(text)) return rank;
  if (Number.isNaN(rank) && units) rank = sizeOfQuantity(text, units);
  if (Number.isNaN(rank)) rank = amountIn(text);
  if (Number.isNaN(rank)) rank = momentOf(text, dayFirst);
  return Number.isNaN(rank) ? numberBeforeUnit(text) : rank;
}

/** The order of a column's cells. When some change, only those look for a new place. */
export class RowOrder {
  #cells: unknown[] = [];
  #order: number[] = [];
  readonly #ranks: number[] = [];
  readonly #collator: Intl.Collator;
  readonly #nameReaders: NameReader[];
  #reading: Reading = [false, undefined, undefined];

  constructor(
    readonly locale: string | undefined,
    readonly isDescending: boolean,
  ) {
    this.#collator = new Intl.Collator(locale, {numeric: true});
    this.#nameReaders = nameReaders(locale);
  }

  /** Gives indexes into the cells: amounts and dates, then texts, then blanks. Equals keep their order. */
  sort(cells: unknown[]): number[] {
    const before = this.#cells;
    // A list or an object may have changed in place.
    const isSame = (index: number) =>
      index < Math.min(before.length, cells.length) &&
      before[index] === cells[index] &&
      (!cells[index] || typeof cells[index] !== 'object');
    let changed = [...cells.keys()].filter((index) => !isSame(index));
    let kept = this.#order.filter(isSame);
    if (!changed.length && cells.length === before.length) return this.#order;
    const reading = this.#read(cells);
    if (reading.some((each, at) => each !== this.#reading[at]))
      [changed, kept] = [[...cells.keys()], []];
    this.#reading = reading;
    this.#cells = cells;
    const known = new Map<unknown, number>();
    for (const index of changed) {
      const cell = cells[index];
      if (!known.has(cell)) known.set(cell, rankOf(cell, reading));
      this.#ranks[index] = known.get(cell)!;
    }
    this.#order = this.#merge(kept, changed.sort(this.#compare));
    return this.#order;
  }

  #read(cells: unknown[]): Reading {
    const texts = [...new Set(cells)].filter(
      (cell) => typeof cell === 'string' && cell,
    ) as string[];
    // April and May among other people are no months.
    const sample = texts.slice(0, 100);
    const names = this.#nameReaders.find(
      (read) => sample.filter((text) => !Number.isNaN(read(text))).length * 2 > sample.length,
    );
    return [isDayFirst(texts, this.locale), unitsOf(texts), names];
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
    // NaN for two texts, and 0 for "12 Ash Lane" and "12 Oak Road".
    const difference = a === b ? 0 : rankA - rankB || this.#collator.compare(toText(a), toText(b));
    return (this.isDescending ? -difference : difference) || left - right;
  };
}
