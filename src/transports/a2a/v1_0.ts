import {AgentCard, CancelTaskRequest, SendMessageRequest, StreamResponse} from '@a2a-js/sdk';
import {
  ClientFactory,
  JsonRpcTransportFactory,
  RestTransportFactory,
  ServiceParameters,
  withA2AExtensions,
} from '@a2a-js/sdk/client';
import {agentFailure} from '../../common/errors.js';
import {member, type JsonObject} from '../../common/json.js';
import {wordsIn} from '../../input/failure-words.js';
import {cutOff} from '../request.js';
import type {Binding} from './binding.js';
import type {Card} from './card.js';

/** Through the official SDK, which streams if the card says so. */
export async function bindingOfV1_0(
  {json, endpoint, extension}: Card,
  fetchImpl: typeof fetch,
): Promise<Binding> {
  const {url, binding: protocolBinding, version: protocolVersion, tenant} = endpoint;
  const transports = [
    new JsonRpcTransportFactory({fetchImpl}),
    new RestTransportFactory({fetchImpl}),
  ];
  const agent = await new ClientFactory({transports}).createFromAgentCard(
    AgentCard.fromJSON({
      ...json,
      supportedInterfaces: [{url, protocolBinding, protocolVersion, tenant}],
    }),
  );
  const serviceParameters = ServiceParameters.create(withA2AExtensions(extension));
  return {
    async *send(message, signal) {
      const request = SendMessageRequest.fromJSON({message: {...message, role: 'ROLE_USER'}});
      try {
        for await (const item of agent.sendMessageStream(request, {signal, serviceParameters}))
          yield* Object.values(StreamResponse.toJSON(item) as Record<string, JsonObject>);
      } catch (error) {
        // What a browser throws when a body breaks off.
        if (error instanceof TypeError) throw cutOff(error);
        const isOurs = member(error, 'details') || /^The agent /.test((error as Error).message);
        throw isOurs ? error : agentFailure(wordsIn((error as Error).message));
      }
    },
    cancel: (id, signal) => agent.cancelTask(CancelTaskRequest.fromJSON({id}), {signal}),
  };
}
