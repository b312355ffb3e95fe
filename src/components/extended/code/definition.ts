import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {flag} from '../../../catalog/roles.js';
import {text} from '../shared/props.js';

export const props = z.object({
  code: z.string(),
  language: text,
  filename: text,
  highlightLines: z.optional(z.array(z.number())),
  showLineNumbers: flag(),
  showCopyButton: flag(true),
});

export default defineComponent({
  name: 'Code',
  description: 'Highlighted source code, with a button that copies it.',
  props,
});
