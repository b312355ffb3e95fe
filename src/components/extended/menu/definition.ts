import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {onUse, options, text} from '../shared/props.js';

export const props = z.object({label: z.string(), options, value: text, action: onUse});

export default defineComponent({
  name: 'Menu',
  description: 'A button with a menu. The chosen option goes into value, and then the action runs.',
  props,
});
