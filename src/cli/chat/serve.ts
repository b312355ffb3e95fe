import type {IncomingMessage, ServerResponse} from 'node:http';
import {json} from 'node:stream/consumers';
import type {Catalog} from '../../catalog/catalog.js';
import {messageOfError} from '../../common/errors.js';
import {member, type JsonObject} from '../../common/json.js';
import {toNodeHandler} from '../../server/node.js';
import {sourcesOf} from '../host-functions.js';
import {begin, serveOnLoopback} from '../loopback.js';
import {routeFor, type RouteSettings} from '../route.js';
import {chatPage} from './page.js';

/** A browser names the page behind every POST, so no other site can spend the key. */
const forOwnPage =
  (answer: (request: IncomingMessage, response: ServerResponse) => unknown) =>
  (response: ServerResponse, request: IncomingMessage) =>
    request.method === 'POST' && request.headers.origin === `http://${request.headers.host}`
      ? answer(request, response)
      : response.writeHead(403).end();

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
  const agent = routeFor(settings, ({failure}) => failure && onFailure(failure.message));
  const html = chatPage(settings, showsInspector);
  await settings.model.probe();
  return serveOnLoopback(port, {
    '/': (response) => begin(response, 'html').end(html),
    '/agent': forOwnPage(toNodeHandler(agent)),
    '/question': forOwnPage(async (request, response) => {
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
