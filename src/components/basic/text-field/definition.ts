import * as z from 'zod/mini';
import {oneOf, pattern} from '../../../catalog/roles.js';
import {basicComponent, fieldClasses} from '../shared.js';
import {faultOf} from './faults.js';
import {adapt} from './spellings.js';

const props = z.object({
  label: z.string(),
  value: z.optional(z.string()),
  placeholder: z.optional(z.string()),
  variant: oneOf('shortText', 'longText', 'number', 'obscured', 'date'),
  validationRegexp: z.optional(pattern()),
});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'TextField',
  props,
  adapt,
  traits: {field: 'typed', faultOf, secret: ({variant}) => variant === 'obscured'},
  classes: fieldClasses('input'),
  mainPiece: 'element',
});
