import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {oneOf} from '../../../catalog/roles.js';
import {renaming, text} from '../shared/props.js';

export const props = z.object({
  events: z.unknown(),
  layout: oneOf('vertical', 'alternating', 'grouped'),
  groupBy: text,
  title: text,
});

export default defineComponent({
  name: 'Timeline',
  description:
    'events is [{date, title, description}]. The grouped layout groups by year, or by the key in groupBy.',
  props,
  adapt: renaming({data: 'events', items: 'events'}),
  traits: {showsLoading: true},
});
