import {randomUUID} from 'node:crypto';
import type {IncomingMessage, ServerResponse} from 'node:http';
import {json, text} from 'node:stream/consumers';
import type {Catalog} from '../../catalog/catalog.js';
import {messageOfError} from '../../common/errors.js';
import {member, type JsonObject} from '../../common/json.js';
import {toNodeHandler} from '../../server/node.js';
import {sourcesOf} from '../host-functions.js';
import {begin, serveOnLoopback} from '../loopback.js';
import {routeFor, type RouteSettings} from '../route.js';
import {chatPage} from './page.js';

const RESTARTED = 'The command was started again, and has forgotten this chat. Reload the page.';

const queryOf = ({url}: IncomingMessage) => new URLSearchParams(url!.split('?')[1]);

/** A browser names the page behind every POST, so no other site can spend the key. */
const forOwnPage =
  (runId: string, answer: (request: IncomingMessage, response: ServerResponse) => unknown) =>
  (response: ServerResponse, request: IncomingMessage) => {
    if (request.method !== 'POST' || request.headers.origin !== `http://${request.headers.host}`)
      return response.writeHead(403).end();
    // A page that was left open shows a log of which this run's model knows nothing.
    if ((queryOf(request).get('run') ?? runId) !== runId)
      return response
        .writeHead(409, {'content-type': 'application/json'})
        .end(JSON.stringify({error: {message: RESTARTED}}));
    return answer(request, response);
  };

/** The page's `store`. It is in this process as the model's history is, so that the two end together. */
function chatStore() {
  const values = new Map<string, string>();
  return async (request: IncomingMessage, response: ServerResponse) => {
    const query = queryOf(request);
    const [key, method] = [query.get('key') ?? '', query.get('method')];
    // A page that is closed may break off its last save.
    const value = await text(request).catch(() => undefined);
    if (method === 'set' && value) values.set(key, value);
    if (method === 'delete') values.delete(key);
    begin(response, 'plain').end(method === 'get' ? values.get(key) : '');
  };
}

/** What a mutation asks before it runs, where its `confirm` is a function of the arguments. */
async function questionFor(call: unknown, catalog: Catalog): Promise<unknown> {
  const source = sourcesOf(catalog).find(({name}) => name === member(call, 'name'));
  if (typeof source?.confirm !== 'function') throw new Error('There is no such question.');
  return source.confirm(source.parse(member(call, 'args') as JsonObject, {}));
}

/** Serves a chat on loopback until the process ends, and gives its address. */
export async function serveChat(
  settings: RouteSettings,
  {port, showsInspector}: {port: number; showsInspector: boolean},
  onFailure: (line: string) => void,
): Promise<string> {
  const agent = routeFor(settings, ({failure}) => failure && onFailure(failure.message), new Map());
  const runId = randomUUID();
  const html = chatPage(settings, showsInspector, runId);
  await settings.model.probe();
  return serveOnLoopback(port, {
    '/': (response) => begin(response, 'html').end(html),
    '/agent': forOwnPage(runId, toNodeHandler(agent)),
    '/chats': forOwnPage(runId, chatStore()),
    '/question': forOwnPage(runId, async (request, response) => {
      try {
        const question = await questionFor(await json(request), settings.catalog);
        const body = JSON.stringify(question ?? null);
        begin(response, 'plain').end(body);
      } catch (error) {
        onFailure(`A mutation's confirm failed: ${messageOfError(error)}`);
        response.writeHead(500).end(messageOfError(error));
      }
    }),
  });
}
