import {makeError, messageOfError, type A2uiError} from '../common/errors.js';
import {member} from '../common/json.js';

/** Describes what a transport has thrown, which may come from another bundle. */
export function transportError(thrown: unknown): A2uiError {
  const code = member(thrown, 'code') === 'LOAD_FAILED' ? 'LOAD_FAILED' : 'TRANSPORT_FAILED';
  const agentMessage = member(member(thrown, 'details'), 'agentMessage') as string | undefined;
  return makeError(code, messageOfError(thrown), {agentMessage});
}
