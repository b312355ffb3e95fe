import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {children} from '../../../catalog/roles.js';

export const props = z.object({columns: z._default(z.number(), 2), children: children()});

export default defineComponent({
  name: 'GridLayout',
  description: 'Up to six equal columns, and fewer where they would be too narrow.',
  props,
});
