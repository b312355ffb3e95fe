import * as z from 'zod/mini';
import {flag} from '../../../catalog/roles.js';
import {basicComponent, fieldClasses} from '../shared.js';
import {faultOf} from './faults.js';

const props = z.object({
  label: z.optional(z.string()),
  value: z.string(),
  enableDate: flag(),
  enableTime: flag(),
  min: z.optional(z.string()),
  max: z.optional(z.string()),
});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'DateTimeInput',
  props,
  traits: {field: 'typed', faultOf},
  classes: fieldClasses('input'),
  mainPiece: 'element',
});
