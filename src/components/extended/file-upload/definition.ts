import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {anything, number, onUse, text} from '../shared/props.js';

export const props = z.object({
  label: text,
  value: anything,
  accept: text,
  maxSize: number,
  maxFiles: z._default(z.number(), 1),
  action: onUse,
});

export default defineComponent({
  name: 'FileUpload',
  description:
    'accept lists types or endings, and maxSize is in bytes. value becomes [{name, size, type, result}]; the action gets it as files.',
  props,
  traits: {field: true},
});
