import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {named} from '../../../catalog/roles.js';
import {number, renaming, text} from '../shared/props.js';
import {faultOf} from './faults.js';

export const props = z.object({
  label: z.string(),
  // Text in the data shows as it is, since an empty field would hide what an action sends.
  value: named('number', z.union([z.number(), z.string()])),
  min: number,
  max: number,
  step: number,
  unit: text,
});

export default defineComponent({
  name: 'NumberInput',
  description: 'Stores a number, or null when empty.',
  props,
  traits: {field: 'typed', faultOf},
  adapt: renaming({suffix: 'unit'}),
});
