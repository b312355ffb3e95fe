// The events of the model APIs and the AI SDK, recognised by their shape.
import {agentFailure} from '../common/errors.js';
import {isObject} from '../common/json.js';
import {aiSdk} from './apis/ai-sdk.js';
import {anthropic} from './apis/anthropic.js';
import {chatCompletions, ollama} from './apis/chat-completions.js';
import {generateContent, interactions} from './apis/gemini.js';
import {failed, finished, reasoned, type Progress, type Reader} from './apis/parts.js';
import {responses} from './apis/responses.js';
import {wordsIn} from './failure-words.js';
import type {ReplyPart} from './reply-part.js';

/** Whether an event's name or type says that it is no part of the reply, and of no use to the host. */
export const isControl = (name: string) =>
  /^(ping|pong|heart[-_]?beat|keep[-_]?alive|(connection_)?ack|connected|ready|open|thinking|reasoning|thought)$/i.test(
    name,
  );

export const isEnding = (name: string) => /^(done|end|close|complete)$/i.test(name);

/** The same events, of which some carry the model's reasoning. */
export function partsOfControl(name: string, data: unknown): ReplyPart[] {
  const text = isObject(data) ? (data['delta'] ?? data['text'] ?? data['content']) : data;
  return /^(th|reas)/i.test(name) ? reasoned(text) : [];
}

/** What servers of no particular make send beside their reply. */
const anyServer: Reader = (event, type, progress) => {
  if (type === 'error' || (event['error'] && !('version' in event))) return failed(event);
  if (isEnding(type)) return finished('stop', progress);
  if (/^(status|typing|usage)$/i.test(type)) return [{kind: 'event', name: type, data: event}];
  return isControl(type) ? partsOfControl(type, event) : undefined;
};

// An error comes first, since some gateways put it beside an empty list of choices.
const READERS = [
  anyServer,
  chatCompletions,
  responses,
  anthropic,
  generateContent,
  aiSdk,
  interactions,
  ollama,
];

/** Reads the events of one stream. */
export class ModelEvents {
  readonly #progress: Progress = {refusal: ''};

  /** The parts of the reply in a model's event. Undefined for any other value, such as a message. */
  partsOf(value: unknown): ReplyPart[] | undefined {
    // An element of json-render may have any type.
    if (!isObject(value) || 'props' in value || 'children' in value) return undefined;
    const type = typeof value['type'] === 'string' ? value['type'] : '';
    for (const read of READERS) {
      const parts = read(value, type, this.#progress);
      if (parts) return parts;
    }
    return undefined;
  }

  /** For the data `[DONE]`. */
  partsOfDone(): ReplyPart[] {
    return this.#progress.awaits === 'finish' ? [] : finished('stop', this.#progress);
  }

  /** What is wrong if the stream ends here. */
  get failure(): Error | undefined {
    const {awaits, refusal} = this.#progress;
    if (refusal) return agentFailure(wordsIn(refusal));
    return awaits && agentFailure(undefined, "The agent's reply was cut off");
  }
}
