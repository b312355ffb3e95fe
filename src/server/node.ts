import {isContainer} from '../common/json.js';
import type {Agent} from './agent.js';
import {logFailure} from './refusal.js';

/** What we use of Node's `IncomingMessage`, so that our types do not need Node's. */
interface NodeRequest extends AsyncIterable<Uint8Array> {
  method?: string;
  url?: string;
  headers: Record<string, string | string[] | undefined>;
  readableEnded: boolean;
  /** Set by Express, and by its parsers. */
  originalUrl?: string;
  body?: unknown;
}

/** The same for `ServerResponse`. */
interface NodeResponse {
  statusCode: number;
  writableEnded: boolean;
  appendHeader(name: string, value: string): unknown;
  write(chunk: Uint8Array): unknown;
  end(): unknown;
  destroy(): unknown;
  on(event: 'close', listener: () => void): unknown;
}

function bodyOf(incoming: NodeRequest): BodyInit | undefined {
  const {method, body} = incoming;
  if (method === 'GET' || method === 'HEAD') return undefined;
  // A parser such as `express.json()` has read it.
  if (incoming.readableEnded)
    return isContainer(body) && !ArrayBuffer.isView(body)
      ? JSON.stringify(body)
      : (body as BodyInit);
  const chunks = incoming[Symbol.asyncIterator]();
  return new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}

function requestOf(incoming: NodeRequest, signal: AbortSignal): Request {
  const headers = new Headers();
  for (const [name, values] of Object.entries(incoming.headers))
    // HTTP/2 has such names as ":path".
    for (const value of name.startsWith(':') ? [] : [values ?? []].flat())
      headers.append(name, value);
  const origin = `http://${headers.get('host') ?? String(incoming.headers[':authority'])}`;
  const path = incoming.originalUrl ?? incoming.url ?? '/';
  const url = URL.canParse(path, origin) ? new URL(path, origin) : 'http://localhost/';
  const init = {method: incoming.method, headers, body: bodyOf(incoming), signal, duplex: 'half'};
  return new Request(url, init);
}

/** Fits a route to `http.createServer` and to Express. */
export const toNodeHandler =
  (agent: Agent) =>
  async (incoming: NodeRequest, outgoing: NodeResponse): Promise<void> => {
    const left = new AbortController();
    outgoing.on('close', () => outgoing.writableEnded || left.abort());
    try {
      const {status, headers, body} = await agent(requestOf(incoming, left.signal));
      outgoing.statusCode = status;
      headers.forEach((value, name) => outgoing.appendHeader(name, value));
      // What is left of a refused body would be taken for the next request.
      if (status === 413) outgoing.appendHeader('connection', 'close');
      const reader = body?.getReader();
      for (let next = await reader?.read(); next && !next.done; next = await reader!.read())
        if (!left.signal.aborted) outgoing.write(next.value);
      outgoing.end();
    } catch (error) {
      logFailure('A request failed.', error);
      outgoing.destroy();
    }
  };
