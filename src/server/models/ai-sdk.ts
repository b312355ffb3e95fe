import {toText} from '../../common/coerce.js';
import {messageOfError} from '../../common/errors.js';
import {isObject, member, objectsAt, toWire, type JsonObject} from '../../common/json.js';
import {messagesOf} from '../conversation/past-turn.js';
import type {CallEvent} from '../events.js';
import type {AiSdkModel} from '../options.js';
import {
  kindOfStatus,
  tokensOf,
  TurnFailure,
  type Answer,
  type Ending,
  type Model,
  type ModelEvent,
  type ModelMessage,
  type ModelRequest,
  type Question,
} from './model.js';

type Parts = AsyncIterable<JsonObject>;

interface Tool {
  toModelOutput?(call: JsonObject): unknown;
}

/** What we use of the package `ai`. Version 7 has `stream` where 6 has `fullStream`. */
interface AiSdk {
  streamText(options: JsonObject): {
    stream?: Parts;
    fullStream: Parts;
    response: PromiseLike<JsonObject>;
  };
}

async function loadSdk(): Promise<AiSdk> {
  // In a `try`, a bundler lets the package be absent.
  try {
    // @ts-expect-error It is an optional peer, and not installed here.
    return (await import('ai')) as AiSdk;
  } catch (cause) {
    throw new TurnFailure('misconfigured', 'An AI SDK model needs the package "ai".', {cause});
  }
}

function failureOf(cause: unknown): TurnFailure {
  const status = member(member(cause, 'lastError') ?? cause, 'statusCode');
  const kind = typeof status === 'number' ? kindOfStatus(status) : 'failed';
  return new TurnFailure(kind, `The model failed: ${messageOfError(cause)}`, {cause});
}

/** A tool may keep a part of its result from the model, and later turns must do so too. */
async function resultOf({toolCallId, input, output}: JsonObject, tool: Tool | undefined) {
  return tool?.toModelOutput
    ? {forModel: toWire(await tool.toModelOutput({toolCallId, input, output}))}
    : {output: toWire(output)};
}

function callOf({toolCallId, toolName, input, providerExecuted}: JsonObject): CallEvent {
  return {
    type: 'tool-input-available',
    toolCallId: toText(toolCallId),
    toolName: toText(toolName),
    // Broken JSON comes as a string, which no API takes back in a history.
    input: isObject(input) ? toWire(input) : {},
    ...(!!providerExecuted && {providerExecuted: true}),
  };
}

/** Only the SDK's own messages have all that it wants back with an answer. */
function questionsIn(response: JsonObject): Question[] {
  const parts = objectsAt(response, 'messages').flatMap((message) => objectsAt(message, 'content'));
  return parts.flatMap(({type, approvalId, toolCallId, inputSchemaInput}): Question[] => {
    const call = parts.find(
      (each) => each['type'] === 'tool-call' && each['toolCallId'] === toolCallId,
    );
    if (type !== 'tool-approval-request' || !call) return [];
    const {providerOptions} = call;
    return [
      {
        type: 'question',
        id: toText(approvalId),
        call: callOf(call),
        providerOptions,
        inputSchemaInput,
      },
    ];
  });
}

/** The SDK runs the approved calls when their answers are the last message. */
function messagesFor(answers: Answer[]): ModelMessage[] {
  if (answers.every(({result}) => result))
    return messagesOf(answers.flatMap(({question, result}) => [question.call, result!]));
  const calls = answers.flatMap(({question: {id, call, providerOptions, inputSchemaInput}}) => [
    {...call, type: 'tool-call', providerOptions},
    {
      type: 'tool-approval-request',
      approvalId: id,
      toolCallId: call.toolCallId,
      ...(inputSchemaInput !== undefined && {inputSchemaInput}),
    },
  ]);
  const responses = answers.map(({question: {id, call}, approved}) => ({
    type: 'tool-approval-response',
    approvalId: id,
    approved,
    providerExecuted: call.providerExecuted,
  }));
  return [
    {role: 'assistant', content: calls},
    {role: 'tool', content: responses},
  ];
}

async function eventOf(part: JsonObject, tools: ModelRequest['tools']): Promise<ModelEvent> {
  const [type, toolCallId] = [part['type'], toText(part['toolCallId'])];
  const toolName = toText(part['toolName']);
  switch (type) {
    case 'text-delta':
    case 'reasoning-delta':
      return part['text'] ? {type, delta: toText(part['text'])} : {type: 'alive'};
    case 'tool-call':
      return callOf(part);
    case 'tool-output-denied':
      return {type, toolCallId};
    case 'tool-result':
      if (part['preliminary']) break;
      return {
        type: 'tool-output-available',
        toolCallId,
        ...(await resultOf(part, tools?.[toolName])),
      };
    case 'tool-error':
      return {type: 'tool-output-error', toolCallId, errorText: messageOfError(part['error'])};
    case 'error':
      throw failureOf(part['error']);
  }
  return {type: 'alive'};
}

function endingOf(
  {finishReason, rawFinishReason, totalUsage}: JsonObject,
  hasStepsLeft: boolean,
): Ending {
  // The SDK says `other` for a stream that has ended with no reason of its own.
  if (finishReason === 'error' || (finishReason === 'other' && !rawFinishReason))
    throw new TurnFailure('brokeOff');
  const reasons = {
    length: 'length',
    'content-filter': 'refused',
    'tool-calls': hasStepsLeft ? 'done' : 'steps',
  };
  return {
    type: 'ending',
    reason: (member(reasons, toText(finishReason)) ?? 'done') as Ending['reason'],
    tokens: tokensOf(member(totalUsage, 'inputTokens'), member(totalUsage, 'outputTokens')),
  };
}

export function aiSdkModel(model: AiSdkModel, maxSteps: number): Model {
  return async function* ({system, messages, tools, answers = [], mayUseTools = true, signal}) {
    const {streamText} = await loadSdk();
    for (const {question, result} of answers) yield* [question.call, ...(result ? [result] : [])];
    const result = streamText({
      model,
      system,
      messages: [...messages, ...messagesFor(answers)],
      tools,
      ...(tools && !mayUseTools && {toolChoice: 'none'}),
      abortSignal: signal,
      stopWhen: ({steps}: {steps: unknown[]}) => steps.length >= maxSteps,
      // The stream has the error too.
      onError() {},
    });
    let [steps, hasAsked] = [0, false];
    for await (const part of result.stream ?? result.fullStream) {
      hasAsked ||= part['type'] === 'tool-approval-request';
      if (part['type'] === 'start-step' && steps++) yield {type: 'finish-step'};
      yield part['type'] === 'finish'
        ? endingOf(part, steps < maxSteps)
        : await eventOf(part, tools);
    }
    if (hasAsked) yield* questionsIn(await result.response);
  };
}
