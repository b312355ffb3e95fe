// For the page: a host with expenses, invoices and rooms, and the catalog that offers them.
import {defineCatalog} from '../../dist/a2ui-catalog.js';
import {defineMutation, defineQuery} from '../../dist/a2ui-data.js';
import {extendedCatalog} from '../../dist/a2ui-extended.js';

const pick = (list, index) => list[index % list.length];
const two = (number) => String(number).padStart(2, '0');
const dayOf = (index) => `2026-${two((index % 12) + 1)}-${two((index % 23) + 1)}`;
const listOf = (length, make) => Array.from({length}, (_, index) => make(index));

export const claims = listOf(5000, (index) => ({
  id: `E-${index}`,
  employee: index === 4321 ? 'Zoë Marsh' : `Employee ${index % 50}`,
  category: pick(['Travel', 'Meals', 'Lodging', 'Supplies', 'Training'], index % 7),
  date: dayOf(index),
  amount: 10.25 + ((index * 37) % 400),
  status: index % 11 ? pick(['approved', 'open', 'approved'], index) : 'rejected',
}));

export const invoices = listOf(30, (index) => ({
  id: `INV-${1000 + index}`,
  vendor: `Vendor ${index % 8}`,
  due: dayOf(index),
  amount: 100 * (index + 1),
  status: pick(['overdue', 'open', 'paid', 'paid', 'open'], index),
}));

const centres = listOf(400, (index) => ({
  code: `CC-${100 + index}`,
  name: `${pick(['Sales', 'Support', 'Research', 'Finance'], index)} ${index}`,
}));

const rooms = ['Attic', 'Garden', 'Library'].map((name, index) => ({
  id: `r${index}`,
  name,
  seats: 4 * (index + 1),
  free: ['09:00', '11:00', '14:00', '16:00'].slice(index),
}));

const [text, number] = [{type: 'string'}, {type: 'number'}];
const date = {type: 'string', format: 'date'};
const oneOf = (...words) => ({type: 'string', enum: words});
const array = (items) => ({type: 'array', items});
const optional = (properties) => ({type: 'object', properties});
const object = (properties) => ({...optional(properties), required: Object.keys(properties)});
const claimStatus = oneOf('open', 'approved', 'rejected');

function mark(rows, ids, status) {
  for (const row of rows) if (ids.includes(row.id)) row.status = status;
}

const functions = [
  defineQuery({
    name: 'expenses',
    description: 'Expense claims, in EUR. About 5,000.',
    args: optional({status: claimStatus, from: date, to: date}),
    returns: array(
      object({id: text, employee: text, category: text, date, amount: number, status: claimStatus}),
    ),
    run: async ({status, from, to}) =>
      structuredClone(claims).filter(
        (row) =>
          (!status || row.status === status) &&
          (!from || row.date >= from) &&
          (!to || row.date <= to),
      ),
  }),
  defineQuery({
    name: 'invoices',
    description: 'In USD.',
    returns: array(
      object({
        id: text,
        vendor: text,
        due: date,
        amount: number,
        status: oneOf('open', 'overdue', 'paid'),
      }),
    ),
    run: async () => structuredClone(invoices),
  }),
  defineQuery({
    name: 'costCentres',
    description: 'At most 50 matches.',
    args: optional({text}),
    returns: array(object({code: text, name: text})),
    run: async ({text = ''}) =>
      centres.filter(({name}) => name.toLowerCase().includes(text.toLowerCase())).slice(0, 50),
  }),
  defineQuery({
    name: 'rooms',
    description: 'free lists starting hours, as "09:00".',
    args: object({date}),
    returns: array(object({id: text, name: text, seats: number, free: array(text)})),
    run: async () => structuredClone(rooms),
  }),
  defineMutation({
    name: 'approveExpenses',
    args: object({ids: array(text)}),
    returns: object({approved: number}),
    async run({ids}) {
      mark(claims, ids, 'approved');
      return {approved: ids.length};
    },
  }),
  defineMutation({
    name: 'payInvoices',
    args: object({ids: array(text)}),
    run: async ({ids}) => mark(invoices, ids, 'paid'),
  }),
  defineMutation({
    name: 'bookRoom',
    args: object({id: text, date, hour: text, title: text}),
    returns: object({reference: text}),
    async run({id, hour}) {
      const room = rooms.find((each) => each.id === id);
      room.free = room.free.filter((each) => each !== hour);
      return {reference: `${id}-${hour}`};
    },
  }),
];

export const catalog = defineCatalog({id: 'urn:example:app', extends: extendedCatalog, functions});
