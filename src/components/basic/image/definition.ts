import * as z from 'zod/mini';
import {mediaUrl, oneOf} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({
  url: mediaUrl(),
  description: z.optional(z.string()),
  // The schemas default to `fill`, which distorts.
  fit: oneOf('cover', 'contain', 'fill', 'none', 'scaleDown'),
  variant: oneOf('mediumFeature', 'icon', 'avatar', 'smallFeature', 'largeFeature', 'header'),
});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Image',
  props,
  traits: {picture: 'image'},
  classes: classesOf('image'),
});
