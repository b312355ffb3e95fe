import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {flag} from '../../../catalog/roles.js';

export const props = z.object({
  items: z.array(z.object({title: z.string(), content: z.string()})),
  multiple: flag(),
});

export default defineComponent({
  name: 'Accordion',
  description: 'Sections of text that fold. One is open at a time, unless multiple is set.',
  props,
});
