import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {onUse} from '../shared/props.js';

export const props = z.object({
  page: z._default(z.number(), 1),
  totalPages: z.number(),
  action: onUse,
});

export default defineComponent({
  name: 'Pagination',
  description: 'Page numbers, counted from 1.',
  props,
});
