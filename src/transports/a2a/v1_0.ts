import {
  AgentCard,
  CancelTaskRequest,
  GetTaskRequest,
  SendMessageRequest,
  StreamResponse,
  Task,
} from '@a2a-js/sdk';
import {
  ClientFactory,
  JsonRpcTransportFactory,
  RestTransportFactory,
  ServiceParameters,
  withA2AExtensions,
} from '@a2a-js/sdk/client';
import {toText} from '../../common/coerce.js';
import {agentFailure} from '../../common/errors.js';
import {isObject, member, type JsonObject} from '../../common/json.js';
import {wordsIn} from '../../input/failure-words.js';
import {cutOff, newId, postJson} from '../request.js';
import {HISTORY_LENGTH, type Binding} from './binding.js';
import {bodiesOf} from './bodies.js';
import type {Card} from './card.js';
import {withFilesAsUrls} from './files.js';

/** The SDK needs Node's `Buffer` to write a file. */
async function* sendWithoutSdk(
  {endpoint: {url, binding, version, tenant}, streams, extension}: Card,
  request: typeof fetch,
  message: JsonObject,
  signal: AbortSignal,
): AsyncIterable<JsonObject> {
  const isRpc = binding === 'JSONRPC';
  const method = streams ? 'SendStreamingMessage' : 'SendMessage';
  const path = `${tenant ? `/${encodeURIComponent(toText(tenant))}` : ''}/message:${streams ? 'stream' : 'send'}`;
  const body = isRpc ? {jsonrpc: '2.0', id: newId(), method, params: {tenant, message}} : {message};
  const response = await request(
    isRpc ? url : url.replace(/\/$/, '') + path,
    postJson(body, signal, {'a2a-version': version, 'a2a-extensions': extension}),
  );
  for await (const each of bodiesOf(response)) {
    if (member(each, 'error')) throw agentFailure(wordsIn(each));
    const result = isRpc ? member(each, 'result') : each;
    if (isObject(result)) yield* Object.values(result).filter(isObject);
  }
}

/** Through the official SDK, which streams if the card says so. */
export async function bindingOfV1_0(card: Card, send: typeof fetch): Promise<Binding> {
  const fetchImpl: typeof fetch = (...given) => send(...given).then(withFilesAsUrls);
  const {json, endpoint, extension} = card;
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
    async *send(given, signal, hasFiles) {
      const message = {...given, role: 'ROLE_USER'};
      if (hasFiles) return yield* sendWithoutSdk(card, send, message, signal);
      const request = SendMessageRequest.fromJSON({message});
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
    async get(id, signal) {
      const request = GetTaskRequest.fromJSON({id, historyLength: HISTORY_LENGTH});
      return Task.toJSON(await agent.getTask(request, {signal, serviceParameters})) as JsonObject;
    },
    cancel: (id, signal) => agent.cancelTask(CancelTaskRequest.fromJSON({id}), {signal}),
  };
}
