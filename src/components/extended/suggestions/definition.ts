import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {renaming} from '../shared/props.js';

export const props = z.object({prompts: z.array(z.string())});

export default defineComponent({
  name: 'Suggestions',
  description: 'Things the user might ask next. A press sends one.',
  props,
  adapt: renaming({suggestions: 'prompts', items: 'prompts'}),
});
