import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {format} from '../../../catalog/value-format.js';
import {anything, renaming} from '../shared/props.js';

export const props = z.object({
  items: z.array(z.object({label: z.string(), value: anything, format})),
});

export default defineComponent({
  name: 'Facts',
  description: 'Labels beside their values.',
  props,
  traits: {showsLoading: true},
  adapt: renaming({facts: 'items'}),
});
