import {newId} from '../../transports/request.js';
import type {CheckedStore} from './store.js';

/** A mark that is older was left by a server that died. */
const LEASE_MS = 5000;
/** Longer than it takes a rival to do two steps on the store. */
const RIVAL_MS = 250;

export const pause = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));

const isLive = (mark: string) => Math.abs(Date.now() - parseInt(mark)) < LEASE_MS;

/**
 * Keeps other servers from one key. A store has no compare-and-set, so this is the fast mutual
 * exclusion of Alur and Taubenfeld, which needs only reads and writes, and waits only if there is a rival.
 */
export class StoreLock {
  readonly #store: CheckedStore;
  /** The keys that name who came last, who is next, and who is at work. */
  readonly #door: string;
  readonly #claim: string;
  readonly #inside: string;
  #mark = '';

  constructor(store: CheckedStore, key: string) {
    this.#store = store;
    this.#door = `${key}:door`;
    this.#claim = `${key}:claim`;
    this.#inside = `${key}:lock`;
  }

  /** False if a rival has it. Then pause, and try again. */
  async take(): Promise<boolean> {
    const store = this.#store;
    const mark = `${Date.now()} ${newId()}`;
    this.#mark = mark;
    // Whoever only waits must not disturb the door, which would send the next one the slow way.
    if (isLive(await store.get(this.#claim))) return false;
    await store.set(this.#door, mark);
    if (isLive(await store.get(this.#claim))) return false;
    await store.set(this.#claim, mark);
    if ((await store.get(this.#door)) !== mark) {
      await pause(RIVAL_MS);
      if ((await store.get(this.#claim)) !== mark) return false;
      while (isLive(await store.get(this.#inside))) await pause(10);
    }
    await store.set(this.#inside, mark);
    return true;
  }

  /** False if another server has taken this one for dead, or the store has failed in silence. */
  async isHeld(): Promise<boolean> {
    return (await this.#store.get(this.#inside)) === this.#mark;
  }

  async release(): Promise<void> {
    const store = this.#store;
    const [claim] = await Promise.all([store.get(this.#claim), store.delete(this.#inside)]);
    if (claim !== this.#mark) return;
    await store.delete(this.#door);
    await store.delete(this.#claim);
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
