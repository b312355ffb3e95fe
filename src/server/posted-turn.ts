import {isArray, isObject, member, type JsonObject} from '../common/json.js';
import {parseJson} from '../input/failure-words.js';
import {newId} from '../transports/request.js';
import type {AgentLimits} from './options.js';
import {refusal} from './refusal.js';

const LONGEST_ID = 200;
const MAX_MESSAGES = 20;

/** What the HTTP transport posts. */
export interface PostedTurn {
  conversationId: string;
  turnId: string;
  prompt: string | undefined;
  messages: JsonObject[];
  metadata: JsonObject | undefined;
  /** The id of the last turn, if this one takes its place. */
  replaces: string | undefined;
}

export const tooLong = () => refusal(413, 'This message is too long. Please shorten it.');

const isId = (id: unknown): id is string =>
  typeof id === 'string' && id.length > 0 && id.length <= LONGEST_ID;

async function textOf({headers, body}: Request, maxBytes: number): Promise<string> {
  if (Number(headers.get('content-length')) > maxBytes) throw tooLong();
  const reader = body?.getReader();
  const decoder = new TextDecoder();
  let [text, bytes] = ['', 0];
  for (let next = await reader?.read(); next && !next.done; next = await reader!.read()) {
    bytes += next.value.length;
    if (bytes > maxBytes) {
      reader!.releaseLock();
      throw tooLong();
    }
    text += decoder.decode(next.value, {stream: true});
  }
  return text;
}

/** Throws a `Response` on anything else. */
export async function readTurn(request: Request, limits: AgentLimits): Promise<PostedTurn> {
  const body = parseJson(await textOf(request, limits.bodyBytes));
  const [conversationId, turnId = newId(), prompt, messages = [], metadata, replaces] = [
    'conversationId',
    'turnId',
    'prompt',
    'messages',
    'metadata',
    'replaces',
  ].map((key) => member(body, key));
  const malformed = (rule: string) => refusal(400, `This is no turn of a conversation. ${rule}`);
  if (!isId(conversationId) || !isId(turnId))
    throw malformed('It needs a "conversationId" and a "turnId", as short strings in JSON.');
  if (!isArray(messages) || !messages.every(isObject) || messages.length > MAX_MESSAGES)
    throw malformed(`"messages" must be a list of at most ${MAX_MESSAGES} objects.`);
  if (prompt !== undefined && typeof prompt !== 'string')
    throw malformed('"prompt" must be a string.');
  if (!prompt?.trim() && !messages.length) throw malformed('It needs a "prompt" or "messages".');
  if (prompt && prompt.length > limits.promptCharacters) throw tooLong();
  return {
    conversationId,
    turnId,
    prompt: prompt?.trim() ? prompt : undefined,
    messages,
    metadata: isObject(metadata) ? metadata : undefined,
    replaces: isId(replaces) ? replaces : undefined,
  };
}

/** Throws a `Response` unless it is a POST of JSON, which no form of another site can send. */
export function checkMethod({method, headers}: Request): void {
  if (method !== 'POST') throw refusal(405, 'The agent takes only POST.', {allow: 'POST'});
  if (!/^application\/json\b/i.test(headers.get('content-type') ?? ''))
    throw refusal(415, 'The agent takes only JSON.');
}
