import {messageOfError} from '../common/errors.js';
import {wholeEvents, type ServerEvent} from '../input/event-stream.js';
import {PermanentFailure, type HttpOptions, type Link} from './transport.js';

/** A `fetch` with the host's headers, which throws an error that names the cause of any failure. */
export const fetcherFor =
  ({headers, fetch: send = fetch}: HttpOptions): typeof fetch =>
  async (url, init = {}) => {
    const all = new Headers(init.headers);
    const own = typeof headers === 'function' ? await headers() : headers;
    new Headers(own).forEach((value, name) => all.set(name, value));
    const response = await send(url, {...init, headers: all}).catch((error: unknown) => {
      throw init.signal?.aborted
        ? error
        : new Error(`The agent could not be reached (${messageOfError(error)}).`);
    });
    const {ok, status} = response;
    if (ok && !response.headers.get('content-type')?.includes('text/html')) return response;
    void response.body?.cancel().catch(() => {});
    if (ok)
      throw new PermanentFailure(
        'The agent answered with an HTML page. Check its URL and the sign-in.',
      );
    const mayPass = status >= 500 || status === 408 || status === 429;
    throw new (mayPass ? Error : PermanentFailure)(`The agent answered HTTP ${status}.`);
  };

export const postJson = (
  body: unknown,
  signal: AbortSignal,
  headers?: Record<string, string>,
): RequestInit => ({
  method: 'POST',
  headers: {'content-type': 'application/json', ...headers},
  body: JSON.stringify(body),
  signal,
});

export const cutOff = (cause?: unknown) =>
  new Error(`The agent's reply was cut off${cause ? ` (${messageOfError(cause)})` : ''}.`);

async function* itemsOf<Item>(
  stream: ReadableStream<Item> | null | undefined,
): AsyncIterable<Item> {
  const reader = stream?.getReader();
  while (reader) {
    const next = await reader.read().catch((error: unknown) => Promise.reject(cutOff(error)));
    if (next.done) return;
    yield next.value;
  }
}

export async function* eventsOf({body}: Response): AsyncIterable<ServerEvent> {
  const events: ServerEvent[] = [];
  const parser = wholeEvents((event) => events.push(event));
  for await (const text of itemsOf(body?.pipeThrough(new TextDecoderStream()))) {
    parser.write(text);
    yield* events.splice(0);
  }
}

/** Streams a reply into the client. If it is cut, the unfinished message is withdrawn first. */
export async function consumeReply({body}: Response, {client}: Link): Promise<void> {
  let failure: unknown;
  async function* chunks() {
    try {
      yield* itemsOf(body);
    } catch (error) {
      failure = error;
    }
  }
  await client.consume(chunks());
  if (failure) throw failure;
}

/** Takes one event or frame of a line, which holds whole messages or else text. */
export function receiveWhole(data: string, link: Link): void {
  if (/"(surfaceId|functionCallId)"|"(op|elements)"\s*:/.test(data)) link.client.push(data);
  else if (data !== '[DONE]') link.say(data);
}

/** Not `crypto.randomUUID`, which pages on plain HTTP lack. */
export const newId = () =>
  crypto.getRandomValues(new BigUint64Array(2)).reduce((id, part) => id + part.toString(36), '');
