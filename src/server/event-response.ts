import type {ReplyEvent} from './events.js';

/** Proxies close a connection that is silent for about a minute. */
const KEEP_ALIVE_MS = 15_000;

/**
 * A response of Server-Sent Events, which ends when `produce` has.
 *
 * @param produce Never rejects. Its signal is aborted when the client leaves.
 */
export function eventResponse(
  request: Request,
  produce: (send: (event: ReplyEvent) => void, signal: AbortSignal) => Promise<void>,
): Response {
  const left = new AbortController();
  const encoder = new TextEncoder();
  let isCancelled = false;
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const write = (text: string) => isCancelled || controller.enqueue(encoder.encode(text));
      const timer = setInterval(() => write(': keep-alive\n\n'), KEEP_ALIVE_MS);
      // The listener also keeps the request alive, without which its signal would never fire.
      const leave = () => left.abort(request.signal.reason);
      if (request.signal.aborted) leave();
      request.signal.addEventListener('abort', leave);
      void produce((event) => write(`data: ${JSON.stringify(event)}\n\n`), left.signal).finally(
        () => {
          clearInterval(timer);
          request.signal.removeEventListener('abort', leave);
          if (!isCancelled) controller.close();
        },
      );
    },
    cancel() {
      isCancelled = true;
      left.abort();
    },
  });
  return new Response(body, {
    headers: {
      'content-type': 'text/event-stream; charset=utf-8',
      // Compression and nginx would each hold the tokens back.
      'cache-control': 'no-store, no-transform',
      'x-accel-buffering': 'no',
    },
  });
}
