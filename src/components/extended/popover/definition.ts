import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {oneOf} from '../../../catalog/roles.js';

export const props = z.object({
  text: z.string(),
  content: z.string(),
  variant: oneOf('click', 'hover'),
});

export default defineComponent({
  name: 'Popover',
  description: 'Shows content beside text, on a click or as a tooltip.',
  props,
});
