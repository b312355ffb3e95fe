import {AgentCard, SendMessageRequest, StreamResponse} from '@a2a-js/sdk';
import {
  ClientFactory,
  JsonRpcTransportFactory,
  RestTransportFactory,
  ServiceParameters,
  withA2AExtensions,
} from '@a2a-js/sdk/client';
import type {JsonObject} from '../../common/json.js';
import {cutOff} from '../request.js';
import type {Card} from './card.js';

/** Gives each task, update or message of the reply as JSON. The SDK streams if the card says so. */
export async function* exchange(
  card: Card,
  message: JsonObject,
  fetchImpl: typeof fetch,
  signal: AbortSignal,
) {
  const transports = [
    new JsonRpcTransportFactory({fetchImpl}),
    new RestTransportFactory({fetchImpl}),
  ];
  const agent = await new ClientFactory({transports}).createFromAgentCard(
    AgentCard.fromJSON(card.json),
  );
  const request = SendMessageRequest.fromJSON({message: {...message, role: 'ROLE_USER'}});
  const serviceParameters = ServiceParameters.create(withA2AExtensions(card.extension));
  try {
    for await (const item of agent.sendMessageStream(request, {signal, serviceParameters})) {
      yield* Object.values(StreamResponse.toJSON(item) as Record<string, JsonObject>);
    }
  } catch (error) {
    // What a browser throws when a body breaks off.
    throw error instanceof TypeError ? cutOff(error) : error;
  }
}
