import {createStore, del, get, set} from 'idb-keyval';
import {member, objectsAt} from '../../../common/json.js';
import {checkConversation, type SavedConversation} from '../../../conversation/saved.js';

/** Keeps strings by key, as a Map or a Keyv does. Each method may give a promise. */
export interface ChatStore {
  get(key: string): unknown;
  set(key: string, value: string): unknown;
  delete(key: string): unknown;
}

export interface ThreadSummary {
  id: string;
  title: string;
  /** Milliseconds since 1970. */
  updatedAt: number;
  /** Changes with each save, so that a tab notices another's. */
  revision: string;
}

function inIndexedDb(): ChatStore {
  const store = createStore('a2ui-chat', 'threads');
  return {
    get: (key) => get(key, store),
    set: (key, value) => set(key, value, store),
    delete: (key) => del(key, store),
  };
}

/**
 * @internal The threads under one name. That key has `{format: 1, threads: […]}`, and `name:id` has
 * each saved conversation. Every later release has to read both.
 */
export class ThreadStore {
  readonly #name: string;
  readonly #store: ChatStore;

  constructor(name: string, store = inIndexedDb()) {
    this.#name = name;
    this.#store = store;
  }

  /** The latest first. */
  async list(): Promise<ThreadSummary[]> {
    const text = await this.#store.get(this.#name);
    const stored: unknown = text ? JSON.parse(String(text)) : {format: 1};
    if (member(stored, 'format') !== 1)
      throw new TypeError('The list of chats is not of format 1.');
    return objectsAt(stored, 'threads') as unknown as ThreadSummary[];
  }

  async read(id: string): Promise<SavedConversation> {
    return checkConversation(JSON.parse(String(await this.#store.get(`${this.#name}:${id}`))));
  }

  /** Gives false, and stores nothing, if another tab has saved the thread since `lastRevision`. */
  write(summary: ThreadSummary, json: string, lastRevision: string | undefined): Promise<boolean> {
    const {id} = summary;
    return this.#alone(async () => {
      const threads = await this.list();
      if ((threads.find((each) => each.id === id)?.revision ?? lastRevision) !== lastRevision)
        return false;
      await this.#set(`${this.#name}:${id}`, json);
      await this.#setList([summary, ...threads.filter((each) => each.id !== id)]);
      return true;
    });
  }

  delete(id: string): Promise<void> {
    return this.#alone(async () => {
      // First, since on a full disk only this makes room for the list.
      await this.#store.delete(`${this.#name}:${id}`);
      await this.#setList((await this.list()).filter((each) => each.id !== id));
    });
  }

  #setList(threads: ThreadSummary[]): Promise<void> {
    return this.#set(this.#name, JSON.stringify({format: 1, threads}));
  }

  async #set(key: string, value: string): Promise<void> {
    if ((await this.#store.set(key, value)) === false)
      throw new Error('The store did not take a value.');
  }

  /** A page on plain HTTP has no locks. */
  async #alone<Result>(work: () => Promise<Result>): Promise<Result> {
    return navigator.locks ? navigator.locks.request(`a2ui-chat ${this.#name}`, work) : work();
  }
}
