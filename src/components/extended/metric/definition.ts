import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {named, oneOf} from '../../../catalog/roles.js';
import {format} from '../../../catalog/value-format.js';
import {renaming, text} from '../shared/props.js';

const figure = z.union([z.number(), z.string()]);

// `change` and `trend` take more than a prompt offers: see `change.ts`.
export const props = z.object({
  label: z.string(),
  value: named('number|string', z.unknown()),
  format,
  change: z.optional(named('number', figure)),
  good: oneOf('up', 'down'),
  caption: text,
  trend: z.optional(named('[number]', z.unknown())),
});

export default defineComponent({
  name: 'Metric',
  description: 'A headline figure. change is a fraction: 0.12 is +12%.',
  props,
  traits: {field: false, showsLoading: true},
  adapt: renaming({title: 'label', description: 'caption'}),
});
