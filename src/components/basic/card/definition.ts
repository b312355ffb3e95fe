import * as z from 'zod/mini';
import {child} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({child: child()});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Card',
  props,
  traits: {container: 'framed'},
  classes: classesOf('card'),
});
