import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {flag} from '../../../catalog/roles.js';
import {onUse, options, text} from '../shared/props.js';

export const props = z.object({options, value: text, multiple: flag(), action: onUse});

export default defineComponent({
  name: 'ToggleGroup',
  description:
    'Buttons of which one is pressed. With multiple, value lists several, separated by commas.',
  props,
  traits: {field: true},
});
