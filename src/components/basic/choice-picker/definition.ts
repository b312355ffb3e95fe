import * as z from 'zod/mini';
import {oneOf, flag} from '../../../catalog/roles.js';
import {basicComponent, fieldClasses} from '../shared.js';

const props = z.object({
  label: z.optional(z.string()),
  variant: oneOf('mutuallyExclusive', 'multipleSelection'),
  options: z.array(z.object({label: z.string(), value: z.string()})),
  value: z.array(z.string()),
  displayStyle: oneOf('checkbox', 'chips'),
  filterable: flag(),
  maxAllowedSelections: z.optional(z.number()),
});

export type Props = z.output<typeof props>;

export default basicComponent({
  name: 'ChoicePicker',
  props,
  traits: {field: true},
  classes: {
    ...fieldClasses('tick'),
    chips: 'a2ui-chips',
    option: 'a2ui-option',
    filter: 'a2ui-input',
  },
  formerName: 'MultipleChoice',
});
