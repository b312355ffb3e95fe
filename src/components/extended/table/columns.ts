// The columns of a table, and what each has for a row.
import {formatNamed, type ValueFormat} from '../../../catalog/value-format.js';
import {isBlank, toText} from '../../../common/coerce.js';
import {isArray, isContainer, member} from '../../../common/json.js';
import {firstOf} from '../../../common/limits.js';
import {humanise} from '../../../common/names.js';
import {isAmbiguousDate, readDate} from '../../../common/written-date.js';
import type {ComponentContext, ItemChild} from '../../../elements/custom/component-context.js';
import {amountIn, keysOfRows} from '../shared/pieces.js';
import type {props as schema} from './definition.js';

export type TableContext = ComponentContext<typeof schema>;

const MAX_COLUMNS = 200;
/** How many rows decide what kind of column it is. */
const SAMPLE = 50;
/** A column of texts up to this length, such as codes, keeps each to one line. */
const SHORT_TEXT = 12;

export interface Column {
  /** For rows that are lists, the position. */
  key: string;
  /** The key as the agent wrote it. */
  name: string;
  label: string;
  align: string;
  sortable: boolean;
  staysOnOneLine: boolean;
  /** False for a column of buttons, which has nothing to sort, find or export. */
  hasValues: boolean;
  format: ValueFormat | undefined;
  cell: ItemChild | undefined;
  total: 'sum' | 'average' | undefined;
  /** What it sorts, adds up and exports for a row. */
  valueAt(index: number): unknown;
  /** How that value reads. */
  textAt(index: number): string;
}

/** A key that has a dot in it wins over a path such as `home.port`. */
export function valueIn(row: unknown, key: string): unknown {
  if (!isContainer(row)) return row;
  const own = member(row, key);
  return own === undefined && key.includes('.') ? key.split('.').reduce<unknown>(member, row) : own;
}

const isAmount = (value: unknown) => !Number.isNaN(amountIn(value));
const isDate = (value: unknown) => !!readDate(value) || isAmbiguousDate(value);

type Given = Exclude<NonNullable<TableContext['props']['columns']>[number], string>;

function columnOf(given: Given, position: number, rows: unknown[], context: TableContext): Column {
  const {cell, total} = given;
  const key = isArray(rows[0]) ? String(position) : given.key;
  const format = formatNamed(given.format, context);
  // What a cell works out from other keys is known only from what it shows.
  const isWorkedOut =
    !!cell && rows.length > 0 && rows.every((row) => valueIn(row, key) === undefined);
  const valueAt = (index: number) => (isWorkedOut ? cell.textAt(index) : valueIn(rows[index], key));
  // Formatting is slow, and a long column has the same dates and amounts many times.
  const texts = new Map<unknown, string>();
  function textAt(index: number): string {
    const value = valueAt(index);
    if (typeof value === 'boolean') return context.strings[value ? 'yes' : 'no'];
    if (!format || isWorkedOut) return toText(value);
    if (!texts.has(value)) texts.set(value, format.text(value));
    return texts.get(value)!;
  }

  const sample = rows
    .slice(0, SAMPLE)
    .map((_, index) => valueAt(index))
    .filter((value) => !isBlank(value));
  const isMostly = (test: (value: unknown) => boolean) =>
    sample.filter(test).length * 2 > sample.length;
  const isFigures = format
    ? format.kind === 'number'
    : (!cell || isWorkedOut) && isMostly(isAmount);
  const hasValues = !isWorkedOut || rows.some((_, index) => cell.textAt(index));
  return {
    key,
    name: given.key,
    label: given.label || humanise(given.key.replaceAll('.', '_')),
    align: given.align ?? (isFigures ? 'end' : 'start'),
    sortable: given.sortable && hasValues,
    staysOnOneLine:
      !!format || isMostly(isDate) || sample.every((value) => toText(value).length <= SHORT_TEXT),
    hasValues,
    format,
    cell,
    total,
    valueAt,
    textAt,
  };
}

export function columnsOf(rows: unknown[], context: TableContext): Column[] {
  const hasPlainRows = rows.slice(0, SAMPLE).some((row) => !isContainer(row) && !isBlank(row));
  const keys = () => [...new Set([...keysOfRows(rows), ...(hasPlainRows ? ['value'] : [])])];
  const {columns} = context.props;
  return firstOf(columns?.length ? columns : keys(), MAX_COLUMNS, 'columns', context.report).map(
    (each, position) =>
      columnOf(
        typeof each === 'string' ? {key: each, sortable: true} : each,
        position,
        rows,
        context,
      ),
  );
}

/** The column that `sortBy` means: by its key, or else by its header. */
export const columnNamed = (columns: Column[], name: string) =>
  columns.find((each) => each.key === name) ??
  columns.find((each) => each.name === name || each.label.toLowerCase() === name.toLowerCase());
