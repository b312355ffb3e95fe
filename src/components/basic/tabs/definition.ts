import * as z from 'zod/mini';
import {child} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({tabs: z.array(z.object({title: z.string(), child: child()}))});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Tabs',
  props,
  classes: {...classesOf('tabs'), element: 'a2ui-tablist', controls: classesOf('tab', 'selected')},
});
