import {toText} from '../../common/coerce.js';
import {member, objectsAt, type JsonObject} from '../../common/json.js';
import {noLongerAsked} from '../request.js';
import type {Link, Turn} from '../transport.js';

const NO_RESULT = 'The call was approved, but its result never came. It may have run.';

/**
 * Writes the user's answers into the calls of the last message, and gives the calls that waited for one.
 * A call that the turn does not approve is declined.
 */
export function answer(last: unknown, {approvals}: Turn, link: Link): JsonObject[] {
  const calls = objectsAt(last, 'parts');
  const answerTo = (call: JsonObject) =>
    approvals?.find(({id}) => id === member(call['approval'], 'id'));
  if (approvals?.length && !calls.some(answerTo)) throw noLongerAsked();
  const waiting = calls.filter(({state}) => toText(state).startsWith('approval-'));
  for (const call of waiting) {
    const approval = call['approval'] as JsonObject;
    const mayHaveRun = !answerTo(call) && !!approval['approved'];
    const approved = mayHaveRun || !!answerTo(call)?.approved;
    // The SDK acts only on answers that end the conversation. Before a prompt, a call needs its result.
    const state = approvals?.length ? 'approval-responded' : 'output-denied';
    Object.assign(call, mayHaveRun ? {state: 'output-error', errorText: NO_RESULT} : {state});
    call['approval'] = {...approval, approved};
    link.take({
      kind: 'result',
      id: toText(call['toolCallId']),
      name: call['toolName'] ?? toText(call['type']).slice('tool-'.length),
      input: call['input'],
      outcome: mayHaveRun ? 'failed' : approved ? 'running' : 'declined',
    });
  }
  return waiting;
}
