import {agentFailure, messageOfError} from '../common/errors.js';
import {wholeEvents, type ServerEvent} from '../input/event-stream.js';
import {failureOfResponse} from '../input/failure-words.js';
import {advising, type HttpOptions} from './transport.js';

export const hasType = ({headers}: Response, type: string) =>
  !!headers.get('content-type')?.includes(type);

async function failureOf(response: Response): Promise<Error> {
  const {ok, status} = response;
  if (ok) {
    void response.body?.cancel().catch(() => {});
    const error = new Error('The agent answered with an HTML page. Check its URL and the sign-in.');
    return advising(error, {isPermanent: true});
  }
  const failure = await failureOfResponse(response, `The agent answered HTTP ${status}`);
  return advising(failure, {
    isPermanent: status < 500 && status !== 408 && status !== 429,
    retryMs: failure.details.retryAfterMs,
  });
}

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
    if (response.ok && !hasType(response, 'text/html')) return response;
    throw await failureOf(response);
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

/** For a request that calls a turn off, and so outlives it. */
export const briefly = () => AbortSignal.timeout(3000);

export const cutOff = (cause?: unknown) =>
  new Error(`The agent's reply was cut off${cause ? ` (${messageOfError(cause)})` : ''}.`);

export const noLongerAsked = () => agentFailure('The agent no longer waits for this answer.');

/** The chunks of a body. If it breaks off, the error says so. */
export async function* itemsOf<Item>(
  stream: ReadableStream<Item> | null | undefined,
): AsyncIterable<Item> {
  const reader = stream?.getReader();
  try {
    while (reader) {
      const next = await reader.read().catch((error: unknown) => Promise.reject(cutOff(error)));
      if (next.done) return;
      yield next.value;
    }
  } finally {
    void reader?.cancel().catch(() => {});
  }
}

export const textOf = ({body}: Response) => itemsOf(body?.pipeThrough(new TextDecoderStream()));

export async function* eventsOf(response: Response): AsyncIterable<ServerEvent> {
  const events: ServerEvent[] = [];
  const parser = wholeEvents((event) => events.push(event));
  for await (const text of textOf(response)) {
    parser.write(text);
    yield* events.splice(0);
  }
}

/** Not `crypto.randomUUID`, which pages on plain HTTP lack. */
export const newId = () =>
  crypto.getRandomValues(new BigUint64Array(2)).reduce((id, part) => id + part.toString(36), '');
