import type {Modules} from '../client/modules.js';
import {isObject} from '../common/json.js';
import {forKnownSites} from './cross-site.js';
import {answerCall} from './function-call.js';
import type {AgentContext} from './options.js';
import {checkMethod, readTurn} from './posted-turn.js';
import {isResponse, logFailure, refusal} from './refusal.js';
import {setUp, type OwnOptions, type Setup} from './setup.js';
import {Turn} from './turn.js';

/** It never rejects. */
export type Agent = (request: Request) => Promise<Response>;

/** A name for the user that stays the same from one request to the next. */
function ownerOf(context: AgentContext | undefined): string {
  const user = context?.user;
  const id: unknown = isObject(user) ? (user['id'] ?? user['sub'] ?? user['email']) : user;
  if (typeof id === 'string' || typeof id === 'number' || typeof id === 'bigint')
    return `user ${id}`;
  // Otherwise all users would count as one.
  if (user)
    throw new TypeError('context must give as its "user" an id, or an object with an "id".');
  return 'anyone';
}

async function answer(request: Request, setup: Setup): Promise<Response> {
  const beganAt = performance.now();
  checkMethod(request);
  const context = (await setup.options.context?.(request)) ?? {};
  if (isResponse(context)) return context;
  const posted = {...(await readTurn(request, setup.limits)), owner: ownerOf(context)};
  const [only] = posted.messages.length === 1 && !posted.prompt ? posted.messages : [];
  const call = only?.['callAgentFunction'];
  if (call) return answerCall(call, posted, {context, signal: request.signal}, setup);
  // The page answers each call of its functions, and may put the host's data into that.
  if (only?.['rendererFunctionResponse']) return new Response(null, {status: 204});
  return new Turn(posted, context, setup, beganAt).answer(request);
}

/** @internal */
export function createAgent(options: OwnOptions, modules: Modules): Agent {
  const setup = setUp(options, modules);
  return (request) =>
    forKnownSites(request, options.origins ?? [], () =>
      answer(request, setup).catch((thrown: unknown) => {
        if (isResponse(thrown)) return thrown;
        if (!request.signal.aborted) logFailure('A request failed.', thrown);
        return refusal(500, 'The agent is not available. Please try again.');
      }),
    );
}
