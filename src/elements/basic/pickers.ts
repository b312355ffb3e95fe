export {ChoicePickerElement as ChoicePicker} from './choice-picker.js';
export {DateTimeInputElement as DateTimeInput} from './date-time-input.js';
export {SliderElement as Slider} from './slider.js';
