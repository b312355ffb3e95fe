import {toText} from '../../common/coerce.js';
import {isObject, objectsAt, type JsonObject} from '../../common/json.js';
import {parseJson} from '../../input/failure-words.js';
import {describeData, describeMessage} from '../../protocol/for-model.js';
import {eventsOf, fetcherFor, hasType, newId, postJson, textOf} from '../request.js';
import type {HttpOptions, Link, Transport} from '../transport.js';
import {AssistantParts} from './assistant-parts.js';

const textParts = (texts: string[]) => texts.map((text) => ({type: 'text', text}));

async function readReply(response: Response, link: Link, assistant: AssistantParts): Promise<void> {
  if (!hasType(response, 'event-stream')) {
    for await (const delta of textOf(response)) {
      assistant.add({type: 'text-delta', delta});
      link.say(delta);
    }
    return;
  }
  for await (const {data, name} of eventsOf(response)) {
    if (data === undefined) continue;
    const chunk = parseJson(data);
    if (isObject(chunk)) assistant.add(chunk);
    link.receive(data, name);
  }
}

/** Talks to a route made for the AI SDK's `useChat`, which is sent the whole conversation each time. */
export function aiSdkTransport(url: string, options: HttpOptions = {}): Transport {
  const request = fetcherFor(options);
  let id = newId();
  let history: JsonObject[] = [];
  return {
    url,
    options: {queue: true, ...options},
    async send({prompt, messages, metadata}, link) {
      const parts = textParts([
        ...(prompt === undefined ? [] : [prompt]),
        ...messages.map(describeMessage),
      ]);
      const user = {id: newId(), role: 'user', parts};
      // Only the latest data is worth its tokens, so it does not stay in the history.
      const withData = {
        ...user,
        parts: [...parts, ...textParts(metadata ? [describeData(metadata)] : [])],
      };
      const body = {id, messages: [...history, withData], trigger: 'submit-message'};
      const response = await request(url, postJson(body, link.signal));
      const assistant = new AssistantParts();
      const earlier = history;
      link.connected();
      if (prompt !== undefined) link.demandReply();
      try {
        await readReply(response, link, assistant);
      } finally {
        // A prompt with no reply is left out, so that trying it again does not say it twice.
        const reply = assistant.parts;
        if (reply.length || prompt === undefined) earlier.push(user);
        if (reply.length) earlier.push({id: newId(), role: 'assistant', parts: reply});
      }
    },
    save: () => ({id, history}),
    load(saved) {
      id = toText(saved['id']) || newId();
      history = objectsAt(saved, 'history');
    },
  };
}
