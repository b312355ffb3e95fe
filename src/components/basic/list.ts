import type {ComponentType} from '../../catalog/catalog.js';
import {kebabCase} from '../../common/names.js';
import type {Themed} from './shared.js';

/** The basic catalog's components. Each has a folder beside this file. */
const BASIC_NAMES = [
  'Text',
  'Image',
  'Icon',
  'Video',
  'AudioPlayer',
  'Row',
  'Column',
  'List',
  'Card',
  'Tabs',
  'Modal',
  'Divider',
  'Button',
  'TextField',
  'CheckBox',
  'ChoicePicker',
  'Slider',
  'DateTimeInput',
];

const definitions = import.meta.glob<ComponentType & Themed>('./*/definition.ts', {
  eager: true,
  import: 'default',
});

/** The union of the basic catalogs of all versions, under their latest names. */
export const basicComponents = new Map(
  BASIC_NAMES.map((name) => [name, definitions[`./${kebabCase(name)}/definition.ts`]!]),
);
