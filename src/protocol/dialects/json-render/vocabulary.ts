// json-render leaves the names of components to each app. These are the usual ones.
import {toText} from '../../../common/coerce.js';
import {member, type JsonObject} from '../../../common/json.js';
import {callOf} from './expressions.js';

type Entry = (props: JsonObject) => [type: string, props?: JsonObject];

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
  ({label = '', type, placeholder, hint, obscureText}) => [
    'TextField',
    {
      label,
      placeholder: placeholder ?? hint,
      variant:
        variant ??
        (obscureText
          ? 'obscured'
          : choose({password: 'obscured', number: 'number', date: 'date'}, type)),
    },
  ];

const checkBox: Entry = ({label = '', checked, value = checked ?? false}) => [
  'CheckBox',
  {label, value},
];
const progress: Entry = ({value, max}) => [
  'ProgressBar',
  {max: max ?? (typeof value === 'number' && value <= 1 ? 1 : undefined)},
];

/** By a spec's type: the catalog's type, and the properties that differ. Those that it lacks are dropped. */
export const VOCABULARY: Record<string, Entry> = {
  Stack: (props) => line(props['direction'] === 'horizontal' ? 'Row' : 'Column', props),
  Row: (props) => line('Row', props),
  Column: (props) => line('Column', props),
  Grid: () => ['Row', {justify: 'stretch'}],
  Container: () => ['Container'],
  Wrap: () => ['Wrap'],
  Spacer: () => ['Spacer'],
  Card: () => ['Card'],
  Separator: ({orientation}) => ['Divider', {axis: orientation}],
  Divider: ({orientation}) => ['Divider', {axis: orientation}],
  Text: (props) => ['Text', {text: props['text'] ?? props['content'], variant: textVariant(props)}],
  Heading: ({level}) => ['Heading', {level}],
  Link: ({label, href}) => [
    'Button',
    {label, variant: 'borderless', action: {functionCall: callOf('openUrl', {url: href})}},
  ],
  Icon: ({name, icon}) => ['Icon', {name: name ?? icon}],
  Image: ({src, url, alt}) => ['Image', {url: url ?? src, description: alt}],
  Button: ({variant = 'primary', label, text}) => [
    'Button',
    {
      label: label ?? text,
      variant: choose(
        {primary: 'primary', ghost: 'borderless', text: 'borderless', link: 'borderless'},
        variant,
      ),
    },
  ],
  Input: field(),
  TextField: field(),
  Textarea: field('longText'),
  Checkbox: checkBox,
  Switch: (props) => ['Switch', checkBox(props)[1]],
  Select: () => ['Select'],
  Radio: () => ['Select', {variant: 'radio'}],
  Slider: ({value = 0}) => ['Slider', {value}],
  Progress: progress,
  ProgressBar: progress,
  Spinner: () => ['Loading'],
  Skeleton: () => ['Loading'],
  Metric: ({label, value}) => ['Card', {description: label, figure: value}],
};
