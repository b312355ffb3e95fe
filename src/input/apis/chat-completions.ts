// OpenAI's chat completions, and the APIs that follow them.
import {toText} from '../../common/coerce.js';
import {isArray, member, objectsAt} from '../../common/json.js';
import type {ReplyPart} from '../reply-part.js';
import {finished, reasoned, said, type Reader} from './parts.js';

/** Mistral's content may be a list, with the reasoning in a list of its own. */
function partsOfContent(content: unknown, say: (text: unknown) => ReplyPart[] = said): ReplyPart[] {
  if (!isArray(content)) return say(content);
  return content.flatMap((each) => [
    ...partsOfContent(member(each, 'thinking'), reasoned),
    ...say(member(each, 'text')),
  ]);
}

function partsOfCalls(delta: unknown): ReplyPart[] {
  const calls = [...objectsAt(delta, 'tool_calls'), ...objectsAt(delta, 'toolCalls')];
  return calls.map(({index, id, function: called}, position) => {
    const args = member(called, 'arguments');
    return {
      kind: 'call',
      // Only a call's first chunk has its id.
      id: toText(index ?? position),
      callId: id,
      name: member(called, 'name'),
      piece: toText(args),
    };
  });
}

/** Mistral's library wraps each chunk in `data`, and spells its keys in camel case. */
export const chatCompletions: Reader = (event, type, progress) => {
  const chunk = !type && member(event['data'], 'model') ? event['data'] : event;
  if (!isArray(member(chunk, 'choices'))) return undefined;
  const choice = objectsAt(chunk, 'choices').find(({index}) => !index);
  const delta = choice?.['delta'] ?? choice?.['message'];
  const content = member(delta, 'content');
  // A route that passes on only the chunks with text drops the last one, and this first one too.
  if (member(choice?.['delta'], 'role') && !content) progress.awaits = 'finishOrDone';
  progress.refusal += toText(member(delta, 'refusal'));
  return [
    ...reasoned(member(delta, 'reasoning_content') ?? member(delta, 'reasoning')),
    ...partsOfContent(content),
    ...partsOfCalls(delta),
    ...finished(choice?.['finish_reason'] ?? choice?.['finishReason'], progress),
  ];
};

export const ollama: Reader = (event, _type, progress) => {
  const {model, done, done_reason: reason, message = event, response} = event;
  if (!model || typeof done !== 'boolean') return undefined;
  progress.awaits = 'finishOrDone';
  return [
    ...reasoned(member(message, 'thinking')),
    ...said(member(message, 'content') ?? response),
    ...partsOfCalls(message),
    ...finished(done && (reason || 'stop'), progress),
  ];
};
