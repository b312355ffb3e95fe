import type {IncomingMessage, ServerResponse} from 'node:http';
import {json} from 'node:stream/consumers';
import {toText} from '../../common/coerce.js';
import {member} from '../../common/json.js';
import {begin} from '../loopback.js';
import type {ChatMessage, Model} from './model.js';

const KEPT_CONVERSATIONS = 50;

/** A browser names the page behind every POST, so no other site can spend the key. */
const isFromOwnPage = ({method, headers}: IncomingMessage) =>
  method === 'POST' && headers.origin === `http://${headers.host}`;

/** A route for the HTTP transport that passes each turn on to a model, and keeps the conversations in memory. */
export function agentRoute(model: Model, systemPrompt: string, onFailure: (line: string) => void) {
  const conversations = new Map<unknown, ChatMessage[]>();

  function historyOf(id: unknown): ChatMessage[] {
    const history = conversations.get(id) ?? [{role: 'system', content: systemPrompt}];
    conversations.delete(id);
    conversations.set(id, history);
    if (conversations.size > KEPT_CONVERSATIONS)
      conversations.delete(conversations.keys().next().value);
    return history;
  }

  async function answer(turn: unknown, response: ServerResponse, signal: AbortSignal) {
    const history = historyOf(member(turn, 'conversationId'));
    const words = toText(member(turn, 'prompt') ?? JSON.stringify(member(turn, 'messages')));
    const metadata = member(turn, 'metadata');
    // Only the latest data matters, so it stays out of the history.
    const data = metadata
      ? `\n\nThe data that the interface holds now:\n${JSON.stringify(metadata)}`
      : '';
    let content = '';
    for await (const token of model.reply(
      [...history, {role: 'user', content: words + data}],
      signal,
    )) {
      content += token;
      response.write(`data: ${JSON.stringify(token)}\n\n`);
    }
    history.push({role: 'user', content: words}, {role: 'assistant', content});
  }

  return async (response: ServerResponse, request: IncomingMessage): Promise<void> => {
    if (!isFromOwnPage(request)) return void response.writeHead(403).end();
    const stop = new AbortController();
    begin(response, 'event-stream').on('close', () => stop.abort());
    try {
      await answer(await json(request), response, stop.signal);
    } catch (error) {
      if (stop.signal.aborted) return;
      const {message} = error as Error;
      onFailure(message);
      response.write(`event: error\ndata: ${JSON.stringify(message)}\n\n`);
    }
    response.end();
  };
}
