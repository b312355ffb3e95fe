import * as z from 'zod/mini';
import {children, oneOf} from '../../../catalog/roles.js';
import {align, basicComponent, classesOf} from '../shared.js';

const props = z.object({children: children(), direction: oneOf('vertical', 'horizontal'), align});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'List',
  props,
  traits: {container: 'bare', windowed: true},
  classes: classesOf('list', 'horizontal'),
});
