import * as z from 'zod/mini';
import {oneOf} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({axis: oneOf('horizontal', 'vertical')});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Divider',
  props,
  classes: classesOf('divider', 'vertical'),
});
