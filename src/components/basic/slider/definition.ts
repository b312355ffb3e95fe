import * as z from 'zod/mini';
import {basicComponent, fieldClasses} from '../shared.js';

const props = z.object({
  label: z.optional(z.string()),
  min: z._default(z.number(), 0),
  max: z._default(z.number(), 100),
  value: z.number(),
  steps: z.optional(z.number()),
});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Slider',
  props,
  traits: {field: true},
  classes: fieldClasses('slider'),
  mainPiece: 'element',
});
