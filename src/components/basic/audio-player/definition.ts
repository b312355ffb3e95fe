import * as z from 'zod/mini';
import {mediaUrl} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({url: mediaUrl(), description: z.optional(z.string())});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'AudioPlayer',
  props,
  classes: {...classesOf('field'), label: 'a2ui-label', element: 'a2ui-audio'},
});
