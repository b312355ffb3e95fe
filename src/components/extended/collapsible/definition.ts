import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {child, flag} from '../../../catalog/roles.js';

export const props = z.object({title: z.string(), open: flag(), child: child()});

export default defineComponent({
  name: 'Collapsible',
  description: 'A title that folds its child away.',
  props,
});
