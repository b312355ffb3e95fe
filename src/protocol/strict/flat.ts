import {
  allOf,
  anything,
  boolean,
  by,
  color,
  has,
  holds,
  integer,
  listOf,
  number,
  object,
  oneOf,
  string,
  uri,
  type Members,
  type Rule,
} from './rules.js';
import {iconNames} from '../../catalog/basic/icon-names.js';
import {isObject, member} from '../../common/json.js';
import {valueRules, type OwnNames} from './flat-values.js';
import {isIdentifier} from '../../common/names.js';

const DATE = /^\d{4}-\d\d-\d\d$/;
const TIME = /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(z|[+-]([01]\d|2[0-3])(:?[0-5]\d)?)$/i;

const isDate = (text = '') => DATE.test(text) && new Date(text).toJSON()?.startsWith(text);
const moment = holds('a date, or a time with seconds and a zone, or both', (value) => {
  if (typeof value !== 'string') return false;
  return (
    isDate(value) ||
    TIME.test(value) ||
    (isDate(value.slice(0, 10)) && /^[t\s]$/i.test(value[10]!) && TIME.test(value.slice(11)))
  );
});

const metadata = object({
  extensions: allOf(
    object({}, anything),
    holds(
      'keyed by identifiers',
      (value) => !isObject(value) || Object.keys(value).every(isIdentifier),
    ),
  ),
});

function componentRule(isLatest: boolean, own: OwnNames): Rule {
  const {pathKey, binding, dynamic, fixed, text, amount, flag, action, checks} = valueRules(
    isLatest,
    own,
  );
  const latest = (members: Members, before: Members = {}) => (isLatest ? members : before);
  // Our own catalogs give a basic component the same properties in both versions.
  const hasNewer = isLatest || own.hasFormulas;
  const hasOlder = !isLatest || own.hasFormulas;
  const children = by((given) =>
    isObject(given) ? object({'componentId!': string, 'path!': string}) : listOf(string),
  );
  const choice = (names: string) => fixed(oneOf(names));
  const align = choice('start center end stretch');
  const line = {
    'children!': children,
    justify: choice('start center end spaceBetween spaceAround spaceEvenly stretch'),
    align,
  };
  const icon = by((given) =>
    has(given, pathKey)
      ? binding
      : isObject(given)
        ? object({'svgPath!': hasNewer ? text : string})
        : oneOf(iconNames),
  );
  const types: Record<string, Members> = {
    Text: {
      'text!': text,
      variant: choice(hasOlder ? 'h1 h2 h3 h4 h5 caption body' : 'caption body'),
    },
    Image: {
      'url!': text,
      description: text,
      fit: choice('contain cover fill none scaleDown'),
      variant: choice('icon avatar smallFeature mediumFeature largeFeature header'),
    },
    Icon: {'name!': fixed(icon)},
    Video: {'url!': text, ...(hasNewer && {posterUrl: text})},
    AudioPlayer: {'url!': text, description: text},
    Row: line,
    Column: line,
    List: {'children!': children, direction: choice('vertical horizontal'), align},
    Card: {'child!': string},
    Tabs: {'tabs!': listOf(object({'title!': text, 'child!': string}), 1)},
    Modal: {'trigger!': string, 'content!': string},
    Divider: {axis: choice('horizontal vertical')},
    Button: {
      checks,
      'child!': string,
      variant: choice('default primary borderless'),
      'action!': action,
    },
    TextField: {
      checks,
      'label!': text,
      value: text,
      variant: choice(`longText number shortText obscured${own.hasFormulas ? ' date' : ''}`),
      ...(hasNewer && {placeholder: text}),
      ...(hasOlder && {validationRegexp: fixed(string)}),
    },
    CheckBox: {checks, 'label!': text, 'value!': flag},
    ChoicePicker: {
      checks,
      label: text,
      variant: choice('multipleSelection mutuallyExclusive'),
      'options!': fixed(listOf(fixed(object({'label!': text, 'value!': fixed(string)})))),
      'value!': dynamic(listOf(fixed(string)), 'array'),
      displayStyle: choice('checkbox chips'),
      filterable: fixed(boolean),
      ...(own.hasFormulas && {maxAllowedSelections: amount}),
    },
    Slider: {
      checks,
      label: text,
      min: fixed(number),
      'max!': fixed(number),
      'value!': amount,
      ...(hasNewer && {steps: fixed(integer(1))}),
      ...(own.hasFormulas && {step: amount, format: text}),
    },
    DateTimeInput: {
      checks,
      label: text,
      'value!': text,
      enableDate: fixed(boolean),
      enableTime: fixed(boolean),
      min: dynamic(moment, 'string'),
      max: dynamic(moment, 'string'),
    },
  };
  const named = {label: text, description: text};
  const common = {
    'id!': string,
    component: string,
    weight: fixed(number),
    ...latest(
      {
        catalogId: string,
        metadata,
        accessibility: object({...named, live: oneOf('off polite assertive'), hidden: flag}),
      },
      {accessibility: object(named, anything)},
    ),
    ...(own.functions.includes('eq') && {visible: flag}),
    ...(own.hasFormulas && {disabled: flag, checks}),
  };
  const rules = new Map(
    Object.entries(types).map(([name, members]) => [name, object({...common, ...members})]),
  );
  const other = object(
    {'id!': string, 'component!': oneOf([...rules.keys(), ...own.components])},
    anything,
  );
  return by((given) => rules.get(member(given, 'component') as string) ?? other);
}

function bodies(isLatest: boolean, own: OwnNames): Members {
  const surface = {'surfaceId!': string};
  const components = listOf(componentRule(isLatest, own), 1);
  const shared = {
    updateComponents: object({...surface, 'components!': components}),
    deleteSurface: object(surface),
  };
  if (!isLatest) {
    const theme = object({primaryColor: color, iconUrl: uri, agentDisplayName: string}, anything);
    return {
      ...shared,
      createSurface: object({...surface, 'catalogId!': string, theme, sendDataModel: boolean}),
      updateDataModel: object({...surface, path: string, value: anything}),
    };
  }
  const call = allOf(
    valueRules(true, own).call(),
    by((given) => (isObject(given) ? object({'catalogId!': anything}, anything) : anything)),
  );
  return {
    ...shared,
    createSurface: object({
      ...surface,
      catalogId: string,
      sendDataModel: boolean,
      components,
      dataModel: object({}, anything),
      metadata,
    }),
    updateDataModel: object({...surface, path: string, 'value!': anything}),
    callRendererFunction: object({
      surfaceId: string,
      'functionCallId!': string,
      'callFunction!': call,
    }),
    agentFunctionResponse: by((given) =>
      object({
        'functionCallId!': string,
        ...(has(given, 'error')
          ? {error: object({'code!': string, 'message!': string})}
          : {'value!': anything}),
      }),
    ),
  };
}

/** A message of v0.9 or v1.0: the version, and one body. */
export function flatMessage(isLatest: boolean, own: OwnNames): Rule {
  const known = bodies(isLatest, own);
  const version = oneOf(isLatest ? '1.0' : 'v0.9 v0.9.1');
  return by((message) => {
    const key = Object.keys(known).find((each) => has(message, each));
    return key
      ? object({'version!': version, [key]: known[key]!})
      : holds(`an object with one of ${Object.keys(known).join(', ')}`, () => false);
  });
}
