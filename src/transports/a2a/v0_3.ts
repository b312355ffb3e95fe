// The official SDK's 0.3 client needs Node's `Buffer`, so this speaks that JSON-RPC itself.
import {isObject, member, type JsonObject} from '../../common/json.js';
import {eventsOf, newId, postJson} from '../request.js';
import type {Card} from './card.js';

function resultOf(response: unknown): JsonObject {
  const result = member(response, 'result');
  if (isObject(result)) return result;
  throw new Error(
    `The agent failed: ${String(member(member(response, 'error'), 'message') ?? 'it gave no result')}`,
  );
}

export async function* exchange(
  card: Card,
  message: JsonObject & {parts: JsonObject[]},
  request: typeof fetch,
  signal: AbortSignal,
): AsyncGenerator<JsonObject, void, void> {
  // A part's data must be an object here, so each message has a part of its own.
  const parts = message.parts.flatMap((part): JsonObject[] =>
    'text' in part
      ? [{kind: 'text', ...part}]
      : [part['data']].flat().map((data) => ({kind: 'data', data, metadata: part['metadata']})),
  );
  const body = {
    jsonrpc: '2.0',
    id: newId(),
    method: card.streams ? 'message/stream' : 'message/send',
    params: {
      message: {...message, kind: 'message', role: 'user', parts},
      configuration: {blocking: true},
    },
  };
  const response = await request(
    card.legacyUrl!,
    postJson(body, signal, {'x-a2a-extensions': card.extension}),
  );
  if (!response.headers.get('content-type')?.includes('event-stream'))
    return yield resultOf(await response.json());
  for await (const {data} of eventsOf(response)) yield resultOf(JSON.parse(data));
}
