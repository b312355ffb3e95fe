import * as z from 'zod/mini';
import type {ComponentType} from '../catalog.js';
import {action, child, children, mediaUrl, oneOf, openEnum, pattern} from '../roles.js';
import {iconNames} from './icon-names.js';

const text = z.string();
const optionalText = z.optional(text);
const flag = z._default(z.boolean(), false);

const align = oneOf('stretch', 'start', 'center', 'end');

const line = z.object({
  children: children(),
  justify: oneOf('start', 'center', 'end', 'spaceBetween', 'spaceAround', 'spaceEvenly', 'stretch'),
  align,
});

/** The union of the basic catalogs of all versions, under their latest names. */
export const basicProps = {
  Text: z.object({text, variant: oneOf('body', 'caption', 'h1', 'h2', 'h3', 'h4', 'h5')}),
  Image: z.object({
    url: mediaUrl(),
    description: optionalText,
    // The schemas default to `fill`, which distorts.
    fit: oneOf('cover', 'contain', 'fill', 'none', 'scaleDown'),
    variant: oneOf('mediumFeature', 'icon', 'avatar', 'smallFeature', 'largeFeature', 'header'),
  }),
  Icon: z.object({name: z.union([openEnum(iconNames), z.object({svgPath: text})])}),
  Video: z.object({url: mediaUrl(), posterUrl: z.optional(mediaUrl())}),
  AudioPlayer: z.object({url: mediaUrl(), description: optionalText}),
  Row: line,
  Column: line,
  List: z.object({children: children(), direction: oneOf('vertical', 'horizontal'), align}),
  Card: z.object({child: child()}),
  Tabs: z.object({tabs: z.array(z.object({title: text, child: child()}))}),
  Modal: z.object({trigger: child(), content: child()}),
  Divider: z.object({axis: oneOf('horizontal', 'vertical')}),
  Button: z.object({
    child: child(),
    variant: oneOf('default', 'primary', 'borderless'),
    action: action(),
  }),
  TextField: z.object({
    label: text,
    value: optionalText,
    placeholder: optionalText,
    variant: oneOf('shortText', 'longText', 'number', 'obscured', 'date'),
    validationRegexp: z.optional(pattern()),
  }),
  CheckBox: z.object({label: text, value: z.boolean()}),
  ChoicePicker: z.object({
    label: optionalText,
    variant: oneOf('mutuallyExclusive', 'multipleSelection'),
    options: z.array(z.object({label: text, value: text})),
    value: z.array(text),
    displayStyle: oneOf('checkbox', 'chips'),
    filterable: flag,
    maxAllowedSelections: z.optional(z.number()),
  }),
  Slider: z.object({
    label: optionalText,
    min: z._default(z.number(), 0),
    max: z._default(z.number(), 100),
    value: z.number(),
    steps: z.optional(z.number()),
  }),
  DateTimeInput: z.object({
    label: optionalText,
    value: text,
    enableDate: flag,
    enableTime: flag,
    min: optionalText,
    max: optionalText,
  }),
};

export type BasicName = keyof typeof basicProps;
export type PropsOf<Name extends BasicName> = z.output<(typeof basicProps)[Name]>;

/** Properties that any component may have. */
export const commonProps = z.object({
  weight: z.optional(z.number()),
  accessibility: z.optional(
    z.object({
      label: optionalText,
      description: optionalText,
      live: z.optional(z.enum(['off', 'polite', 'assertive'])),
      hidden: z.optional(z.boolean()),
    }),
  ),
});

export type CommonProps = z.output<typeof commonProps>;

export const basicComponents = new Map<string, ComponentType>(
  Object.entries(basicProps).map(([name, props]) => [
    name,
    {name, props, windowed: name === 'List'},
  ]),
);
