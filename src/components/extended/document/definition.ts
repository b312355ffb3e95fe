import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {oneOf} from '../../../catalog/roles.js';
import {text} from '../shared/props.js';

export const props = z.object({
  content: z.string(),
  format: oneOf('markdown', 'html', 'text'),
  title: text,
});

export default defineComponent({
  name: 'Document',
  description: 'A long text. HTML is cut down to the elements that markdown has.',
  props,
});
