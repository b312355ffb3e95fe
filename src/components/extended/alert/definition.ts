import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {text, tone, toned} from '../shared/props.js';

export const props = z.object({title: text, message: text, tone});

export default defineComponent({
  name: 'Alert',
  description: 'A message that stands out.',
  props,
  adapt: toned({text: 'message', description: 'message'}),
});
