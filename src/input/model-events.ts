// The events of the model APIs and the AI SDK, recognised by their shape.
import {toText} from '../common/coerce.js';
import {isArray, isObject, member, objectsAt, type JsonObject} from '../common/json.js';
import {wordsIn} from './failure-words.js';
import type {ReplyPart} from './reply-part.js';

/** Undefined for an event of another shape. */
type Reader = (event: JsonObject, type: string) => ReplyPart[] | undefined;

const END: ReplyPart = {kind: 'end'};

const said = (text: unknown): ReplyPart[] =>
  typeof text === 'string' && text ? [{kind: 'text', text}] : [];

const failed = (error: unknown): ReplyPart[] => [{kind: 'failure', words: wordsIn(error)}];

/** Every API has its own names for a reply that ended well. */
function finished(reason: unknown): ReplyPart[] {
  if (!reason) return [];
  const isCutShort =
    /length|max_|limit|exceeded|filter|safety|refusal|recitation|block|prohibited|malformed|spii|error/i;
  return isCutShort.test(toText(reason))
    ? failed(`The model stopped early (${toText(reason)}).`)
    : [END];
}

const openAiChat: Reader = (event) => {
  if (!isArray(event['choices'])) return undefined;
  const choice = objectsAt(event, 'choices').find(({index}) => !index);
  const delta = choice?.['delta'] ?? choice?.['message'];
  const calls = objectsAt(delta, 'tool_calls').map((call, position): ReplyPart => ({
    kind: 'call',
    // Only a call's first chunk has its id.
    id: toText(call['index'] ?? position),
    name: member(call['function'], 'name'),
    piece: member(call['function'], 'arguments'),
  }));
  return [
    ...said(member(delta, 'content')),
    ...said(member(delta, 'refusal')),
    ...calls,
    ...finished(choice?.['finish_reason']),
  ];
};

const openAiResponses: Reader = ({delta, item, item_id: itemId, response}, type) => {
  if (!type.startsWith('response.')) return undefined;
  switch (type.slice('response.'.length)) {
    case 'output_text.delta':
    case 'refusal.delta':
      return said(delta);
    case 'output_item.added':
    case 'output_item.done': {
      if (member(item, 'type') !== 'function_call') return [END];
      const [id, name] = [toText(member(item, 'id')), member(item, 'name')];
      const isDone = type.endsWith('done');
      return [
        isDone ? {kind: 'call', id, input: member(item, 'arguments')} : {kind: 'call', id, name},
      ];
    }
    case 'function_call_arguments.delta':
      return [{kind: 'call', id: toText(itemId), piece: delta}];
    case 'failed':
      return failed(response);
    case 'incomplete':
      return finished(member(member(response, 'incomplete_details'), 'reason') ?? 'limit');
  }
  return [];
};

const anthropic: Reader = ({index, delta, content_block: block}, type) => {
  if (!/^(message|content_block)_(start|delta|stop)$/.test(type)) return undefined;
  const id = toText(index);
  if (member(block, 'type') === 'tool_use')
    return [{kind: 'call', id, name: member(block, 'name')}];
  const piece = member(delta, 'partial_json');
  if (piece !== undefined) return [{kind: 'call', id, piece}];
  return [...said(member(block ?? delta, 'text')), ...finished(member(delta, 'stop_reason'))];
};

const gemini: Reader = (event) => {
  if (!['candidates', 'promptFeedback', 'usageMetadata'].some((key) => key in event))
    return undefined;
  const blocked = member(event['promptFeedback'], 'blockReason');
  if (blocked) return failed(`The model refused the prompt (${toText(blocked)}).`);
  const [candidate] = objectsAt(event, 'candidates');
  const parts = objectsAt(candidate?.['content'], 'parts').flatMap(
    ({text, thought, functionCall: call}): ReplyPart[] => {
      if (!call) return thought ? [] : said(text);
      return [{kind: 'call', id: '', name: member(call, 'name'), input: member(call, 'args')}];
    },
  );
  return [...parts, ...finished(candidate?.['finishReason'])];
};

const aiSdk: Reader = (event, type) => {
  const id = toText(event['toolCallId']);
  switch (type) {
    case 'text-delta':
      return said(event['delta'] ?? event['text']);
    case 'data-a2ui':
      return [{kind: 'messages', value: event['data'], id: event['id'] as string | undefined}];
    case 'data-spec':
      return [{kind: 'messages', value: event['data']}];
    case 'tool-input-start':
      return [{kind: 'call', id, name: event['toolName']}];
    case 'tool-input-delta':
      return [{kind: 'call', id, piece: event['inputTextDelta']}];
    case 'tool-input-available':
      return [{kind: 'call', id, name: event['toolName'], input: event['input']}];
    case 'tool-output-available':
      return [{kind: 'result', id, output: event['output']}];
    case 'tool-approval-request':
      return [{kind: 'pause', words: 'The agent is waiting for a tool call to be approved.'}];
    case 'finish':
      return finished(event['finishReason'] ?? 'stop');
    case 'finish-step':
    case 'abort':
      return [END];
  }
  const isKnown =
    /^(start(-step)?|(text|reasoning|tool|source|data)-[\w-]+|file|message-metadata)$/;
  return isKnown.test(type) ? [] : undefined;
};

/** Whether an event's name or type says that it is no part of the reply. */
export const isControl = (name: string) =>
  /^(ping|pong|heart[-_]?beat|keep[-_]?alive|(connection_)?ack|connected|ready|open|status|typing|thinking|reasoning|thought|usage)$/i.test(
    name,
  );

export const isEnding = (name: string) => /^(done|end|close|complete)$/i.test(name);

/** What servers of no particular make send beside their reply. */
const anyServer: Reader = (event, type) => {
  if (type === 'error' || (event['error'] && !('version' in event))) return failed(event);
  if (isEnding(type)) return [END];
  return isControl(type) ? [] : undefined;
};

// An error comes first, since some gateways put it beside an empty list of choices.
const READERS = [anyServer, openAiChat, openAiResponses, anthropic, gemini, aiSdk];

/** The parts of the reply in a model's event. Undefined for any other value, such as a message. */
export function partsOfEvent(value: unknown): ReplyPart[] | undefined {
  // An element of json-render may have any type.
  if (!isObject(value) || 'props' in value || 'children' in value) return undefined;
  const type = typeof value['type'] === 'string' ? value['type'] : '';
  for (const read of READERS) {
    const parts = read(value, type);
    if (parts) return parts;
  }
  return undefined;
}

/** The same for a Server-Sent Event whose name says what it is. */
export function partsOfNamedEvent(name: string, data: string): ReplyPart[] | undefined {
  if (name === 'error') return failed(data);
  if (isEnding(name) && !data.includes('surfaceId')) return [END];
  return isControl(name) ? [] : undefined;
}
