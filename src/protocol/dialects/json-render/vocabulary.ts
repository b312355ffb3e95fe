// json-render leaves the names of components to each app. These are the usual ones.
import {toText} from '../../../common/coerce.js';
import {member, type JsonObject} from '../../../common/json.js';
import {absolute, callOf} from './expressions.js';

/** `box` has the properties of a Box to put around it. */
type Entry = (
  props: JsonObject,
  catalogHas?: (type: string) => boolean,
) => [type: string, props?: JsonObject, box?: JsonObject];

const choose = (choices: JsonObject, name: unknown) => member(choices, toText(name));

const line = (
  type: string,
  {justify, align, mainAxisAlignment, crossAxisAlignment}: JsonObject,
): ReturnType<Entry> => [
  type,
  {
    justify:
      choose({between: 'spaceBetween', around: 'spaceAround'}, justify) ??
      justify ??
      mainAxisAlignment,
    align: align ?? crossAxisAlignment,
  },
];

function textVariant({variant, size, bold}: JsonObject): unknown {
  if (typeof size === 'number' && (size >= 20 || bold))
    return size >= 28 ? 'h1' : size >= 24 ? 'h2' : size >= 20 ? 'h3' : 'h5';
  if (bold === true) return 'h5';
  return /^(h[1-5]|caption)$/.test(toText(variant)) ? variant : choose({muted: 'caption'}, variant);
}

const field =
  (variant?: string): Entry =>
  ({label = '', type, value, placeholder, hint, obscureText}) => {
    if (!variant && (type === 'time' || type === 'datetime-local')) {
      const parts = {enableDate: type !== 'time', enableTime: true};
      return ['DateTimeInput', {label, value: value ?? '', ...parts}];
    }
    const kind = obscureText ? 'password' : type;
    const hasOwnKeyboard = /^(email|tel|url|search)$/.test(toText(kind));
    return [
      'TextField',
      {
        label,
        placeholder: placeholder ?? hint,
        variant: variant ?? choose({password: 'obscured', number: 'number', date: 'date'}, kind),
        ...(hasOwnKeyboard && {metadata: {inputMode: kind}}),
      },
    ];
  };

const checkBox: Entry = ({label = '', checked, value = checked ?? false}) => [
  'CheckBox',
  {label, value},
];
const progress: Entry = ({value, max}) => [
  'ProgressBar',
  {max: max ?? (typeof value === 'number' && value > 0 && value < 1 ? 1 : undefined)},
];

const dialog =
  (variant: string): Entry =>
  ({openPath, open = false}) => [
    'Dialog',
    {variant, open: typeof openPath === 'string' ? {'@path': absolute(openPath)} : open},
  ];

/** With no binding, these start on their first option. */
const firstIn = (options: unknown) => member(member(options, '0'), 'value') ?? member(options, '0');

function card({maxWidth, centered}: JsonObject): ReturnType<Entry> {
  const pixels = choose({sm: 320, md: 384, lg: 448}, maxWidth);
  return ['Card', {}, pixels ? {maxWidth: pixels, centered} : undefined];
}

function slider({min, max, step, value}: JsonObject): ReturnType<Entry> {
  const count = (Number(max ?? 100) - Number(min ?? 0)) / Number(step);
  // Steps are counted here, so only one that divides the range can be kept.
  const isWhole = count >= 1 && Math.abs(count - Math.round(count)) < 1e-6;
  return ['Slider', {value: value ?? min ?? 0, steps: isWhole ? Math.round(count) : undefined}];
}

function text(props: JsonObject): ReturnType<Entry> {
  const words = props['text'] ?? props['content'];
  const shown =
    props['variant'] === 'code' ? callOf('$join', {parts: ['`` ', words, ' ``']}) : words;
  return ['Text', {text: shown, variant: textVariant(props)}];
}

const joined = (...parts: unknown[]) => callOf('$join', {parts: parts.map((part) => part ?? '')});

