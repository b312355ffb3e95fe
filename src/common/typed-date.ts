/** The name of a date field's state while its control shows something that is no date, such as 30 February. */
export const UNREADABLE_DATE = 'unreadableDate';

export interface UnreadableDate {
  /** The control's value. Empty where the browser could not read it either. */
  text: string;
}
