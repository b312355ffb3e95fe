import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {onUse, renaming, text} from '../shared/props.js';

export const props = z.object({
  label: z.string(),
  icon: text,
  selected: z.optional(z.boolean()),
  action: onUse,
});

export default defineComponent({
  name: 'Chip',
  description: 'A tag. With selected it toggles, and with an action it is a button.',
  props,
  adapt: renaming({text: 'label'}),
});
