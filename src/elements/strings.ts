import {defaultWords, type Words} from './words.js';

/** The words that the elements say themselves. */
const basicStrings = {
  close: 'Close',
  confirm: 'Confirm',
  cancel: 'Cancel',
  open: 'Open',
  dialog: 'Dialog',
  filter: 'Filter',
  noMatches: 'No matches',
  // The names of controls that the agent gave no label.
  text: 'Text',
  choice: 'Options',
  checkBox: 'Selected',
  slider: 'Value',
  date: 'Date',
  time: 'Time',
  dateTime: 'Date and time',
  // The messages of checks that have none.
  required: 'This field is required.',
  email: 'Enter a valid email address.',
  number: 'Enter a number.',
  invalidDate: 'Enter a valid date.',
  invalidTime: 'Enter a valid time.',
  invalidDateTime: 'Enter a valid date and time.',
  tooEarly: 'This is too early.',
  tooLate: 'This is too late.',
  invalid: 'This value is not valid.',
  /** The name of a button that holds only an icon, from the icon's name. */
  icon: (name: string) => name.replace(/_|(?=[A-Z])/g, ' ').toLowerCase(),
};

export const defaultStrings: Strings = {...basicStrings, ...defaultWords};

type Later = 'number' | 'invalidDate' | 'invalidTime' | 'invalidDateTime' | 'tooEarly' | 'tooLate';

export type Strings = Omit<typeof basicStrings, Later> &
  Partial<Pick<typeof basicStrings, Later> & Words>;
