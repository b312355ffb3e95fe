import * as z from 'zod/mini';
import {basicComponent, classesOf, lineProps} from '../shared.js';

const props = lineProps;

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Row',
  props,
  traits: {container: 'bare'},
  classes: classesOf('row'),
});
