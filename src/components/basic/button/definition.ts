import * as z from 'zod/mini';
import {action, child, oneOf} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({
  child: child(),
  variant: oneOf('default', 'primary', 'borderless'),
  action: action(),
});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Button',
  props,
  traits: {button: true, submits: ({variant}) => variant === 'primary'},
  classes: {...classesOf('button', 'primary borderless'), messages: 'a2ui-messages'},
});
