import {TurnFailure, type Model, type ModelEvent, type ModelRequest} from './model.js';

/** A model's events. It throws when the model is silent for too long or the request is aborted, even if the model takes no notice. */
export async function* untilStalled(
  model: Model,
  request: ModelRequest,
  stallMs: number,
): AsyncIterable<ModelEvent> {
  const stop = new AbortController();
  let interrupt: (reason: unknown) => void = () => {};
  const leave = () => interrupt(request.signal.reason);
  const events = model({...request, signal: stop.signal})[Symbol.asyncIterator]();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasEnded = false;
  request.signal.addEventListener('abort', leave);
  try {
    while (!hasEnded) {
      request.signal.throwIfAborted();
      const next = await new Promise<IteratorResult<ModelEvent>>((resolve, reject) => {
        interrupt = reject;
        timer = setTimeout(
          () => reject(new TurnFailure('stalled')),
          Math.min(stallMs, 2 ** 31 - 1),
        );
        events.next().then(resolve, reject);
      });
      clearTimeout(timer);
      if (next.done) hasEnded = true;
      else yield next.value;
    }
  } finally {
    clearTimeout(timer);
    request.signal.removeEventListener('abort', leave);
    if (!hasEnded) stop.abort();
  }
}
