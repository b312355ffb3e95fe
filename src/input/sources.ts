import {failureOfResponse} from './failure-words.js';

export type Source =
  Response | ReadableStream<unknown> | AsyncIterable<unknown> | Iterable<unknown>;

/** The chunks of a source. Aborting cancels a stream even while it is silent. */
export async function* chunksOf(source: Source, signal: AbortSignal): AsyncIterable<unknown> {
  if (typeof source === 'string') return yield source;
  if ('ok' in source && !source.ok) {
    const origin = source.url ? `${source.url} answered` : 'The response is';
    const lead = `${origin} HTTP ${source.status} ${source.statusText}`.trim();
    throw await failureOfResponse(source, lead, 'LOAD_FAILED');
  }
  const stream = 'ok' in source ? (source.body ?? []) : source;
  if (!('getReader' in stream)) return yield* stream;

  // Not every browser can iterate a stream.
  const reader = stream.getReader();
  const cancel = () => void reader.cancel().catch(() => {});
  signal.addEventListener('abort', cancel);
  if (signal.aborted) cancel();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    signal.removeEventListener('abort', cancel);
    cancel();
  }
}

/** Text or bytes as the reader takes them. Undefined for anything else. */
export function asChunk(value: unknown): string | Uint8Array | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (!ArrayBuffer.isView(value)) return undefined;
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}
