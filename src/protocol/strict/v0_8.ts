import {
  anything,
  boolean,
  color,
  integer,
  listOf,
  number,
  object,
  oneOf,
  string,
  type Members,
  type Rule,
} from './rules.js';
import {iconNames} from '../../catalog/basic/icon-names.js';
import type {OwnNames} from './flat-values.js';

const wrapped = (members: Members) => object({...members, path: string});
const text = wrapped({literalString: string});
const children = object({
  explicitList: listOf(string),
  template: object({'componentId!': string, 'dataBinding!': string}),
});
const alignment = oneOf('start center end stretch');
const line = object({
  'children!': children,
  distribution: oneOf('start center end spaceBetween spaceAround spaceEvenly'),
  alignment,
});
const LATER_ICONS = /^(fastForward|pause|play|rewind|skip.*|stop|volume.*)$/;
const contextValue = wrapped({
  literalString: string,
  literalNumber: number,
  literalBoolean: boolean,
});

const COMPONENTS: Members = {
  Text: object({'text!': text, usageHint: oneOf('h1 h2 h3 h4 h5 caption body')}),
  Image: object({
    'url!': text,
    altText: text,
    fit: oneOf('contain cover fill none scale-down'),
    usageHint: oneOf('icon avatar smallFeature mediumFeature largeFeature header'),
  }),
  Icon: object({
    'name!': wrapped({literalString: oneOf(iconNames.filter((name) => !LATER_ICONS.test(name)))}),
  }),
  Video: object({'url!': text}),
  AudioPlayer: object({'url!': text, description: text}),
  Row: line,
  Column: line,
  List: object({'children!': children, direction: oneOf('vertical horizontal'), alignment}),
  Card: object({'child!': string}),
  Tabs: object({'tabItems!': listOf(object({'title!': text, 'child!': string}))}),
  Divider: object({axis: oneOf('horizontal vertical')}),
  Modal: object({'entryPointChild!': string, 'contentChild!': string}),
  Button: object({
    'child!': string,
    primary: boolean,
    'action!': object({
      'name!': string,
      context: listOf(object({'key!': string, 'value!': contextValue})),
    }),
  }),
  CheckBox: object({'label!': text, 'value!': wrapped({literalBoolean: boolean})}),
  TextField: object({
    'label!': text,
    text,
    textFieldType: oneOf('date longText number shortText obscured'),
    validationRegexp: string,
  }),
  DateTimeInput: object({'value!': text, enableDate: boolean, enableTime: boolean}),
  MultipleChoice: object({
    'selections!': wrapped({literalArray: listOf(string)}),
    'options!': listOf(object({'label!': text, 'value!': string})),
    maxAllowedSelections: integer(),
  }),
  Slider: object({
    label: text,
    'value!': wrapped({literalNumber: number}),
    minValue: number,
    maxValue: number,
  }),
};

const entry = {'key!': string, valueString: string, valueNumber: number, valueBoolean: boolean};

export function v0_8Message({components: own}: OwnNames): Rule {
  const type = object({...COMPONENTS, ...Object.fromEntries(own.map((name) => [name, anything]))});
  return object({
    beginRendering: object({
      'surfaceId!': string,
      catalogId: string,
      'root!': string,
      styles: object({font: string, primaryColor: color}),
    }),
    surfaceUpdate: object({
      'surfaceId!': string,
      'components!': listOf(object({'id!': string, weight: number, 'component!': type}), 1),
    }),
    dataModelUpdate: object({
      'surfaceId!': string,
      path: string,
      'contents!': listOf(object({...entry, valueMap: listOf(object(entry))})),
    }),
    deleteSurface: object({'surfaceId!': string}),
  });
}
