import {toWire, type JsonObject} from '../common/json.js';
import {CodedError, errorFrom, quote, ReportedError} from '../common/errors.js';
import {checkAgentArguments} from '../model/agent-arguments.js';
import type {Call} from '../model/definition.js';
import {Evaluation} from '../model/evaluate.js';
import {Instance, ROOT_SCOPE} from '../model/instance.js';
import type {Exchange} from '../model/operations.js';
import type {SurfaceStore} from '../model/surface-store.js';
import {Surface} from '../model/surface.js';
import {agentCallMessage, responseMessage} from '../protocol/v1_0/call-messages.js';

interface Waiting {
  surface: Surface;
  settle(value: unknown, failure?: string | Error): void;
}

/** The function calls between one client and its agent, in both directions. */
export class FunctionCalls {
  readonly #waiting = new Map<string, Waiting>();

  /** @param send Its second argument is given for a query or a mutation, whose place on screen tells of a failure. */
  constructor(
    readonly store: SurfaceStore,
    readonly send: (message: JsonObject, onUndelivered?: (error: Error) => void) => void,
  ) {}

  callAgent(surface: Surface, call: Call, args: JsonObject): Promise<unknown> {
    const id = `call-${Math.random().toString(36).slice(2)}`;
    return new Promise((resolve, reject) => {
      const settle: Waiting['settle'] = (value, failure) => {
        clearTimeout(timer);
        this.#waiting.delete(id);
        if (failure === undefined) resolve(value);
        else
          reject(
            typeof failure === 'string' ? new CodedError('EXPRESSION_ERROR', failure) : failure,
          );
      };
      const {agentCallMs} = this.store.host.limits;
      const late = `The agent did not answer the call of ${quote(call.name)} within ${agentCallMs} ms.`;
      const timer = setTimeout(settle, Math.min(agentCallMs, 2 ** 31 - 1), undefined, late);
      this.#waiting.set(id, {surface, settle});
      const fail = (error: Error) =>
        settle(undefined, errorFrom(error, 'TRANSPORT_FAILED').agentMessage ?? error.message);
      this.send(agentCallMessage(surface.id, id, call, toWire(args)), call.type.kind && fail);
    });
  }

  receive(exchange: Exchange): void {
    if (exchange.kind === 'call') void this.#respond(exchange);
    else this.#waiting.get(exchange.callId)?.settle(exchange.value, exchange.failure);
  }

  cancelOrphans(): void {
    for (const {surface, settle} of this.#waiting.values()) {
      if (this.store.surfaces.get(surface.id) !== surface)
        settle(undefined, new ReportedError('The surface is gone.'));
    }
  }

  async #respond({surfaceId, callId, call, refusal}: Exchange & {kind: 'call'}): Promise<void> {
    const {store} = this;
    const refuse = (reason: string) => new CodedError('INVALID_FUNCTION_CALL', reason);
    try {
      const surface = surfaceId ? store.surfaces.get(surfaceId) : new Surface('', store.host);
      if (refusal) throw refuse(refusal);
      if (!surface) throw refuse(`There is no surface ${quote(surfaceId)}.`);
      const type = call?.kind === 'call' ? call.type : {};
      if (!type.run || type.requiresUserActivation || !/agent/i.test(type.allowedCallers ?? '')) {
        throw refuse('The renderer has no such function that the agent may call.');
      }
      const evaluation = new Evaluation(
        new Instance(surface, '', ROOT_SCOPE, undefined, undefined),
      );
      const args = evaluation.members((call as Call).args);
      if (evaluation.failures)
        throw refuse('An argument has no value, as `@index` has none outside a template.');
      checkAgentArguments(call as Call, evaluation);
      const value: unknown = await type.run(args, evaluation);
      this.send(responseMessage(callId, {value: toWire(value) ?? null}));
    } catch (thrown) {
      const error = errorFrom(thrown, 'EXECUTION_ERROR', {
        surfaceId: surfaceId || undefined,
        functionCallId: callId,
      });
      this.send(responseMessage(callId, {error: {code: error.code, message: error.message}}));
      store.host.report(error);
    }
  }
}
