import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {mediaUrl, oneOf} from '../../../catalog/roles.js';
import {renaming, text} from '../shared/props.js';

const BASIC: Record<string, string[]> = {
  image: ['Image'],
  video: ['Video'],
  audio: ['AudioPlayer'],
};

export const props = z.object({
  src: mediaUrl(),
  mediaType: oneOf('image', 'video', 'audio'),
  alt: text,
  caption: text,
  fit: oneOf('contain', 'cover', 'fill'),
});

export default defineComponent({
  name: 'Media',
  description: 'An image, a video or a sound, with a caption.',
  props,
  traits: {countsAs: ({mediaType}) => BASIC[String(mediaType)] ?? Object.values(BASIC).flat()},
  adapt: renaming({url: 'src', type: 'mediaType'}),
});
