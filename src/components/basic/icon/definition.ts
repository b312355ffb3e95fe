import * as z from 'zod/mini';
import {iconNames} from '../../../catalog/basic/icon-names.js';
import {openEnum} from '../../../catalog/roles.js';
import {basicComponent, classesOf} from '../shared.js';

const props = z.object({name: z.union([openEnum(iconNames), z.object({svgPath: z.string()})])});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'Icon',
  props,
  traits: {picture: 'icon'},
  classes: classesOf('icon'),
});
