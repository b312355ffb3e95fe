import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {action, oneOf, flag} from '../../../catalog/roles.js';
import {toText} from '../../../common/coerce.js';
import {isArray, member, type JsonObject} from '../../../common/json.js';
import {renaming, text} from '../shared/props.js';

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
        }),
        z.string(),
      ]),
    ),
  ),
  title: text,
  sortBy: text,
  sortDirection: oneOf('ascending', 'descending'),
  rowActions: z.optional(z.array(z.object({label: z.string(), action: action()}))),
  rowKey: text,
});

const keysIn = ({columns, sortBy, rowKey}: JsonObject) =>
  [...(isArray(columns) ? columns : []), sortBy, rowKey]
    .map((each) => toText(member(each, 'key') ?? each))
    .filter(Boolean);

export default defineComponent({
  name: 'Table',
  description:
    'rows is a list of objects, which the user can sort. A row action gets row and index, and its relative paths start at the row. rowKey names the key that tells rows apart, if not id.',
  props,
  byName: ['rowKey'],
  traits: {
    showsLoading: true,
    windowed: true,
    actsOnItems: true,
    tabulates: {list: 'rows', keysIn},
  },
  adapt: renaming({data: 'rows', caption: 'title'}),
});
