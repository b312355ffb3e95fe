import {toText} from '../../common/coerce.js';
import {isArray, member, objectsAt, sizeOf, type JsonObject} from '../../common/json.js';
import type {ReplyPart} from '../reply-part.js';
import {PartialArgs} from './partial-args.js';
import {END, failed, finished, reasoned, said, vendorResult} from './parts.js';
import type {Progress, Reader} from './parts.js';

/** A call that is streamed has its name in the first part, and ends with one that will not continue. */
function partsOfCall(call: JsonObject, progress: Progress): ReplyPart[] {
  const {id: callId, name, args: input, partialArgs, willContinue} = call;
  if (name) progress.args = partialArgs || willContinue ? new PartialArgs() : undefined;
  const {args} = progress;
  if (!args) return [{kind: 'call', id: '', callId, name, input}];
  const pieces = objectsAt(call, 'partialArgs').map((each) => args.write(each));
  if (!willContinue) {
    pieces.push(args.end());
    progress.args = undefined;
  }
  return [{kind: 'call', id: '', callId, name, piece: pieces.join('')}];
}

export const generateContent: Reader = (event, _type, progress) => {
  if (!['candidates', 'promptFeedback', 'usageMetadata'].some((key) => key in event))
    return undefined;
  const blocked = member(event['promptFeedback'], 'blockReason');
  if (blocked) return failed(`The model refused the prompt (${toText(blocked)}).`);
  const [candidate] = objectsAt(event, 'candidates');
  const parts = objectsAt(candidate?.['content'], 'parts').flatMap(
    ({text, thought, functionCall: call}) =>
      call ? partsOfCall(call as JsonObject, progress) : thought ? reasoned(text) : said(text),
  );
  // Without this member, a route has made the event itself.
  if (parts.length && event['modelVersion']) progress.awaits = 'finishOrDone';
  const reason = candidate?.['finishReason'];
  if (/UNSPECIFIED/.test(toText(reason))) return parts;
  return [...parts, ...finished(reason, progress, !/^stop$/i.test(toText(reason)))];
};

const textsAt = (step: JsonObject, key: string) =>
  objectsAt(step, key)
    .map(({text}) => toText(text))
    .join('');

function partsOfStep(step: JsonObject, index: unknown): ReplyPart[] {
  const {id: callId, name, arguments: args, error} = step;
  const type = toText(step['type']);
  if (type === 'thought') return reasoned(textsAt(step, 'summary'));
  if (type === 'model_output') return error ? failed(error) : said(textsAt(step, 'content'));
  if (type.endsWith('_result'))
    return [vendorResult(step['call_id'], step['result'], step['is_error'])];
  if (!type.endsWith('_call')) return [];
  // Arguments that are going to be streamed start as an empty object.
  const input = sizeOf(args) ? args : undefined;
  const tool = name ?? type.slice(0, -'_call'.length);
  return [END, {kind: 'call', id: toText(index), callId, name: tool, input}];
}

export const interactions: Reader = (event, _type, progress) => {
  const {event_type: type, index, step, delta, interaction = event, steps, status} = event;
  if (isArray(steps) && status && (event['model'] || event['agent']))
    return [...objectsAt(event, 'steps').flatMap(partsOfStep), ...finished(status, progress)];
  if (!/^(step|interaction)\./.test(toText(type))) return undefined;
  if (type === 'step.start') return partsOfStep(Object(step) as JsonObject, index);
  if (type === 'step.delta') {
    const piece = member(delta, 'arguments');
    if (piece) return [{kind: 'call', id: toText(index), piece: toText(piece)}];
    return [...reasoned(member(member(delta, 'content'), 'text')), ...said(member(delta, 'text'))];
  }
  if (type === 'interaction.created') progress.awaits = 'finishOrDone';
  const state = toText(member(interaction, 'status'));
  return /in_progress|queued/.test(state) ? [] : finished(state, progress);
};
