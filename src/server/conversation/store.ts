/** A Keyv, a Map, or anything else that keeps strings by key. Each method may give a promise. */
export interface AgentStore {
  get(key: string): unknown;
  set(key: string, value: string): unknown;
  delete(key: string): unknown;
}

const MAX_ENTRIES = 1000;
const MAX_CHARACTERS = 32_000_000;

/** Forgets what was used longest ago. */
export class MemoryStore implements AgentStore {
  readonly #values = new Map<string, string>();
  #characters = 0;

  get(key: string): string | undefined {
    const value = this.#values.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: string, value: string): void {
    this.delete(key);
    this.#values.set(key, value);
    this.#characters += value.length;
    while (this.#values.size > MAX_ENTRIES || this.#characters > MAX_CHARACTERS)
      this.delete(this.#values.keys().next().value!);
  }

  delete(key: string): void {
    this.#characters -= this.#values.get(key)?.length ?? 0;
    this.#values.delete(key);
  }
}

/** A Keyv tells of a lost connection by giving false, and not by throwing. */
export async function write(store: AgentStore, key: string, value: string): Promise<void> {
  if ((await store.set(key, value)) === false) throw new Error('The store did not take a value.');
}
