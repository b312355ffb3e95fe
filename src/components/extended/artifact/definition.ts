import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {height, text} from '../shared/props.js';

export const props = z.object({html: z.string(), css: text, js: text, title: text, height});

export default defineComponent({
  name: 'Artifact',
  description: 'A page of HTML in a sandbox with no network.',
  props,
});
