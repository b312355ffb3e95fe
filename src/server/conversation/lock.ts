import {newId} from '../../transports/request.js';
import {write, type AgentStore} from './store.js';

/** A lock that is older was left by a server that died. */
const LEASE_MS = 5000;
/** Longer than it takes a rival to pass the lock, do its work and leave. */
const RIVAL_MS = 250;

export const pause = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));

/**
 * Runs `work` while no other server does for that key. A store has no compare-and-set, so this is
 * Lamport's fast mutual exclusion, which needs only reads and writes, and waits only if there is a rival.
 */
export async function withStoreLock<Result>(
  store: AgentStore,
  key: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const [lastToCome, holder] = [`${key}:door`, `${key}:lock`];
  for (;;) {
    const mark = `${Date.now()} ${newId()}`;
    await write(store, lastToCome, mark);
    const heldSince = parseInt(String(await store.get(holder)));
    if (Math.abs(Date.now() - heldSince) < LEASE_MS) {
      await pause(5 + Math.random() * 20);
      continue;
    }
    await write(store, holder, mark);
    if ((await store.get(lastToCome)) === mark) break;
    await pause(RIVAL_MS);
    if ((await store.get(holder)) === mark) break;
  }
  try {
    return await work();
  } finally {
    await store.delete(lastToCome);
    await store.delete(holder);
  }
}

/** Runs the work for one key in the order in which it came, within this process. */
export class Queues {
  readonly #last = new Map<string, Promise<unknown>>();

  add<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const result = (this.#last.get(key) ?? Promise.resolve()).then(work);
    const ended: Promise<unknown> = result
      .catch(() => {})
      .then(() => this.#last.get(key) === ended && this.#last.delete(key));
    this.#last.set(key, ended);
    return result;
  }
}
