import {defineCatalog, defineFunction} from 'a2ui-elements/catalog';
import {defineMutation, defineQuery} from 'a2ui-elements/data';
import {extendedCatalog} from 'a2ui-elements/extended';
import * as z from 'zod/mini';

const [text, number, date] = [z.string(), z.number(), z.iso.date()];
const rowsOf = (shape) => z.array(z.object(shape));
const status = z.enum(['open', 'approved', 'rejected']);
const ids = z.object({ids: z.array(text)});

function run() {
  throw new Error('Describing and checking run nothing.');
}

const functions = [
  defineQuery({
    name: 'expenses',
    description: 'Expense claims, in EUR.',
    args: z.object({status: z.optional(status), from: z.optional(date), to: z.optional(date)}),
    returns: rowsOf({id: text, employee: text, category: text, date, amount: number, status}),
    run,
  }),
  defineQuery({
    name: 'invoices',
    description: 'Bills from vendors.',
    returns: z.object({
      total: number,
      page: rowsOf({id: text, vendor: z.nullable(z.object({name: text})), due: date}),
    }),
    run,
  }),
  defineQuery({
    name: 'teams',
    description: 'The first 50 that match.',
    args: z.object({text: z.optional(text)}),
    returns: {
      type: 'array',
      items: {type: 'object', properties: {code: {type: 'string'}}, required: ['code']},
    },
    run,
  }),
  defineQuery({
    name: 'rooms',
    description: 'Meeting rooms, with the hours that are free.',
    args: z.object({date}),
    returns: rowsOf({id: text, seats: number, free: rowsOf({hour: text})}),
    run,
  }),
  defineMutation({name: 'approve', args: ids, returns: z.object({approved: number}), run}),
  defineMutation({name: 'pay', description: 'Pays invoices.', args: ids, run}),
  defineMutation({
    name: 'book',
    args: z.object({id: text, date, hour: text, title: text}),
    returns: z.object({reference: text}),
    run,
  }),
  defineFunction({name: 'askAgent', args: z.object({})}),
];

export const catalog = defineCatalog({id: 'urn:example:app', extends: extendedCatalog, functions});
