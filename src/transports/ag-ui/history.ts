// A model refuses a history in which a tool call is not followed by its result.
import type {Interrupt, Message, ToolCall} from '@ag-ui/client';
import {parseJson} from '../../input/failure-words.js';
import {RENDER_TOOL} from '../../protocol/render-tool.js';
import {newId} from '../request.js';
import type {Answer} from './interrupts.js';

const resultOf = (toolCallId: string, value: unknown): Message => ({
  id: newId(),
  role: 'tool',
  toolCallId,
  content: JSON.stringify(value),
});

const isWhole = (call: ToolCall) => parseJson(call.function.arguments || '{}') !== undefined;

/**
 * Puts each result after its call. A whole call of the render tool gets one, and other calls
 * without one are dropped, unless an interrupt will answer them.
 */
export function withoutOpenCalls(messages: Message[], interrupts: Interrupt[]): Message[] {
  const results = new Map<string, Message>();
  for (const message of messages)
    if (message.role === 'tool') results.set(message.toolCallId, message);
  const awaited = new Set(interrupts.map(({id, toolCallId}) => toolCallId ?? id));
  return messages.flatMap((message): Message[] => {
    if (message.role === 'tool') return [];
    if (message.role !== 'assistant' || !message.toolCalls?.length) return [message];
    const {toolCalls: all, ...rest} = message;
    for (const {id, function: call} of all)
      if (call.name === RENDER_TOOL && !results.has(id))
        results.set(id, resultOf(id, {status: 'rendered'}));
    const toolCalls = all.filter(
      (call) => isWhole(call) && (results.has(call.id) || awaited.has(call.id)),
    );
    if (!toolCalls.length) return rest.content ? [rest] : [];
    return [{...rest, toolCalls}, ...toolCalls.flatMap(({id}) => results.get(id) ?? [])];
  });
}

/** Makes each answer the result of its call, unless the agent has given one. */
export const withAnswers = (history: Message[], answers: Answer[], interrupts: Interrupt[] = []) =>
  withoutOpenCalls(
    [
      ...answers.map(({callId, entry}) =>
        resultOf(callId, entry.payload ?? {status: entry.status}),
      ),
      ...history,
    ],
    interrupts,
  );

export function callIn(history: readonly Message[], callId: string): ToolCall | undefined {
  return history
    .flatMap((message) => (message.role === 'assistant' && message.toolCalls) || [])
    .findLast(({id}) => id === callId);
}
