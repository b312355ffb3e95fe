import type {FailedCheck} from '../model/instance.js';
import type {Strings} from './strings.js';

const RULES = [
  'required',
  'email',
  'number',
  'invalidDate',
  'invalidTime',
  'invalidDateTime',
  'tooEarly',
  'tooLate',
] as const;

export const messageOf = ({message, rule}: FailedCheck, strings: Strings) =>
  message || (strings[RULES.find((each) => each === rule) ?? 'invalid'] ?? strings.invalid);
