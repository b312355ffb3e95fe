import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {renaming, text} from '../shared/props.js';
import {ENDS, faultOf} from './faults.js';

export const props = z.object({
  label: z.string(),
  start: z.string(),
  end: z.string(),
  min: text,
  max: text,
});

export default defineComponent({
  name: 'DateRange',
  description: 'Stores two "YYYY-MM-DD".',
  props,
  traits: {field: 'typed', enters: [...ENDS], faultOf},
  adapt: renaming({from: 'start', to: 'end'}),
});
