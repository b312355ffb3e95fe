import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {oneOf} from '../../../catalog/roles.js';
import {text} from '../shared/props.js';

export const props = z.object({
  label: text,
  value: text,
  placeholder: text,
  options: z.array(z.union([z.object({label: z.string(), value: z.string()}), z.string()])),
  variant: oneOf('dropdown', 'radio'),
});

export default defineComponent({
  name: 'Select',
  description: 'One choice from a list, stored as a string.',
  props,
  traits: {field: true},
});
