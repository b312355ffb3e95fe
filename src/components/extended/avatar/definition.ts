import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {mediaUrl} from '../../../catalog/roles.js';
import {renaming, text} from '../shared/props.js';

export const props = z.object({url: z.optional(mediaUrl()), name: text});

export default defineComponent({
  name: 'Avatar',
  description: 'A picture of a person, or their initials.',
  props,
  traits: {countsAs: ({url}) => (url ? ['Image'] : [])},
  adapt: renaming({src: 'url', imageUrl: 'url', initials: 'name'}),
});
