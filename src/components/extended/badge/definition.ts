import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {tone, toned} from '../shared/props.js';

export const props = z.object({text: z.string(), tone});

export default defineComponent({
  name: 'Badge',
  description: 'A short status.',
  props,
  adapt: toned({label: 'text'}),
});
