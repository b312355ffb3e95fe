import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {action, flag, itemChild, itemCondition, oneOf} from '../../../catalog/roles.js';
import {format} from '../../../catalog/value-format.js';
import {toText} from '../../../common/coerce.js';
import {isArray, member, type JsonObject} from '../../../common/json.js';
import {number, renaming, text} from '../shared/props.js';

export const props = z.object({
  rows: z.unknown(),
  columns: z.optional(
    z.array(
      z.union([
        z.object({
          key: z.string(),
          label: text,
          align: z.optional(z.enum(['start', 'center', 'end'])),
          sortable: flag(true),
          format,
          cell: z.optional(itemChild()),
          total: z.optional(z.enum(['sum', 'average'])),
        }),
        z.string(),
      ]),
    ),
  ),
  title: text,
  sortBy: text,
  sortDirection: oneOf('ascending', 'descending'),
  rowActions: z.optional(
    z.array(z.object({label: z.string(), action: action(), visible: z.optional(itemCondition())})),
  ),
  rowKey: text,
  searchable: flag(),
  pageSize: number,
  selected: z.optional(z.array(z.unknown())),
  exportable: flag(),
  empty: text,
});

/** A column with a cell may have a key that no row has. */
function keysIn({columns, sortBy, rowKey}: JsonObject): string[] {
  const all = isArray(columns) ? columns : [];
  const keyOf = (each: unknown) => toText(member(each, 'key') ?? each);
  const ofCells = all.filter((each) => member(each, 'cell')).map(keyOf);
  return [...all, sortBy, rowKey].map(keyOf).filter((key) => key && !ofCells.includes(key));
}

export default defineComponent({
  name: 'Table',
  description:
    'rows is a list of objects, which the user can sort. In a cell, which may hold inputs, and in a row action, relative paths start at the row. A row action gets row and index. Bind selected to let the user tick rows: it holds their ids. rowKey names the key that tells rows apart, if not id. exportable offers a CSV file. empty shows if there are no rows.',
  props,
  byName: ['searchable', 'pageSize', 'selected', 'rowKey', 'exportable', 'empty'],
  traits: {
    showsLoading: true,
    windowed: true,
    actsOnItems: true,
    namesFields: true,
    tabulates: {list: 'rows', idKey: 'rowKey', keysIn},
  },
  adapt: renaming({data: 'rows', caption: 'title'}),
});
