import {toText} from '../../common/coerce.js';
import {isArray, isObject, member, objectsAt, type JsonObject} from '../../common/json.js';
import type {ReplyPart} from '../../input/reply-part.js';
import {namesSurface} from '../../protocol/render-tool.js';
import {isA2uiType} from '../carrier.js';
import {fileIn, partsOfFile} from './files.js';

/** What an artifact or a run of messages has brought so far. */
interface Content {
  text: string;
  thought?: string;
  messages: unknown[];
}

/** Google's ADK marks its model's reasoning. */
const isThought = ({metadata}: JsonObject) =>
  !!(member(metadata, 'adk_thought') ?? member(metadata, 'thought'));

const joined = (parts: JsonObject[]) =>
  parts.map(({text}) => (typeof text === 'string' ? text : '')).join('');

export const textIn = (carrier: unknown) =>
  joined(objectsAt(carrier, 'parts').filter((part) => !isThought(part)));

const thoughtIn = (carrier: unknown) => joined(objectsAt(carrier, 'parts').filter(isThought));

function messagesInPart({data: given, metadata, mediaType}: JsonObject): unknown[] {
  // A 1.0 server wraps a list for a 0.3 client.
  const data = member(metadata, 'data_part_compat') ? member(given, 'value') : given;
  const batch = member(data, 'messages') ?? data;
  const list = isArray(batch) ? batch : [batch];
  const isLabelled = isA2uiType(member(metadata, 'mimeType')) || isA2uiType(mediaType);
  return data && (isLabelled || list.some(namesSurface)) ? list : [];
}

/** The ADK passes on its model's tool calls and their results as data. */
function toolStepIn({data, metadata}: JsonObject): ReplyPart[] {
  const [type, id] = [member(metadata, 'adk_type'), toText(member(data, 'id'))];
  if (type === 'function_call')
    return [{kind: 'call', id, name: member(data, 'name'), input: member(data, 'args')}];
  if (type !== 'function_response') return [];
  const output = member(data, 'response');
  return [{kind: 'result', id, output, outcome: member(output, 'error') ? 'failed' : undefined}];
}

const isPhrase = (text: string) => /\S\s+\S|\p{L}{2}[.!?…]+$|[。！？]$/u.test(text);

/**
 * Some agents send a status for each thing that they do, and some one for each token. A token brings its
 * own spaces, so two phrases that meet without one are two texts.
 */
