import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {action} from '../../../catalog/roles.js';
import {anything, text} from '../shared/props.js';

export const props = z.object({
  rendererKey: text,
  title: text,
  props: anything,
  actions: z.optional(z.array(z.object({label: z.string(), action: action()}))),
});

export default defineComponent({
  name: 'Custom',
  description: 'Shows props with the renderer that the host has under rendererKey.',
  props,
});
