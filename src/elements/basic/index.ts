import type {BasicName} from '../../catalog/basic/components.js';
import type {ComponentElement} from '../component-element.js';
import {AudioPlayerElement} from './audio-player.js';
import {ButtonElement} from './button.js';
import {CardElement} from './card.js';
import {CheckBoxElement} from './check-box.js';
import {ChoicePickerElement} from './choice-picker.js';
import {DateTimeInputElement} from './date-time-input.js';
import {DividerElement} from './divider.js';
import {IconElement} from './icon.js';
import {ImageElement} from './image.js';
import {ColumnElement, RowElement} from './line.js';
import {ListElement} from './list.js';
import {ModalElement} from './modal.js';
import {SliderElement} from './slider.js';
import {TabsElement} from './tabs.js';
import {TextFieldElement} from './text-field.js';
import {TextElement} from './text.js';
import {VideoElement} from './video.js';

export type ElementClass = new () => ComponentElement;

const byName: Record<BasicName, ElementClass> = {
  Text: TextElement,
  Image: ImageElement,
  Icon: IconElement,
  Video: VideoElement,
  AudioPlayer: AudioPlayerElement,
  Row: RowElement,
  Column: ColumnElement,
  List: ListElement,
  Card: CardElement,
  Tabs: TabsElement,
  Modal: ModalElement,
  Divider: DividerElement,
  Button: ButtonElement,
  TextField: TextFieldElement,
  CheckBox: CheckBoxElement,
  ChoicePicker: ChoicePickerElement,
  Slider: SliderElement,
  DateTimeInput: DateTimeInputElement,
};

export const basicElements = new Map(Object.entries(byName));
