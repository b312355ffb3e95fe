import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {child, flag} from '../../../catalog/roles.js';
import {number} from '../shared/props.js';

export const props = z.object({maxWidth: number, centered: flag(), danger: flag(), child: child()});

export default defineComponent({
  name: 'Box',
  description:
    'Limits its child to maxWidth pixels. With danger, primary buttons in it have the error colour.',
  props,
});
