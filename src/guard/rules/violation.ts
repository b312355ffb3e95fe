import {Fault, type Details} from '../../common/problems.js';

export const violation = (rule: string, reason: string, details?: Details) =>
  new Fault('POLICY_VIOLATION', `${reason} The host's rule "${rule}" forbids it.`, {
    ...details,
    rule,
  });
