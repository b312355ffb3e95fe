import {isArray, isObject, member, type JsonObject} from '../common/json.js';
import {parseJson} from '../input/failure-words.js';
import {newId} from '../transports/request.js';
import type {Attachment} from '../transports/transport.js';
import {filesTooLarge, readFiles} from './files.js';
import type {AgentLimits} from './options.js';
import {refusal} from './refusal.js';

const LONGEST_ID = 200;
const MAX_MESSAGES = 20;

interface Approval {
  id: string;
  approved: boolean;
}

/** What the HTTP transport posts. */
export interface PostedTurn {
  conversationId: string;
  turnId: string;
  prompt: string | undefined;
  messages: JsonObject[];
  metadata: JsonObject | undefined;
  attachments: Attachment[];
  approvals: Approval[];
  /** The id of the last turn, if this one takes its place. */
  replaces: string | undefined;
}

export const tooLong = () => refusal(413, 'This message is too long. Please shorten it.');

const isId = (id: unknown): id is string =>
  typeof id === 'string' && id.length > 0 && id.length <= LONGEST_ID;

const isApproval = (value: unknown): value is Approval =>
  isId(member(value, 'id')) && typeof member(value, 'approved') === 'boolean';

async function textOf(
  {headers, body}: Request,
  limits: AgentLimits,
): Promise<[text: string, bytes: number]> {
  // Base64 takes four bytes for three.
  const maxBytes = limits.bodyBytes + (limits.fileBytes * 4) / 3;
  const tooLarge = limits.fileBytes ? filesTooLarge : tooLong;
  if (Number(headers.get('content-length')) > maxBytes) throw tooLarge();
  const reader = body?.getReader();
  const decoder = new TextDecoder();
  let [text, bytes] = ['', 0];
  for (let next = await reader?.read(); next && !next.done; next = await reader!.read()) {
    bytes += next.value.length;
    if (bytes > maxBytes) {
      reader!.releaseLock();
      throw tooLarge();
    }
    text += decoder.decode(next.value, {stream: true});
  }
  return [text, bytes];
}

/** Throws a `Response` on anything else. */
export async function readTurn(request: Request, limits: AgentLimits): Promise<PostedTurn> {
  const [text, bytes] = await textOf(request, limits);
  const body = parseJson(text);
  const attachments = readFiles(member(body, 'attachments') ?? [], limits);
  if (attachments.reduce((rest, {url}) => rest - url.length, bytes) > limits.bodyBytes)
    throw tooLong();
  const approvals = member(body, 'approvals') ?? [];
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
  if (!isArray(approvals) || !approvals.every(isApproval))
    throw malformed('"approvals" must be a list of objects with an "id" and "approved".');
  const saysSomething = !!(prompt?.trim() || messages.length || attachments.length);
  if (!saysSomething && !approvals.length) throw malformed('It needs a "prompt" or "messages".');
  if (saysSomething && approvals.length) throw malformed('"approvals" must come alone.');
  if (prompt && prompt.length > limits.promptCharacters) throw tooLong();
  return {
    conversationId,
    turnId,
    prompt: prompt?.trim() ? prompt : undefined,
    messages,
    metadata: isObject(metadata) ? metadata : undefined,
    attachments,
    approvals,
    replaces: isId(replaces) ? replaces : undefined,
  };
}

/** Throws a `Response` unless it is a POST of JSON, which no form of another site can send. */
export function checkMethod({method, headers}: Request): void {
  if (method !== 'POST') throw refusal(405, 'The agent takes only POST.', {allow: 'POST'});
  if (!/^application\/json\b/i.test(headers.get('content-type') ?? ''))
    throw refusal(415, 'The agent takes only JSON.');
}
