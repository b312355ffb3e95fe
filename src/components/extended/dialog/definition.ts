import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {child, oneOf} from '../../../catalog/roles.js';
import {text} from '../shared/props.js';

export const props = z.object({
  title: z.string(),
  description: text,
  open: z.boolean(),
  variant: oneOf('center', 'bottom'),
  child: z.optional(child()),
});

export default defineComponent({
  name: 'Dialog',
  description: 'A dialog that shows while open is true. Bind open: closing writes false.',
  props,
  traits: {ownForm: 'child'},
});