/** json-render's examples have several Metrics. In all, the change is text, and a currency is dollars. */
const metric: Entry = (props, catalogHas) => {
  const {label, value, format, prefix, suffix, trend, changeType, detail} = props;
  const figure = prefix || suffix ? joined(prefix, value, suffix) : value;
  if (!catalogHas?.('Metric')) return ['Card', {description: label, figure}];
  const change = props['trendValue'] ?? props['change'];
  // A rise in costs is negative, and a fall positive.
  const isReversed = {positive: /^[-−]/, negative: /^\+/}[toText(changeType)]?.test(toText(change));
  const ways = isReversed ? {positive: 'down', negative: 'up'} : {positive: 'up', negative: 'down'};
  return [
    'Metric',
    {
      value: figure,
      format: format === 'currency' ? 'USD' : format === 'text' ? undefined : format,
      change: change === undefined || change === null ? undefined : joined(change),
      // A change that the spec does not judge has no colour.
      trend: trend ?? choose(ways, changeType) ?? (change ? 'neutral' : undefined),
      good: isReversed ? 'down' : undefined,
      caption: detail ?? props['caption'] ?? props['description'],
    },
  ];
};

/** By a spec's type: the catalog's type, and the properties that differ. Those that it lacks are dropped. */
export const VOCABULARY: Record<string, Entry> = {
  Stack: (props) => line(props['direction'] === 'horizontal' ? 'Row' : 'Column', props),
  Row: (props) => line('Row', props),
  Column: (props) => line('Column', props),
  Grid: ({columns}) => (columns ? ['GridLayout'] : ['Row', {justify: 'stretch'}]),
  Container: () => ['Container'],
  Wrap: () => ['Wrap'],
  Spacer: () => ['Spacer'],
  Card: card,
  Separator: ({orientation}) => ['Divider', {axis: orientation}],
  Divider: ({orientation}) => ['Divider', {axis: orientation}],
  Text: text,
  Heading: ({level}) => ['Heading', {level}],
  Link: ({label, href}) => [
    'Button',
    {label, variant: 'borderless', action: {functionCall: callOf('openUrl', {url: href})}},
  ],
  Icon: ({name, icon}) => ['Icon', {name: name ?? icon}],
  Image: ({src, url, alt, width}) => [
    'Image',
    {url: url ?? src ?? '', description: alt, variant: width ? 'largeFeature' : undefined},
    width ? {maxWidth: width} : undefined,
  ],
  Avatar: ({src, url, imageUrl, name, initials}) => [
    'Avatar',
    {url: url ?? src ?? imageUrl, name: name ?? initials},
  ],
  Button: ({variant, label, text}) => [
    'Button',
    {
      label: label ?? text,
      variant: choose(
        {
          primary: 'primary',
          danger: 'primary',
          ghost: 'borderless',
          text: 'borderless',
          link: 'borderless',
        },
        variant ?? 'primary',
      ),
    },
    variant === 'danger' ? {danger: true} : undefined,
  ],
  Input: field(),
  TextField: field(),
  Textarea: field('longText'),
  Checkbox: checkBox,
  Switch: (props) => ['Switch', checkBox(props)[1]],
  Select: () => ['Select'],
  Radio: ({options, value}) => ['Select', {variant: 'radio', value: value ?? firstIn(options)}],
  Slider: slider,
  Toggle: ({pressed}) => ['Chip', {selected: pressed ?? false}],
  ToggleGroup: ({items, type, value}) => [
    'ToggleGroup',
    {options: items, multiple: type === 'multiple', value: value ?? firstIn(items)},
  ],
  ButtonGroup: ({buttons, selected}) => [
    'ToggleGroup',
    {options: buttons, value: selected ?? firstIn(buttons)},
  ],
  DropdownMenu: ({items}) => ['Menu', {options: items}],
  Pagination: () => ['Pagination'],
  Tabs: ({tabs, value, defaultValue}) => ['TabBar', {options: tabs, value: value ?? defaultValue}],
  Accordion: ({type}) => ['Accordion', {multiple: type === 'multiple'}],
  Collapsible: ({defaultOpen}) => ['Collapsible', {open: defaultOpen}],
  Dialog: dialog('center'),
  Drawer: dialog('bottom'),
  Tooltip: () => ['Popover', {variant: 'hover'}],
  Popover: ({trigger}) => ['Popover', {text: trigger}],
  Carousel: () => ['List', {direction: 'horizontal'}],
  Progress: progress,
  ProgressBar: progress,
  Spinner: () => ['Loading'],
  Skeleton: () => ['Loading'],
  Metric: metric,
};
