import * as z from 'zod/mini';
import {oneOf} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({
  text: z.string(),
  variant: oneOf('body', 'caption', 'h1', 'h2', 'h3', 'h4', 'h5'),
});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Text',
  props,
  traits: {text: 'text'},
  classes: classesOf('text', 'h1 h2 h3 h4 h5 caption'),
});
