import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';

export const props = z.object({value: z.unknown()});

export default defineComponent({
  name: 'Formula',
  description:
    'Names a value under its id, for the function formula(name) and for the template path "formula:id". It needs no parent.',
  props,
  traits: {namesFormula: true, field: false},
});
