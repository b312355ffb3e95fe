import {toText} from '../../common/coerce.js';
import {messageOfError} from '../../common/errors.js';
import {isObject, member, toWire, type JsonObject} from '../../common/json.js';
import type {AiSdkModel} from '../options.js';
import {
  kindOfStatus,
  tokensOf,
  TurnFailure,
  type Ending,
  type Model,
  type ModelEvent,
  type ModelRequest,
} from './model.js';

type Parts = AsyncIterable<JsonObject>;

interface Tool {
  toModelOutput?(call: JsonObject): unknown;
}

/** What we use of the package `ai`. Version 7 has `stream` where 6 has `fullStream`. */
interface AiSdk {
  streamText(options: JsonObject): {stream?: Parts; fullStream: Parts};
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

async function eventOf(part: JsonObject, tools: ModelRequest['tools']): Promise<ModelEvent> {
  const [type, toolCallId] = [part['type'], toText(part['toolCallId'])];
  const toolName = toText(part['toolName']);
  switch (type) {
    case 'text-delta':
    case 'reasoning-delta':
      return part['text'] ? {type, delta: toText(part['text'])} : {type: 'alive'};
    case 'tool-call': {
      // Broken JSON comes as a string, which no API takes back in a history.
      const input = isObject(part['input']) ? toWire(part['input']) : {};
      const call = {type: 'tool-input-available', toolCallId, toolName, input} as const;
      return part['providerExecuted'] ? {...call, providerExecuted: true} : call;
    }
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
  return async function* ({system, messages, tools, mayUseTools = true, signal}) {
    const {streamText} = await loadSdk();
    const result = streamText({
      model,
      system,
      messages,
      tools,
      ...(tools && !mayUseTools && {toolChoice: 'none'}),
      abortSignal: signal,
      stopWhen: ({steps}: {steps: unknown[]}) => steps.length >= maxSteps,
      // The stream has the error too.
      onError() {},
    });
    let steps = 0;
    for await (const part of result.stream ?? result.fullStream) {
      if (part['type'] === 'start-step' && steps++) yield {type: 'finish-step'};
      yield part['type'] === 'finish'
        ? endingOf(part, steps < maxSteps)
        : await eventOf(part, tools);
    }
  };
}
