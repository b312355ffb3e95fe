import * as z from 'zod/mini';
import {mediaUrl} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({url: mediaUrl(), posterUrl: z.optional(mediaUrl())});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Video',
  props,
  traits: {countsAs: ({posterUrl}) => (posterUrl ? ['Image'] : [])},
  classes: classesOf('video'),
});
