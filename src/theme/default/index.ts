import type {ComponentClasses, Theme} from '../theme.js';
import base from './base.css?inline';
import button from './button.css?inline';
import code from './code.css?inline';
import containers from './containers.css?inline';
import dialog from './dialog.css?inline';
import fields from './fields.css?inline';
import formulas from './formulas.css?inline';
import layout from './layout.css?inline';
import media from './media.css?inline';
import panels from './panels.css?inline';
import pickers from './pickers.css?inline';
import surface from './surface.css?inline';
import text from './text.css?inline';

/** The class `a2ui-<name>`, and `a2ui-<variant>` for each variant. */
const classes = (name: string, variants = ''): ComponentClasses => ({
  all: `a2ui-${name}`,
  ...Object.fromEntries(
    variants.match(/\w+/g)?.map((variant) => [variant, `a2ui-${variant}`]) ?? [],
  ),
});

const field = (element: string) => ({
  all: 'a2ui-field',
  label: 'a2ui-label',
  element: `a2ui-${element}`,
  messages: 'a2ui-messages',
});

// The layers are Tailwind's, so that an adopted sheet's reset loses and its utilities win.
const layered = (...sheets: string[]) =>
  `@layer theme,base,components,utilities;@layer components{${base}${sheets.join('')}}`;

const styles = layered(
  surface,
  layout,
  text,
  code,
  formulas,
  media,
  containers,
  button,
  fields,
  pickers,
  panels,
  dialog,
);

/**
 * The parts of `styles` that suffice for the elements that a page has most of. Whenever a shadow root
 * adopts a sheet, Chromium goes through the selectors of every root that has one.
 */
export const styleGroups = {
  surface: layered(surface),
  line: layered(layout),
  text: layered(text, code, formulas),
  card: layered(containers),
  button: layered(button),
};

export type StyleGroup = keyof typeof styleGroups;

export const defaultTheme: Theme = {
  components: {
    Text: classes('text', 'h1 h2 h3 h4 h5 caption'),
    Image: classes('image'),
    Icon: classes('icon'),
    Video: classes('video'),
    AudioPlayer: {...classes('field'), label: 'a2ui-label', element: 'a2ui-audio'},
    Row: classes('row'),
    Column: classes('column'),
    List: classes('list', 'horizontal'),
    Card: classes('card'),
    Tabs: {...classes('tabs'), element: 'a2ui-tablist', controls: classes('tab', 'selected')},
    Modal: {...classes('trigger'), backdrop: 'a2ui-dialog', element: 'a2ui-dialog-content'},
    Divider: classes('divider', 'vertical'),
    Button: {...classes('button', 'primary borderless'), messages: 'a2ui-messages'},
    TextField: field('input'),
    DateTimeInput: field('input'),
    CheckBox: {...field('tick'), label: ''},
    Slider: field('slider'),
    ChoicePicker: {
      ...field('tick'),
      chips: 'a2ui-chips',
      option: 'a2ui-option',
      filter: 'a2ui-input',
    },
  },
  styles,
};
