import {toText} from '../common/coerce.js';
import {messageOfError, quote} from '../common/errors.js';
import {isObject, member, type JsonObject} from '../common/json.js';
import {lackedArgument, type Source} from '../data/source.js';
import {wordsOfResponse} from '../input/failure-words.js';
import {demandOffer} from './admit.js';
import {noteArrival} from './conversation/conversation.js';
import type {Address} from './conversation/conversations.js';
import {offersCall} from './offers.js';
import type {AgentContext, AgentFunction} from './options.js';
import {arrivedTwice, isResponse, logFailure, refusal} from './refusal.js';
import type {Setup} from './setup.js';

function argumentsFor(source: Source, given: JsonObject): JsonObject {
  try {
    const lacked = lackedArgument(source, given);
    if (lacked) throw new Error(`The argument "${lacked}" of ${source.name} lacks a value.`);
    return source.parse(given, {});
  } catch (error) {
    throw refusal(400, messageOfError(error));
  }
}

async function wordsFor(thrown: unknown, name: string): Promise<string> {
  const isMeant = isResponse(thrown);
  if (!isMeant) logFailure(`The function ${name} failed.`, thrown);
  return (isMeant && (await wordsOfResponse(thrown))) || 'The server could not do this.';
}

/** Runs a query or a mutation that a surface has offered. The model has no part in it, and is never told. */
export async function answerCall(
  call: unknown,
  address: Address & {turnId: string},
  host: {context: AgentContext; signal: AbortSignal},
  setup: Setup,
): Promise<Response> {
  const [functionCallId, called] = [member(call, 'functionCallId'), member(call, 'callFunction')];
  const [name, given = {}] = [toText(member(called, '@call')), member(called, 'args')];
  if (typeof functionCallId !== 'string' || !isObject(given))
    throw refusal(400, 'A call needs a "functionCallId", and an object as its "args".');
  const {catalog, functions} = setup.options;
  const run = member(functions, name) as AgentFunction | undefined;
  if (!run) throw refusal(403, `The server has no function ${quote(name)}.`);
  const source = member(catalog!.functions.get(name)!.data, 'source') as Source;

  // The offer comes first, so that a stranger learns nothing from the errors of the schema.
  const args = await demandOffer(setup, address, member(call, 'surfaceId'), (surface) => {
    const parse = (values: JsonObject) => argumentsFor(source, values);
    return offersCall(surface, name, given, parse) && parse(given);
  });
  if (source.kind === 'mutation')
    await setup.conversations.change(address, (conversation) => {
      if (!noteArrival(conversation, `call ${functionCallId.slice(0, 100)}`)) throw arrivedTwice();
    });

  const answer = (outcome: JsonObject) =>
    Response.json(
      {version: '1.0', agentFunctionResponse: {functionCallId, ...outcome}},
      {headers: {'cache-control': 'no-store'}},
    );
  try {
    return answer({value: (await run(args, host)) ?? null});
  } catch (thrown) {
    const message = host.signal.aborted ? 'It was stopped.' : await wordsFor(thrown, name);
    return answer({error: {code: 'EXECUTION_ERROR', message}});
  }
}
