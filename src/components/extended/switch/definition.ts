import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {renaming} from '../shared/props.js';

export const props = z.object({label: z.string(), value: z.boolean()});

export default defineComponent({
  name: 'Switch',
  description: 'A setting that is on or off.',
  props,
  traits: {field: true},
  adapt: renaming({checked: 'value'}),
});
