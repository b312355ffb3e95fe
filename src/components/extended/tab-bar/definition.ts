import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {child} from '../../../catalog/roles.js';
import {onUse, options, text} from '../shared/props.js';

export const props = z.object({options, value: text, child: z.optional(child()), action: onUse});

export default defineComponent({
  name: 'TabBar',
  description: "Tabs whose choice is data. Give the child's parts a visible condition on value.",
  props,
});
