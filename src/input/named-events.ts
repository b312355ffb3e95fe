import {toText} from '../common/coerce.js';
import {isArray, isObject, member, startsLikeJson} from '../common/json.js';
import {failed} from './apis/parts.js';
import {parseJson} from './failure-words.js';
import type {MessageStart} from './message-start.js';
import {isControl, isEnding, ModelEvents, partsOfControl} from './model-events.js';
import type {ReplyPart} from './reply-part.js';

const OF_THE_REPLY = /^(|message|data|a2ui)$|(^|[^a-z])(token|delta|chunk|text|content)s?$/i;
const OF_THE_HOST =
  /tool|progress|status|typing|usage|source|citation|meta|debug|title|^(log|step|start)$/i;

/** An object or a list of them, which no model writes as a single token. */
export function wholeJson(text: string): unknown {
  const value = startsLikeJson(text) ? parseJson(text) : undefined;
  const first = isArray(value) ? value[0] : value;
  return isObject(first) && Object.keys(first).length ? value : undefined;
}

/** Tells the Server-Sent Events that carry one stream's reply from those that a server sends beside it. */
export class NamedEvents {
  readonly model = new ModelEvents();
  /** Raw tokens have come under a usual name, so another name means something else. */
  hasTokens = false;
  /** The name under which a message has begun, which may go on in later events. */
  #ofMessages = '';
  readonly #starts: MessageStart;

  constructor(starts: MessageStart) {
    this.#starts = starts;
  }

  isUsual(name: string): boolean {
    return OF_THE_REPLY.test(name) && !OF_THE_HOST.test(name);
  }

  /** @param start The event's data so far. */
  beginsMessage(name: string, start: string): boolean {
    const begins = name !== 'error' && !isControl(name) && this.#starts.beginsMessage(start);
    if (begins) this.#ofMessages = name;
    return begins;
  }

  /** Undefined if the data is to be read as it is: a token, a message or a model's event. */
  partsOf(name: string, data: string): ReplyPart[] | undefined {
    if (data === '[DONE]') return this.model.partsOfDone();
    if (name === 'error') return failed(data);
    if (isEnding(name) && !data.includes('surfaceId')) return this.model.partsOf({type: name});
    // The usual case of a model's events or of messages, which the caller parses.
    if (!this.hasTokens && data.startsWith('{') && this.isUsual(name)) return undefined;
    const value = /^\s*[[{"]/.test(data) ? (parseJson(data) ?? data) : data;
    if (isControl(name)) return partsOfControl(name, value);
    const start = data.slice(0, 200);
    if (this.beginsMessage(name, start)) return undefined;
    const type = toText(member(value, 'event_type') ?? member(value, 'type'));
    const forHost = (): ReplyPart[] => [{kind: 'event', name: name || type, data: value}];
    const mayBeMessage = this.#starts.beginsLikeMessage(start);

    if (this.isUsual(name) || name === this.#ofMessages) {
      if (typeof value === 'string') this.hasTokens ||= this.isUsual(name);
      // Read as it is, it would land in the middle of the message that the tokens are writing.
      else if (this.hasTokens && type && !mayBeMessage && !member(value, 'props'))
        return this.model.partsOf(value) ?? forHost();
      return undefined;
    }
    // The model APIs name each event by its type.
    if (name === type && !mayBeMessage) return this.model.partsOf(value) ?? forHost();
    if (OF_THE_HOST.test(name)) return forHost();
    if (mayBeMessage) return undefined;
    if (this.hasTokens) return forHost();
    return wholeJson(data) ? (this.model.partsOf(value) ?? forHost()) : undefined;
  }
}
