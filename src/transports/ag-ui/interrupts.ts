// Which interrupts ask for a yes or a no, and what a turn answers to each.
import type {Interrupt, ResumeEntry} from '@ag-ui/client';
import {isObject, member} from '../../common/json.js';
import type {Question} from '../../input/reply-part.js';
import type {Turn} from '../transport.js';

export interface Answer {
  entry: ResumeEntry;
  /** The id under which the page knows the interrupt. */
  callId: string;
  /** Undefined for an interrupt that the page shows neither as a question nor as a call. */
  outcome: 'running' | 'declined' | 'failed' | undefined;
}

const isBoolean = (schema: unknown) => member(schema, 'type') === 'boolean';

/** Undefined if the interrupt wants more than a yes or a no. */
function payloadFor({reason, responseSchema: schema}: Interrupt, approved: boolean): unknown {
  if (isBoolean(schema) || (!schema && reason === 'confirmation')) return approved;
  if (!schema) return reason === 'input_required' ? undefined : {approved};
  const {properties, required} = schema as {properties?: unknown; required?: unknown};
  const flags = Object.keys(isObject(properties) ? properties : {}).filter((key) =>
    isBoolean(member(properties, key)),
  );
  // A box of another name, such as "subscribe", is a field of a form.
  const key = flags.find((each) => /^(approve|accept|confirm)(e?d)?$/i.test(each));
  const needsMore = [required ?? []].flat().some((each) => each !== key);
  return key && !needsMore ? {[key]: approved} : undefined;
}

const isQuestion = (interrupt: Interrupt) => payloadFor(interrupt, true) !== undefined;

export const questionsIn = (interrupts: Interrupt[]): Question[] =>
  interrupts
    .filter(isQuestion)
    .map(({id, toolCallId: callId, message: words}) => ({id, callId, words}));

/** With CopilotKit's own tools nothing runs: the answer becomes the result of the call. */
export const isCopilotKitTool = ({id, toolCallId}: Interrupt) => id === toolCallId;

/** A prompt must never reach an agent that could take it for a yes. */
function takesText(interrupt: Interrupt, isCopilotKit: boolean): boolean {
  const {reason, responseSchema, toolCallId} = interrupt;
  if (responseSchema) return member(responseSchema, 'type') === 'string';
  if (/approv|confirm/i.test(reason)) return false;
  return (
    reason === 'input_required' || !toolCallId || (isCopilotKit && isCopilotKitTool(interrupt))
  );
}

/** An interrupt that the turn does not answer is cancelled. */
export function answersIn(
  {prompt, approvals}: Turn,
  interrupts: Interrupt[],
  isCopilotKit: boolean,
): Answer[] {
  return interrupts.map((interrupt) => {
    const {id: interruptId, toolCallId, expiresAt} = interrupt;
    const approval = approvals?.find(({id}) => id === interruptId);
    const text = prompt && takesText(interrupt, isCopilotKit) ? prompt : undefined;
    const given = approval ? payloadFor(interrupt, approval.approved) : text;
    const payload = Date.parse(expiresAt ?? '') < Date.now() ? undefined : given;
    const isYes = approval?.approved ?? !!text;
    const outcome = !isYes ? 'declined' : payload === undefined ? 'failed' : 'running';
    return {
      entry:
        payload === undefined
          ? {interruptId, status: 'cancelled'}
          : {interruptId, status: 'resolved', payload},
      callId: toolCallId ?? interruptId,
      outcome: toolCallId || isQuestion(interrupt) ? outcome : undefined,
    };
  });
}
