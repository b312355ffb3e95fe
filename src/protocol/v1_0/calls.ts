import * as z from 'zod/mini';
import {isObject, member} from '../../common/json.js';
import {toText} from '../../common/coerce.js';
import {findCatalog} from '../catalogs.js';
import {ValueCompiler} from '../compile/values.js';
import {anything} from '../shared-messages.js';
import type {Translator} from '../version.js';

const functionCallId = z.string();
const callSchema = z.object({
  functionCallId,
  surfaceId: z.optional(z.string()),
  callFunction: anything,
});
const answerSchema = z.object({functionCallId, value: anything, error: anything});

export const callRendererFunction: Translator = (body, translation) => {
  const {
    functionCallId: callId,
    surfaceId = '',
    callFunction,
  } = translation.parse(callSchema, body);
  const source = isObject(callFunction) ? callFunction : {};
  const call = translation.attempt('/callFunction', () =>
    new ValueCompiler(translation).call(source, '@call', '/callFunction'),
  );
  const refusal = !isObject(callFunction)
    ? '"callFunction" must be an object with "@call", "catalogId" and "args".'
    : findCatalog(toText(source['catalogId']), translation.host.catalogs)
      ? translation.errors.find(({severity}) => severity === 'error')?.message
      : 'The call must have the "catalogId" of a catalog that the renderer supports.';
  // They are told in the response.
  translation.errors.length = 0;
  return [{kind: 'call', surfaceId, callId, call, refusal}];
};

export const agentFunctionResponse: Translator = (body, translation) => {
  const {functionCallId: callId, value, error} = translation.parse(answerSchema, body);
  const failure = error ? toText(member(error, 'message') ?? error) : undefined;
  return [{kind: 'answer', surfaceId: '', callId, value, failure}];
};
