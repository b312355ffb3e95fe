// A user's catalog module, for `a2ui chat --catalog` and `a2ui eval --catalog`.
import * as z from 'zod';
import {defineCatalog, defineComponent} from '../../dist/lib/catalog.js';
import {defineMutation, defineQuery} from '../../dist/lib/data.js';
import {extendedCatalog} from '../../dist/lib/extended.js';

let parcels = [
  {id: 'P1', city: 'Oslo'},
  {id: 'P2', city: 'Oslo'},
  {id: 'P3', city: 'Rome'},
];
let visits = 0;

export const catalog = defineCatalog({
  id: 'urn:example:depot',
  extends: extendedCatalog,
  components: [
    defineComponent({name: 'Gauge', props: z.object({level: z.number()}), render: () => ''}),
  ],
  functions: [
    defineQuery({
      name: 'parcels',
      description: 'The parcels for a city.',
      args: z.object({city: z.string().default('Oslo')}),
      returns: z.array(z.object({id: z.string(), city: z.string()})),
      run: ({city}) => parcels.filter((each) => each.city === city),
    }),
    defineQuery({name: 'visits', returns: z.number()}),
    defineQuery({name: 'forgotten'}),
    defineMutation({
      name: 'ship',
      args: z.object({id: z.string()}),
      confirm: ({id}) => ({title: `Ship ${id} of ${parcels.length}?`, confirmLabel: 'Yes'}),
      invalidates: ['parcels'],
      run: ({id}) => void (parcels = parcels.filter((each) => each.id !== id)),
    }),
    defineMutation({name: 'empty', confirm: 'Empty the depot?', run: () => void (parcels = [])}),
  ],
});

export const functions = {visits: () => ++visits};
