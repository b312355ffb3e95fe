import * as z from 'zod/mini';
import {child} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({trigger: child(), content: child()});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Modal',
  props,
  traits: {ownForm: 'content'},
  classes: {...classesOf('trigger'), backdrop: 'a2ui-dialog', element: 'a2ui-dialog-content'},
  mainPiece: 'element',
});
