import {member, type JsonObject} from '../../common/json.js';
import type {Call} from '../../model/definition.js';

/** Whether a message is a function call or its answer, and nothing else. */
export const isExchangeOnly = (message: unknown) =>
  ['callRendererFunction', 'agentFunctionResponse'].some((key) => member(message, key)) &&
  Object.keys(message as object).every((key) => /^version$|Function/.test(key));

export const agentCallMessage = (
  surfaceId: string,
  functionCallId: string,
  {name, catalogId}: Call,
  args: JsonObject,
) => ({
  version: '1.0',
  callAgentFunction: {
    surfaceId,
    functionCallId,
    callFunction: {'@call': name, args, ...(catalogId && {catalogId})},
  },
});

export const responseMessage = (functionCallId: string, outcome: JsonObject) => ({
  version: '1.0',
  rendererFunctionResponse: {functionCallId, ...outcome},
});
