import * as z from 'zod/mini';
import type {ComponentType} from '../../../catalog/catalog.js';
import {named} from '../../../catalog/roles.js';
import {basicComponent, fieldClasses} from '../shared.js';

const props = z.object({
  label: z.optional(z.string()),
  min: z._default(z.number(), 0),
  max: z._default(z.number(), 100),
  value: z.number(),
  steps: z.optional(z.number()),
});

const extendedProps = z.object({
  ...props.shape,
  step: z.optional(z.number()),
  format: z.optional(named('format', z.string())),
});

export type Props = z.output<typeof extendedProps>;

const slider = basicComponent({
  name: 'Slider',
  props,
  traits: {field: true},
  classes: fieldClasses('slider'),
  mainPiece: 'element',
});

export default slider;

/** The same with what the extended catalog adds to the published schema. */
export const extendedSlider: ComponentType = {
  ...slider,
  props: extendedProps,
  byName: ['step', 'format'],
};