const areApart = (before: string, next: string) =>
  isPhrase(before) &&
  isPhrase(next) &&
  (/[\p{L}\p{N}]$/u.test(before)
    ? /^\p{Lu}/u.test(next)
    : /[.!?…。！？]$/.test(before) && /^[\p{Lu}\p{Lo}\p{So}*#<]/u.test(next));

/** Turns an agent's tasks, updates and messages into what is new in them. A task repeats its updates. */
export class TaskOutput {
  /** By task and artifact id. A task's messages are one text, since some agents stream by them. */
  readonly #contents = new Map<string, Content>();
  readonly #messageIds = new Set<unknown>();
  readonly #toolSteps = new Set<string>();
  readonly #files = new Set<string>();
  #lastMessage = '';

  /** For a conversation that is saved while its task waits for the user. */
  save(): JsonObject {
    return {contents: [...this.#contents], messageIds: [...this.#messageIds]};
  }

  load(saved: unknown): void {
    const listAt = (key: string) => [member(saved, key) ?? []].flat();
    for (const [key, content] of listAt('contents') as [string, Content][])
      this.#contents.set(key, content);
    for (const id of listAt('messageIds')) this.#messageIds.add(id);
  }

  /** @param isFailure The message of its status says why it failed, and is no reply. */
  newsIn(item: JsonObject, isFailure: boolean, turnId: string): ReplyPart[] {
    const task = toText(item['taskId'] ?? item['id']);
    const update = member(item['status'], 'message');
    if (isFailure && update) this.#messageIds.add(member(update, 'messageId'));
    const ofMessages = (messages: unknown[]) =>
      messages
        .filter(this.#isNewMessage)
        .flatMap((message) => this.#addMessage(`${task} ${turnId}`, message));
    const ofArtifact = (artifact: JsonObject) => {
      const key = `${task} ${toText(artifact['artifactId'])}`;
      return item['append'] || !this.#contents.has(key)
        ? this.#add(key, artifact)
        : this.#replace(key, artifact);
    };
    return [
      ...ofMessages(objectsAt(item, 'history')),
      ...[...objectsAt(item, 'artifacts'), item['artifact']].filter(isObject).flatMap(ofArtifact),
      ...ofMessages([update, item['parts'] && item]),
    ];
  }

  readonly #isNewMessage = (message: unknown): message is JsonObject => {
    if (!isObject(message) || /user/i.test(toText(message['role']))) return false;
    const id = message['messageId'];
    if (id && this.#messageIds.has(id)) return false;
    this.#messageIds.add(id);
    return true;
  };

  #addMessage(block: string, message: JsonObject): ReplyPart[] {
    const [before, text] = [this.#lastMessage, textIn(message)];
    const soFar = this.#contents.get(block)?.text;
    this.#lastMessage = text || before;
    // A status may be sent again, and the last one may sum up the tokens before it.
    if (soFar && ((text === soFar && isPhrase(text)) || (text === before && areApart(text, text))))
      return this.#add(block, {parts: objectsAt(message, 'parts').filter((part) => !part['text'])});
    return this.#add(block, message, !!soFar && areApart(before, text));
  }

  /** Keeps the order of its text and its messages. */
  #add(block: string, carrier: JsonObject, isApart = false): ReplyPart[] {
    const isNew = !this.#contents.has(block);
    const content = this.#contents.get(block) ?? {text: '', messages: []};
    const task = block.slice(0, block.indexOf(' ') + 1);
    // Agents that stream by status messages end with the same text as an artifact.
    const isRepeat =
      isNew &&
      [...this.#contents].some(([key, {text}]) => key.startsWith(task) && text === textIn(carrier));
    const repeatsThought =
      isNew &&
      [...this.#contents].some(
        ([key, {thought}]) => key.startsWith(task) && thought === thoughtIn(carrier),
      );
    this.#contents.set(block, content);
    return objectsAt(carrier, 'parts').flatMap((part): ReplyPart[] => {
      const thought = thoughtIn({parts: [part]});
      if (thought) {
        content.thought = (content.thought ?? '') + thought;
        return repeatsThought ? [] : [{kind: 'reasoning', text: thought}];
      }
      const [text, value] = [textIn({parts: [part]}), messagesInPart(part)];
      content.text += text;
      content.messages.push(...value);
      if (!text) return value.length ? [{kind: 'messages', value}] : this.#newFileOrStep(part);
      const said: ReplyPart = {kind: 'text', text, block, isApart};
      isApart = false;
      return isRepeat ? [] : [said];
    });
  }

  #replace(block: string, artifact: JsonObject): ReplyPart[] {
    const before = this.#contents.get(block)!;
    const parts = objectsAt(artifact, 'parts');
    // The ADK ends a text that is followed by a tool call with that call alone.
    const text = textIn(artifact) || before.text;
    const value = parts.flatMap(messagesInPart);
    const told = before.thought ?? '';
    const thought = thoughtIn(artifact) || told;
    this.#contents.set(block, {text, thought, messages: value});
    const news: ReplyPart[] = [];
    if (thought !== told)
      news.push({
        kind: 'reasoning',
        text: thought.slice(thought.startsWith(told) ? told.length : 0),
      });
    if (!text.startsWith(before.text)) news.push({kind: 'restated', text, block});
    else if (text !== before.text)
      news.push({kind: 'text', text: text.slice(before.text.length), block});
    if (value.length) news.push({kind: 'messages', value, before: before.messages});
    return [...news, ...parts.flatMap((part) => this.#newFileOrStep(part))];
  }

  #newFileOrStep(part: JsonObject): ReplyPart[] {
    const file = fileIn(part);
    if (file) {
      const isNew = !this.#files.has(file.name + file.url);
      this.#files.add(file.name + file.url);
      return isNew ? partsOfFile(file) : [];
    }
    const steps = toolStepIn(part);
    const key = JSON.stringify(steps);
    if (member(part['data'], 'id') && this.#toolSteps.has(key)) return [];
    this.#toolSteps.add(key);
    return steps;
  }
}
