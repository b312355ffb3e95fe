// What the model is told of the sample API. The page and the route share it.
import * as z from 'zod';
import {defineCatalog} from '../../src/entries/catalog.ts';
import {defineMutation, defineQuery} from '../../src/entries/data.ts';
import {extendedCatalog} from '../../src/entries/extended.ts';

const Order = z.object({
  id: z.number(),
  month: z.string(),
  customer: z.string(),
  product: z.string(),
  amount: z.number(),
  status: z.enum(['open', 'shipped']),
});

export const catalog = defineCatalog({
  id: 'urn:example:shop',
  extends: extendedCatalog,
  functions: [
    defineQuery({
      name: 'orders',
      description: "A tea shop's orders of this year, in EUR, oldest first.",
      returns: z.array(Order),
    }),
    defineMutation({name: 'ship', args: z.object({id: z.number()})}),
  ],
});
