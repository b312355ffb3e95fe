// The official SDK's 0.3 client needs Node's `Buffer`, so this speaks that version itself.
import {agentFailure} from '../../common/errors.js';
import {isObject, member, objectsAt, type JsonObject} from '../../common/json.js';
import {wordsIn} from '../../input/failure-words.js';
import {newId, postJson} from '../request.js';
import {HISTORY_LENGTH, type Binding} from './binding.js';
import {bodiesOf} from './bodies.js';
import type {Card} from './card.js';

/** A part's data must be an object here, so each message has a part of its own. */
const oneMessageEach = (parts: JsonObject[]) =>
  parts.flatMap((part): JsonObject[] =>
    'data' in part ? [part['data']].flat().map((data) => ({...part, data})) : [part],
  );

export function jsonRpcOfV0_3(
  {endpoint, streams, extension}: Card,
  request: typeof fetch,
): Binding {
  const call = (method: string, params: JsonObject, signal: AbortSignal) =>
    request(
      endpoint.url,
      postJson({jsonrpc: '2.0', id: newId(), method, params}, signal, {
        'x-a2a-extensions': extension,
      }),
    );
  return {
    async *send(given, signal) {
      const parts = oneMessageEach(given.parts).map((part) =>
        'raw' in part
          ? {
              kind: 'file',
              file: {bytes: part['raw'], name: part['filename'], mimeType: part['mediaType']},
            }
          : {kind: 'text' in part ? 'text' : 'data', ...part},
      );
      const message = {...given, kind: 'message', role: 'user', parts};
      const method = streams ? 'message/stream' : 'message/send';
      for await (const body of bodiesOf(
        await call(method, {message, configuration: {blocking: true}}, signal),
      )) {
        const result = member(body, 'result');
        if (isObject(result)) yield result;
        else if (body) throw agentFailure(wordsIn(body));
      }
    },
    async get(id, signal) {
      const response = await call('tasks/get', {id, historyLength: HISTORY_LENGTH}, signal);
      const body: unknown = await response.json();
      const task = member(body, 'result');
      if (isObject(task)) return task;
      throw agentFailure(wordsIn(body));
    },
    cancel: (id, signal) => call('tasks/cancel', {id}, signal),
  };
}

/** The REST form calls a message's parts `content`, and wraps a part's data once more. */
function fromRest(item: JsonObject): JsonObject {
  const converted = {...item};
  for (const key of ['status', 'message', 'artifact'])
    if (isObject(item[key])) converted[key] = fromRest(item[key]);
  for (const key of ['history', 'artifacts'])
    if (key in item) converted[key] = objectsAt(item, key).map(fromRest);
  const parts = objectsAt(item, 'content' in item ? 'content' : 'parts');
  if (parts.length)
    converted['parts'] = parts.map((part) => ({...part, data: member(part['data'], 'data')}));
  return converted;
}

export function restOfV0_3({endpoint, streams, extension}: Card, request: typeof fetch): Binding {
  const [base, headers] = [
    `${endpoint.url.replace(/\/$/, '')}/v1`,
    {'x-a2a-extensions': extension},
  ];
  const post = (path: string, body: JsonObject, signal: AbortSignal) =>
    request(`${base}/${path}`, postJson(body, signal, headers));
  return {
    async *send({parts, ...rest}, signal) {
      const content = oneMessageEach(parts).map((part) => {
        if ('raw' in part)
          return {
            file: {fileWithBytes: part['raw'], name: part['filename'], mimeType: part['mediaType']},
          };
        return 'text' in part ? part : {data: {data: part['data']}};
      });
      const body = {
        message: {...rest, role: 'ROLE_USER', content},
        configuration: {blocking: true},
      };
      for await (const each of bodiesOf(
        await post(streams ? 'message:stream' : 'message:send', body, signal),
      ))
        yield* Object.values(isObject(each) ? each : {})
          .filter(isObject)
          .map(fromRest);
    },
    async get(id, signal) {
      const url = `${base}/tasks/${encodeURIComponent(id)}?historyLength=${HISTORY_LENGTH}`;
      const response = await request(url, {headers, signal, cache: 'no-store'});
      return fromRest((await response.json()) as JsonObject);
    },
    cancel: (id, signal) => post(`tasks/${encodeURIComponent(id)}:cancel`, {}, signal),
  };
}
