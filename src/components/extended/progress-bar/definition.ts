import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {number, text} from '../shared/props.js';

export const props = z.object({value: number, max: z._default(z.number(), 100), label: text});

export default defineComponent({
  name: 'ProgressBar',
  description: 'How far a task has got. With no value, only that it runs.',
  props,
  traits: {field: false},
});
