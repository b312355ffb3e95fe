import type {DataCall} from '../model/host-data.js';
import type {SurfaceHost} from '../model/host.js';
import {send, type Request} from './source.js';

const MINUTE_MS = 60_000;

export class TooManyCalls extends Error {}

/** Makes one client's calls, within its limits, and tells its log of each. */
export class Throttle {
  /** When the calls of the last minute were asked for. */
  readonly #asked = new Set<DataCall>();
  readonly #waiting = new Set<() => void>();
  #running = 0;
  /** One error stands for all the calls that are refused in a row. */
  #refusal: TooManyCalls | undefined;

  constructor(readonly host: SurfaceHost) {}

  async run(request: Request, signal?: AbortSignal): Promise<unknown> {
    const {source, args, surface} = request;
    const {kind, name} = source;
    const time = Date.now();
    const call: DataCall = {kind, name, args, surfaceId: surface.id, time, state: 'waiting'};
    const note = (changes: Partial<DataCall>) => this.host.data.note(Object.assign(call, changes));
    const end = (state: DataCall['state'], error?: unknown) =>
      call.ms === undefined && note({state, error, ms: Date.now() - time});
    try {
      // A press is not held up by what the screen is loading.
      if (kind === 'query') await this.#admit(call, signal);
      else this.#running++;
    } catch (error) {
      end(signal?.aborted ? 'aborted' : 'refused', error);
      throw error;
    }
    note({state: 'running'});
    try {
      const result = await untilAborted(send(request, signal), signal);
      end('done');
      return result;
    } catch (error) {
      end(signal?.aborted ? 'aborted' : 'failed', error);
      throw error;
    } finally {
      this.#running--;
      this.#startNext();
    }
  }

  async #admit(call: DataCall, signal?: AbortSignal): Promise<void> {
    const {queriesPerMinute} = this.host.limits;
    for (const earlier of this.#asked) {
      if (call.time - earlier.time < MINUTE_MS) break;
      this.#asked.delete(earlier);
    }
    if (this.#asked.size >= queriesPerMinute)
      throw (this.#refusal ??= new TooManyCalls(
        `The surface exceeds the limit queriesPerMinute (${queriesPerMinute}). Call ${call.name} once for a list, and not for each item.`,
      ));
    this.#refusal = undefined;
    this.#asked.add(call);
    await new Promise<void>((start, reject) => {
      this.#waiting.add(start);
      signal?.addEventListener('abort', () => {
        if (!this.#waiting.delete(start)) return;
        this.#asked.delete(call);
        reject(signal.reason);
      });
      this.#startNext();
    });
  }

  #startNext(): void {
    for (const start of this.#waiting) {
      if (this.#running >= this.host.limits.queriesAtOnce) return;
      this.#waiting.delete(start);
      this.#running++;
      start();
    }
  }
}

/** A `run` that ignores its signal must not keep its place among the calls under way. */
const untilAborted = (result: unknown, signal?: AbortSignal) =>
  new Promise((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    if (signal?.aborted) reject(signal.reason);
    Promise.resolve(result).then(resolve, reject);
  });
