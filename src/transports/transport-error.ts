import {makeError, messageOfError, type A2uiError, type Details} from '../common/errors.js';
import {member} from '../common/json.js';

/** Describes what a transport has thrown, which may come from another bundle. */
export function transportError(thrown: unknown): A2uiError {
  const code = member(thrown, 'code') === 'LOAD_FAILED' ? 'LOAD_FAILED' : 'TRANSPORT_FAILED';
  const {agentMessage, retryAfterMs} = Object(member(thrown, 'details')) as Details;
  return makeError(code, messageOfError(thrown), {agentMessage, retryAfterMs});
}
