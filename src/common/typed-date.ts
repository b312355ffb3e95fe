import {readDate} from './written-date.js';

/** The name of a date field's state while its control shows something that is no date, such as 30 February. */
export const UNREADABLE_DATE = 'unreadableDate';

export interface UnreadableDate {
  /** The control's value. Empty where the browser could not read it either. */
  text: string;
}

interface Control {
  type: string;
  value: string;
  validity: {badInput: boolean};
}

export const isDateControl = ({type}: Control) => /^(date|time)/.test(type);

/** A browser gives no value for half a date or for 30 February, but takes a year of five digits. */
export const showsUnreadableDate = (control: Control) =>
  isDateControl(control) &&
  (control.validity.badInput || (!!control.value && !readDate(control.value)));
