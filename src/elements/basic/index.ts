import type {BasicName} from '../../catalog/basic/components.js';
import {OnDemand} from '../../common/on-demand.js';
import type {ComponentElement} from '../component-element.js';
import {ButtonElement} from './button.js';
import {CardElement} from './card.js';
import {CheckBoxElement} from './check-box.js';
import {DividerElement} from './divider.js';
import {IconElement} from './icon.js';
import {ImageElement} from './image.js';
import {ColumnElement, RowElement} from './line.js';
import {TextFieldElement} from './text-field.js';
import {TextElement} from './text.js';

export type ElementClass = new () => ComponentElement;
export type ElementSource = ElementClass | OnDemand<Record<string, ElementClass>>;

export const pickers = new OnDemand<Record<string, ElementClass>>(() => import('./pickers.js'));
export const panels = new OnDemand<Record<string, ElementClass>>(() => import('./panels.js'));

const byName: Record<BasicName, ElementSource> = {
  Text: TextElement,
  Image: ImageElement,
  Icon: IconElement,
  Row: RowElement,
  Column: ColumnElement,
  Card: CardElement,
  Divider: DividerElement,
  Button: ButtonElement,
  TextField: TextFieldElement,
  CheckBox: CheckBoxElement,
  ChoicePicker: pickers,
  Slider: pickers,
  DateTimeInput: pickers,
  List: panels,
  Tabs: panels,
  Modal: panels,
  Video: panels,
  AudioPlayer: panels,
};

export const basicElements = new Map(Object.entries(byName));
