import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {renaming, text} from '../shared/props.js';

export const props = z.object({label: text});

export default defineComponent({
  name: 'Loading',
  description: 'A spinner.',
  props,
  adapt: renaming({message: 'label', text: 'label'}),
});
