import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {action, child} from '../../../catalog/roles.js';
import {text} from '../shared/props.js';

export const props = z.object({
  steps: z.array(z.object({title: z.string(), child: child()})),
  finish: action(),
  finishLabel: text,
});

export default defineComponent({
  name: 'Steps',
  description:
    "One step at a time, with Back and Next. Next waits for the step's checks. A step whose child is not visible is skipped.",
  props,
  traits: {ownForm: true},
});
