import type {JsonObject} from '../../common/json.js';
import type {Call} from '../../model/definition.js';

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
