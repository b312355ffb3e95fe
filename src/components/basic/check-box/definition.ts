import * as z from 'zod/mini';
import {basicComponent, fieldClasses} from '../shared.js';

const props = z.object({label: z.string(), value: z.boolean()});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'CheckBox',
  props,
  traits: {field: true},
  classes: {...fieldClasses('tick'), label: ''},
  mainPiece: 'element',
});
