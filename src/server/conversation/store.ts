import {toText} from '../../common/coerce.js';

/** A Keyv, a Map, or anything else that keeps strings by key. Each method may give a promise. */
export interface AgentStore {
  get(key: string): unknown;
  set(key: string, value: string): unknown;
  delete(key: string): unknown;
}

const ANSWER_MS = 5000;
const MAX_ENTRIES = 1000;

/** Forgets what was used longest ago. */
export class MemoryStore implements AgentStore {
  readonly #values = new Map<string, string>();
  readonly #maxCharacters: number;
  #characters = 0;

  constructor(maxCharacters = 32_000_000) {
    this.#maxCharacters = maxCharacters;
  }

  get(key: string): string | undefined {
    const value = this.#values.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: string, value: string): void {
    this.delete(key);
    this.#values.set(key, value);
    this.#characters += key.length + value.length;
    while (this.#values.size > MAX_ENTRIES || this.#characters > this.#maxCharacters)
      this.delete(this.#values.keys().next().value!);
  }

  delete(key: string): void {
    const value = this.#values.get(key);
    if (value !== undefined) this.#characters -= key.length + value.length;
    this.#values.delete(key);
  }
}

/** A Redis client that has lost its server keeps each command until it is back. */
function inTime(answer: unknown): Promise<unknown> {
  let timer: ReturnType<typeof setTimeout>;
  return new Promise((resolve, reject) => {
    timer = setTimeout(() => reject(new Error('The store did not answer in time.')), ANSWER_MS);
    Promise.resolve(answer).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

/** A store whose every step either works or throws, and takes no longer than a few seconds. */
export class CheckedStore {
  readonly #store: AgentStore;

  constructor(store: AgentStore) {
    this.#store = store;
  }

  async get(key: string): Promise<string> {
    return toText(await inTime(this.#store.get(key)));
  }

  /** A Keyv tells of a failure by giving false. */
  async set(key: string, value: string): Promise<void> {
    if ((await inTime(this.#store.set(key, value))) === false)
      throw new Error('The store did not take a value.');
  }

  async delete(key: string): Promise<void> {
    await inTime(this.#store.delete(key));
  }
}
