import {readDate, today} from '../../../common/written-date.js';
import {TypedFieldElement} from '../../../elements/typed-field-element.js';
import type {Props} from './definition.js';

const INPUT_TYPES = {date: 'date', time: 'time', dateTime: 'datetime-local'};

/**
 * @tag a2ui-date-time-input
 * @csspart field - The box around label, control and messages.
 * @csspart label - The label.
 * @csspart input - The native date or time input.
 * @csspart messages - The messages of failed checks.
 */
export default class DateTimeInputElement extends TypedFieldElement<Props> {
  /** Kept apart, because the value is empty while the user retypes a part. */
  #zone = '';

  get #mode() {
    const {enableDate, enableTime} = this.props;
    return !enableTime ? 'date' : enableDate ? 'dateTime' : 'time';
  }

  protected stored(text: string) {
    return text && this.#mode === 'dateTime' ? `${text}:00${this.#zone}` : text;
  }

  protected field() {
    const mode = this.#mode;
    const {value} = this;
    if (value) this.#zone = readDate(value)?.zone ?? '';
    this.shown = value ? this.#native(value) : this.unreadableDateText;
    const bounds = {min: this.#native(this.props.min), max: this.#native(this.props.max, '23:59')};
    return this.frame(this.input(INPUT_TYPES[mode], this.context.strings[mode], bounds));
  }

  #native(value: string | undefined, missingTime = '00:00'): string {
    const fields = this.dateIn(value);
    const [date, time] = [fields?.day, fields?.time?.slice(0, 5)];
    if (this.#mode !== 'dateTime') return (this.#mode === 'date' ? date : time) ?? '';
    return date || time ? `${date ?? today()}T${time ?? missingTime}` : '';
  }
}
