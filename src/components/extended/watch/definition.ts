import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {action, child} from '../../../catalog/roles.js';
import {anything, onUse} from '../shared/props.js';

export const props = z.object({
  child: child(),
  onInput: onUse,
  onSubmit: onUse,
  onFocus: onUse,
  onBlur: onUse,
  watchers: z.optional(z.array(z.object({value: anything, action: action()}))),
});

export default defineComponent({
  name: 'Watch',
  description:
    "Shows its child. Runs onInput, onSubmit (Enter), onFocus and onBlur for the fields in it, and a watcher's action when the user changes its value.",
  props,
  traits: {actsByItself: true},
});
