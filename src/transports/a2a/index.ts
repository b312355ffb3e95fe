import {toText} from '../../common/coerce.js';
import {agentFailure} from '../../common/errors.js';
import {member, type JsonObject} from '../../common/json.js';
import {wordsIn} from '../../input/failure-words.js';
import {toCapabilities} from '../../protocol/export/to-capabilities.js';
import {base64Of} from '../attachments.js';
import {briefly, cutOff, fetcherFor, newId} from '../request.js';
import type {HttpOptions, Link, Transport, Turn} from '../transport.js';
import type {Binding} from './binding.js';
import {isCurrent, readCard, type Card} from './card.js';
import {follow} from './follow.js';
import {TaskOutput, textIn} from './task-output.js';
import {jsonRpcOfV0_3, restOfV0_3} from './v0_3.js';
import {bindingOfV1_0} from './v1_0.js';

const STANDARD_V0_8 = 'https://a2ui.org/specification/v0_8/standard_catalog_definition.json';
const FAILED = /^(failed|rejected|cancell?ed|auth-required)$/;
const UNDER_WAY = /^(working|submitted)$/;
/** How long a stopped turn goes on listening for the id of the task that it has to cancel. */
const AWAIT_TASK_MS = 1500;

function capabilitiesFor(
  {a2ui, takesInlineCatalogs: inline}: Card,
  {client: {catalogs, environment}}: Link,
): JsonObject {
  if (a2ui === 'v1.0') return toCapabilities(catalogs, {version: '1.0', inline, environment});
  if (a2ui === 'v0.8') {
    const standard = catalogs.some(({isBasic}) => isBasic) ? [STANDARD_V0_8] : [];
    return {
      a2uiClientCapabilities: {supportedCatalogIds: [...standard, ...catalogs.map(({id}) => id)]},
    };
  }
  const {a2uiClientCapabilities: byVersion} = toCapabilities(catalogs, {
    version: 'v0.9',
    inline,
    environment,
  });
  // Agents of v0.9.1 read one key or the other.
  return {
    a2uiClientCapabilities: {...(byVersion as JsonObject), [a2ui]: member(byVersion, 'v0.9')},
  };
}

function partsOf({prompt, messages, attachments = []}: Turn, {a2ui}: Card): JsonObject[] {
  const mimeType =
    a2ui === 'v0.8' || a2ui === 'v0.9' ? 'application/json+a2ui' : 'application/a2ui+json';
  const lists = a2ui === 'v0.8' ? messages : messages.length ? [messages] : [];
  return [
    ...(prompt === undefined || (!prompt && attachments.length) ? [] : [{text: prompt}]),
    ...attachments.map((file) => ({
      raw: base64Of(file),
      filename: file.name,
      mediaType: file.type,
    })),
    ...lists.map((data) => ({data, metadata: {mimeType}})),
  ];
}

/** In the spelling of 0.3. A message with no task is a whole reply. */
function stateOf({status, parts}: JsonObject): string | undefined {
  if (!status) return parts ? 'completed' : undefined;
  return toText(member(status, 'state')).toLowerCase().replace('task_state_', '').replace('_', '-');
}

function bindingFor(card: Card, request: typeof fetch): Binding | Promise<Binding> {
  if (isCurrent(card.endpoint)) return bindingOfV1_0(card, request);
  return (card.endpoint.binding === 'JSONRPC' ? jsonRpcOfV0_3 : restOfV0_3)(card, request);
}

/** Talks to an A2A agent, protocol 0.3 or 1.0. `url` is the agent's base URL, or that of its card. */
export function a2aTransport(url: string, options: HttpOptions = {}): Transport {
  const request = fetcherFor(options);
  const cardUrl = url.endsWith('.json')
    ? url
    : `${url.replace(/\/$/, '')}/.well-known/agent-card.json`;
  let card: Card;
  let binding: Binding;
  let output = new TaskOutput();
  let contextId: unknown;
  /** Only a task that waits for the user goes on with the next turn. */
  let waitingTask: string | undefined;

  async function send(turn: Turn, link: Link): Promise<void> {
    const messageId = newId();
    const message = {
      messageId,
      contextId,
      taskId: waitingTask,
      parts: partsOf(turn, card),
      metadata: {...capabilitiesFor(card, link), ...turn.metadata},
      extensions: [card.extension],
    };
    const hasFiles = !!turn.attachments?.length;
    let taskId = waitingTask;
    let state = 'working';
    let words: string | undefined;
    // If this turn fails, the agent may have lost the task, and the next must start a new one.
    waitingTask = undefined;
    const translation = new AbortController();
    link.signal.addEventListener('abort', () =>
      setTimeout(() => translation.abort(), taskId ? 0 : AWAIT_TASK_MS),
    );
    if (turn.prompt !== undefined || hasFiles) link.demandReply();
    async function* items(): AsyncIterable<JsonObject> {
      yield* binding.send(message, translation.signal, hasFiles);
      if (!taskId || !UNDER_WAY.test(state)) return;
      for await (const task of follow(binding, taskId, translation.signal)) {
        yield task;
        if (!UNDER_WAY.test(state)) return;
      }
    }
    try {
      for await (const item of items()) {
        taskId = toText(item['taskId'] ?? item['id']) || taskId;
        contextId = item['contextId'] || contextId;
        state = stateOf(item) ?? state;
        if (link.signal.aborted) break;
        link.connected();
        if (FAILED.test(state)) words ??= wordsIn(textIn(member(item['status'], 'message')));
        link.take(...output.newsIn(item, FAILED.test(state), messageId));
      }
    } finally {
      translation.abort();
      // An agent need not support it, and the user has stopped the turn either way.
      if (link.signal.aborted && taskId) await binding.cancel(taskId, briefly()).catch(() => {});
    }
    link.signal.throwIfAborted();
    if (state.endsWith('-required')) waitingTask = taskId;
    else output = new TaskOutput();
    if (UNDER_WAY.test(state)) throw cutOff();
    if (FAILED.test(state))
      throw agentFailure(words, `The agent's task is in the state "${state}"`);
  }

  return {
    url,
    options: {queue: true, ...options},
    send,
    async open(link) {
      const response = await request(cardUrl, {
        signal: link.signal,
        headers: {'a2a-version': '1.0'},
      });
      card = readCard(await response.json().catch(() => undefined), response.url || cardUrl);
      binding = await bindingFor(card, request);
      link.connected();
    },
    save: () => ({
      contextId,
      waitingTask,
      output: waitingTask && output.save(),
    }),
    load(saved) {
      contextId = saved['contextId'];
      waitingTask = toText(saved['waitingTask']) || undefined;
      output = new TaskOutput();
      output.load(saved['output']);
    },
  };
}
