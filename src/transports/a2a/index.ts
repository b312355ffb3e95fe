import {toCapabilities} from '../../protocol/export/to-capabilities.js';
import {isObject, member, objectsAt, type JsonObject} from '../../common/json.js';
import {isA2uiType} from '../carrier.js';
import {cutOff, fetcherFor, newId} from '../request.js';
import type {HttpOptions, Link, Transport, Turn} from '../transport.js';
import {readCard, type Card} from './card.js';
import {exchange as exchangeInV0_3} from './v0_3.js';
import {exchange as exchangeInV1_0} from './v1_0.js';

const STANDARD_V0_8 = 'https://a2ui.org/specification/v0_8/standard_catalog_definition.json';

function capabilitiesFor(
  {a2ui, takesInlineCatalogs: inline}: Card,
  {client: {catalogs}}: Link,
): JsonObject {
  if (a2ui !== 'v0.8')
    return toCapabilities(catalogs, {version: a2ui === 'v1.0' ? '1.0' : 'v0.9', inline});
  const standard = catalogs.some(({isBasic}) => isBasic) ? [STANDARD_V0_8] : [];
  return {
    a2uiClientCapabilities: {supportedCatalogIds: [...standard, ...catalogs.map(({id}) => id)]},
  };
}

function partsOf({prompt, messages}: Turn, {a2ui}: Card): JsonObject[] {
  const mimeType =
    a2ui === 'v0.8' || a2ui === 'v0.9' ? 'application/json+a2ui' : 'application/a2ui+json';
  const lists = a2ui === 'v0.8' ? messages : messages.length ? [messages] : [];
  return [
    ...(prompt === undefined ? [] : [{text: prompt}]),
    ...lists.map((data) => ({data, metadata: {mimeType}})),
  ];
}

function showPart({text, data, metadata, mediaType}: JsonObject, link: Link): void {
  if (typeof text === 'string') return link.say(text);
  if (!isA2uiType(member(metadata, 'mimeType')) && !isA2uiType(mediaType)) return;
  // A 1.0 server wraps a list for a 0.3 client.
  link.client.push(member(metadata, 'data_part_compat') ? member(data, 'value') : data);
}

/** Talks to an A2A agent, protocol 0.3 or 1.0. `url` is the agent's base URL, or that of its card. */
export function a2aTransport(url: string, options: HttpOptions = {}): Transport {
  const request = fetcherFor(options);
  const cardUrl = url.endsWith('.json')
    ? url
    : `${url.replace(/\/$/, '')}/.well-known/agent-card.json`;
  /** A task repeats what its updates have brought. */
  const shown = new Set<unknown>();
  let card: Card;
  let contextId: unknown;
  let taskId: unknown;

  /** Shows a task, an update or a message, and gives the task's state if it has one. */
  function show(item: JsonObject, link: Link): string | undefined {
    const {status, artifact} = item;
    const task = item['taskId'] ?? item['id'];
    const keyOf = (it: JsonObject) =>
      it['messageId'] ?? `${String(task)} ${String(it['artifactId'])}`;
    const isAgents = (it: unknown): it is JsonObject =>
      isObject(it) && !/user/i.test(String(it['role']));
    const carriers = [
      ...objectsAt(item, 'history'),
      ...objectsAt(item, 'artifacts'),
      artifact,
      member(status, 'message'),
      item['parts'] && item,
    ];
    for (const carrier of carriers.filter(isAgents)) {
      if (carrier !== artifact && shown.has(keyOf(carrier))) continue;
      shown.add(keyOf(carrier));
      for (const part of objectsAt(carrier, 'parts')) showPart(part, link);
    }
    contextId = item['contextId'] || contextId;
    if (!status) return item['parts'] ? 'completed' : undefined;
    const state = String(member(status, 'state'))
      .toLowerCase()
      .replace('task_state_', '')
      .replace('_', '-');
    // Only a task that waits for the user goes on with the next turn.
    taskId = state.endsWith('-required') ? task : undefined;
    return state;
  }

  return {
    options,
    async open(link) {
      const response = await request(cardUrl, {
        signal: link.signal,
        headers: {'a2a-version': '1.0'},
      });
      card = readCard(await response.json(), response.url || cardUrl);
      link.connected();
    },
    async send(turn, link) {
      const exchange = card.legacyUrl ? exchangeInV0_3 : exchangeInV1_0;
      const metadata = {...capabilitiesFor(card, link), ...turn.metadata};
      const message = {
        messageId: newId(),
        contextId,
        taskId,
        parts: partsOf(turn, card),
        metadata,
        extensions: [card.extension],
      };
      // If this turn fails, the agent may have lost the task, and the next must start a new one.
      taskId = undefined;
      let state = 'working';
      for await (const item of exchange(card, message, request, link.signal)) {
        link.connected();
        state = show(item, link) ?? state;
      }
      if (['working', 'submitted'].includes(state)) throw cutOff();
      if (['failed', 'rejected', 'auth-required'].includes(state))
        throw new Error(`The agent's task is in the state "${state}".`);
    },
  };
}
