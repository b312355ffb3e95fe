import {toText} from '../../../common/coerce.js';
import {searchForm} from '../../../common/search-form.js';
import type {Column} from './columns.js';

/** What a row shows in a column. A figure is also found without its grouping, and a date as it is stored. */
function textIn({cell, format, hasValues, textAt, valueAt}: Column, index: number): string {
  if (!hasValues) return '';
  const shown = cell?.textAt(index) || textAt(index);
  return format || cell ? `${shown}\n${cell ? textAt(index) : toText(valueAt(index))}` : shown;
}

/** Finds the rows that have each word in some column. It reads them once for a run of keystrokes. */
export class RowSearch {
  #texts: string[] = [];
  #rows: unknown[] | undefined;
  #setting = '';

  /** Undefined if there is nothing to look for. */
  test(query: string, rows: unknown[], columns: Column[], locale: string | undefined) {
    const words = searchForm(query).split(/\s+/).filter(Boolean);
    const setting = JSON.stringify([locale, columns.map(({key, format}) => [key, format])]);
    if (!words.length || rows !== this.#rows || setting !== this.#setting) this.#texts = [];
    [this.#rows, this.#setting] = [rows, setting];
    if (!words.length) return undefined;
    if (!this.#texts.length)
      this.#texts = rows.map((_, index) =>
        columns.map((column) => searchForm(textIn(column, index))).join('\n'),
      );
    const texts = this.#texts;
    return (index: number) => words.every((word) => texts[index]!.includes(word));
  }
}
