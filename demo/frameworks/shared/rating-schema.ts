import {child} from 'a2ui-elements/catalog';
import * as z from 'zod';

export const rating = {
  name: 'Rating',
  description: 'Lets the user give stars.',
  props: z.object({value: z.number(), max: z.number().default(5), caption: child()}),
};
