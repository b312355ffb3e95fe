import type {FailedCheck} from '../../model/instance.js';
import type {Strings} from '../strings.js';

export const messageOf = ({message, rule}: FailedCheck, strings: Strings) =>
  message || strings[rule === 'required' || rule === 'email' ? rule : 'invalid'];
