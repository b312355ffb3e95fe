import {toText} from '../../common/coerce.js';
import {isArray, isObject, member, objectsAt, type JsonObject} from '../../common/json.js';
import {parseJson} from '../../input/failure-words.js';
import {describeData, describeMessage} from '../../protocol/for-model.js';
import {forgetFiles, partsOfFiles, textPart} from '../attachments.js';
import {eventsOf, fetcherFor, hasType, newId, postJson, textOf} from '../request.js';
import type {Attachment, HttpOptions, Link, Transport} from '../transport.js';
import {answer} from './approvals.js';
import {AssistantParts} from './assistant-parts.js';

const replyId = (turnId: string) => `${turnId}-reply`;

const partsOf = ({parts}: JsonObject) => (isArray(parts) ? (parts as JsonObject[]) : []);

/** Parts change in place. This shares their strings, which may be whole files. */
const copyOf = (message: JsonObject) => ({
  ...message,
  parts: partsOf(message).map((part) => ({...part})),
});

const filePart = ({name, type, url}: Attachment) => ({
  type: 'file',
  filename: name,
  mediaType: type,
  url,
});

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
  /** The replies under way. One may be waiting for the answer that a second turn brings. */
  let replies = new Set<() => JsonObject[]>();
  return {
    url,
    options: {queue: true, ...options},
    async send(turn, link) {
      const {prompt, messages, metadata, attachments = [], replaces} = turn;
      const {turnId = newId(), signal} = link;
      const [own, underWay] = [history, replies];
      const replaced = own.findIndex(
        ({id}) => replaces && [replaces, replyId(replaces)].includes(toText(id)),
      );
      const last = own.at(-1);
      if (replaced >= 0) own.length = replaced;
      // A prompt that got no reply is being tried again.
      else if (prompt && last?.['role'] === 'user' && partsOf(last)[0]?.['text'] === prompt)
        own.pop();

      const assistant = new AssistantParts(answer(own.at(-1), turn, link));
      const parts = [
        ...(prompt === undefined || (!prompt && attachments.length) ? [] : [textPart(prompt)]),
        ...partsOfFiles(attachments, filePart),
        ...messages.map(describeMessage).map(textPart),
      ];
      const user = {id: turnId, role: 'user', parts};
      // Only the latest data is worth its tokens, so it does not stay in the history.
      const withData = {
        ...user,
        parts: [...parts, ...(metadata ? [textPart(describeData(metadata))] : [])],
      };
      const body = {
        id,
        messages: [...own, ...(parts.length ? [withData] : [])],
        trigger: 'submit-message',
      };
      if (parts.length) own.push(user);
      if (attachments.length) forgetFiles(own.filter(({role}) => role === 'user').map(partsOf));
      const reply = () => {
        const {parts} = assistant;
        return parts.length ? [{id: replyId(turnId), role: 'assistant', parts}] : [];
      };
      underWay.add(reply);
      try {
        const response = await request(url, postJson(body, signal));
        link.connected();
        if (prompt !== undefined || attachments.length) link.demandReply();
        await readReply(response, link, assistant);
      } catch (error) {
        // What the server has refused would have it refuse each later turn too.
        if (member(error, 'isPermanent') && own.at(-1) === user) own.pop();
        throw error;
      } finally {
        underWay.delete(reply);
        own.push(...reply());
        // The same goes for a file that the model could not read.
        if (!reply().length && !signal.aborted) forgetFiles([parts], 0);
      }
    },
    save: () => ({
      id,
      history: [...history, ...[...replies].flatMap((reply) => reply())].map(copyOf),
    }),
    load(saved) {
      id = toText(saved['id']) || newId();
      history = objectsAt(saved, 'history').map(copyOf);
      replies = new Set();
    },
  };
}
