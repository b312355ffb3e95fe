import {createServer, type IncomingMessage, type ServerResponse} from 'node:http';
import type {AddressInfo} from 'node:net';
import {member} from '../common/json.js';
import {readBuilt} from './files.js';
import {Misuse} from './usage.js';

type Route = (response: ServerResponse, request: IncomingMessage) => unknown;

export const begin = (response: ServerResponse, type: string) =>
  response.writeHead(200, {
    'content-type': `text/${type}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-frame-options': 'SAMEORIGIN',
  });

/** Serves the routes and the script-tag builds on 127.0.0.1 until the process ends, and gives the address. */
export async function serveOnLoopback(
  port: number,
  routes: Record<string, Route>,
): Promise<string> {
  const server = createServer(async (request, response) => {
    // Another site could point a name of its own at this port.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? ''))
      return response.writeHead(403).end();
    const path = request.url!.split('?')[0]!;
    const route = member(routes, path) as Route | undefined;
    if (route) return route(response, request);
    const script =
      /^\/a2ui[\w-]*\.js$/.test(path) && (await readBuilt(path.slice(1)).catch(() => undefined));
    return script ? begin(response, 'javascript').end(script) : response.writeHead(404).end();
  });
  await new Promise<void>((resolve, reject) => {
    server
      .on('error', (error) => reject(new Misuse(`Cannot serve on port ${port}: ${error.message}`)))
      .listen(port, '127.0.0.1', resolve);
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
