// The events of the model APIs and the AI SDK, recognised by their shape.
import {toText} from '../common/coerce.js';
import {isArray, isObject, member, objectsAt, type JsonObject} from '../common/json.js';
import {parseJson, wordsIn} from './failure-words.js';
import type {ReplyPart} from './reply-part.js';

/** Undefined for an event of another shape. */
type Reader = (event: JsonObject, type: string) => ReplyPart[] | undefined;

const END: ReplyPart = {kind: 'end'};

const said = (text: unknown, kind: 'text' | 'reasoning' = 'text'): ReplyPart[] =>
  typeof text === 'string' && text ? [{kind, text}] : [];

const reasoned = (text: unknown) => said(text, 'reasoning');

/** For a tool that the vendor runs. What it has found on the web is not the agent's interface. */
const vendorResult = (id: unknown, output: unknown, hasFailed: unknown): ReplyPart => ({
  kind: 'result',
  id: toText(id),
  output,
  outcome: hasFailed ? 'failed' : undefined,
  isPlain: true,
});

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
    callId: call['id'],
    name: member(call['function'], 'name'),
    piece: member(call['function'], 'arguments'),
  }));
  return [
    ...reasoned(member(delta, 'reasoning_content') ?? member(delta, 'reasoning')),
    ...said(member(delta, 'content')),
    ...said(member(delta, 'refusal')),
    ...calls,
    ...finished(choice?.['finish_reason']),
  ];
};

function partsOfItem(item: JsonObject, isDone: boolean): ReplyPart[] {
  const [id, type] = [toText(item['id']), toText(item['type'])];
  if (!type.endsWith('_call')) return [END];
  const input = item['arguments'] ?? item['action'] ?? item['input'];
  const call: ReplyPart = isDone
    ? {kind: 'call', id, input}
    : {kind: 'call', id, name: item['name'] ?? type.slice(0, -'_call'.length)};
  if (type === 'function_call') return [call];
  if (!isDone || !/search|mcp|interpreter|image/.test(type)) return [END, call];
  const {error, output, status} = item;
  return [call, vendorResult(id, error ?? output, error ?? status === 'failed')];
}

const openAiResponses: Reader = (event, type) => {
  const {delta, item, item_id: itemId, response} = event;
  if (!type.startsWith('response.')) return undefined;
  switch (type.slice('response.'.length)) {
    case 'output_text.delta':
    case 'refusal.delta':
      return said(delta);
    case 'reasoning_text.delta':
    case 'reasoning_summary_text.delta':
      return reasoned(delta);
    case 'reasoning_summary_part.added':
      return event['summary_index'] ? reasoned('\n\n') : [];
    case 'output_item.added':
    case 'output_item.done':
      return partsOfItem(isObject(item) ? item : {}, type.endsWith('done'));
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
  const [content, usedTool] = [member(block, 'content'), member(block, 'tool_use_id')];
  if (toText(member(block, 'type')).endsWith('tool_use'))
    return [{kind: 'call', id, callId: member(block, 'id'), name: member(block, 'name')}];
  if (usedTool)
    return [
      vendorResult(usedTool, content, member(block, 'is_error') ?? member(content, 'error_code')),
    ];
  const piece = member(delta, 'partial_json');
  if (piece !== undefined) return [{kind: 'call', id, piece}];
  return [
    ...reasoned(member(block ?? delta, 'thinking')),
    ...said(member(block ?? delta, 'text')),
    ...finished(member(delta, 'stop_reason')),
  ];
};

const gemini: Reader = (event) => {
  if (!['candidates', 'promptFeedback', 'usageMetadata'].some((key) => key in event))
    return undefined;
  const blocked = member(event['promptFeedback'], 'blockReason');
  if (blocked) return failed(`The model refused the prompt (${toText(blocked)}).`);
  const [candidate] = objectsAt(event, 'candidates');
  const parts = objectsAt(candidate?.['content'], 'parts').flatMap(
    ({text, thought, functionCall: call}): ReplyPart[] => {
      if (!call) return thought ? reasoned(text) : said(text);
      return [
        {
          kind: 'call',
          id: '',
          callId: member(call, 'id'),
          name: member(call, 'name'),
          input: member(call, 'args'),
        },
      ];
    },
  );
  return [...parts, ...finished(candidate?.['finishReason'])];
};

const aiSdk: Reader = (event, type) => {
  const id = toText(event['toolCallId']);
  switch (type) {
    case 'text-delta':
      return said(event['delta'] ?? event['text']);
    case 'reasoning-delta':
      return reasoned(event['delta'] ?? event['text']);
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
      return [
        {
          kind: 'result',
          id,
          output: event['output'],
          outcome: event['preliminary'] ? 'running' : undefined,
        },
      ];
    case 'tool-input-error':
    case 'tool-output-error': {
      const {toolName: name, input, errorText: output} = event;
      return [{kind: 'result', id, name, input, output, outcome: 'failed'}];
    }
    case 'tool-output-denied':
      return [{kind: 'result', id, outcome: 'declined'}];
    case 'tool-approval-request': {
      const questions = [{id: toText(event['approvalId']), callId: id}];
      return [
        {kind: 'pause', words: 'The agent is waiting for a tool call to be approved.', questions},
      ];
    }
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

/** The same events, of which some carry the model's reasoning. */
function partsOfControl(name: string, data: unknown): ReplyPart[] {
  const text = isObject(data) ? (data['delta'] ?? data['text'] ?? data['content']) : data;
  return /^(th|reas)/i.test(name) ? reasoned(text) : [];
}

/** What servers of no particular make send beside their reply. */
const anyServer: Reader = (event, type) => {
  if (type === 'error' || (event['error'] && !('version' in event))) return failed(event);
  if (isEnding(type)) return [END];
  return isControl(type) ? partsOfControl(type, event) : undefined;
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
  return isControl(name)
    ? partsOfControl(name, /^[{"]/.test(data) ? (parseJson(data) ?? data) : data)
    : undefined;
}
