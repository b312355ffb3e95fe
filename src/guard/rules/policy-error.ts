import {CodedError, type Details} from '../../common/errors.js';

export const policyError = (rule: string, reason: string, details?: Details) =>
  new CodedError('POLICY_VIOLATION', `${reason} The host's rule "${rule}" forbids it.`, {
    ...details,
    rule,
  });
