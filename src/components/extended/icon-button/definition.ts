import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {action, oneOf} from '../../../catalog/roles.js';
import {renaming, text} from '../shared/props.js';

export const props = z.object({
  icon: z.string(),
  label: text,
  variant: oneOf('default', 'primary', 'borderless'),
  action: action(),
});

export default defineComponent({
  name: 'IconButton',
  description: 'A button that shows only an icon. label names it for screen readers.',
  props,
  traits: {button: true},
  adapt: renaming({tooltip: 'label'}),
});
