import {logFailure, refusal} from '../refusal.js';
import {
  newConversation,
  parseConversation,
  type OpenTurn,
  type StoredConversation,
} from './conversation.js';
import {pause, Queues, StoreLock} from './lock.js';
import {CheckedStore, MemoryStore, type AgentStore} from './store.js';

/** How often another server learns how far a reply has got. */
export const PROGRESS_MS = 500;
const HEARTBEAT_MS = 10_000;
/** A running turn with no heartbeat for so long has lost its server. */
const DEAD_MS = 30_000;
/** How long a change waits for its turn. */
const PATIENCE_MS = 15_000;

/** A conversation, as one user asks for it. */
export interface Address {
  conversationId: string;
  owner: string;
}

type Progress = Pick<OpenTurn, 'events' | 'aliveAt'>;

export const keyOf = ({conversationId}: Address) => `a2ui:${encodeURIComponent(conversationId)}`;
const progressKey = (address: Address, {id}: OpenTurn) =>
  `${keyOf(address)}:turn:${encodeURIComponent(id)}`;

/** The conversations in a store, which other servers may share. */
export class Conversations {
  readonly #store: CheckedStore;
  readonly #isShared: boolean;
  readonly #queues = new Queues();
  /** The turns that run in this process, by the key of their progress. */
  readonly #running = new Map<string, OpenTurn>();

  constructor(store: AgentStore | undefined) {
    this.#store = new CheckedStore(store ?? new MemoryStore());
    this.#isShared = !!store;
  }

  /** An unknown one is empty. Throws a `Response` if it is another user's. */
  async read(address: Address): Promise<StoredConversation> {
    const key = keyOf(address);
    // A Keyv gives nothing for a read that fails, and an empty conversation would be stored over this one.
    const text = (await this.#store.get(key)) || (await this.#store.get(key));
    if (!text) return newConversation(address.owner);
    const conversation = parseConversation(text);
    if (conversation.owner !== address.owner)
      throw refusal(403, 'This conversation belongs to another user. Please start a new one.');
    for (const turn of conversation.open)
      if (turn.status === 'running') await this.#catchUp(address, turn);
    return conversation;
  }

  /** Reads it, changes it and stores it, while nobody else does. If `change` throws, nothing is stored. It may be called again. */
  change<Result>(
    address: Address,
    change: (conversation: StoredConversation) => Result,
  ): Promise<Result> {
    const key = keyOf(address);
    const until = Date.now() + PATIENCE_MS;
    return this.#queues.add(key, async () => {
      const lock = this.#isShared ? new StoreLock(this.#store, key) : undefined;
      for (; !lock || Date.now() < until; await pause(5 + Math.random() * 20)) {
        if (lock && !(await lock.take())) continue;
        let isHeld = true;
        try {
          const conversation = await this.read(address);
          const before = [...conversation.open];
          const result = change(conversation);
          const text = JSON.stringify(conversation);
          isHeld = !lock || (await lock.isHeld());
          if (!isHeld) continue;
          await this.#store.set(key, text);
          for (const turn of lock ? before : [])
            if (turn.status !== 'running') await this.#forgetProgress(address, turn);
          return result;
        } finally {
          // If this fails, the lock runs out by itself.
          if (isHeld) await lock?.release().catch(() => {});
        }
      }
      throw new Error('The conversation could not be locked in the store.');
    });
  }

  /** Lets readers follow a turn as its events grow, until `work` has ended. */
  async whileRunning<Result>(
    address: Address,
    turn: OpenTurn,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const key = progressKey(address, turn);
    let stored = '[]';
    let writing: Promise<unknown> | undefined;
    const storeProgress = () => {
      const events = JSON.stringify(turn.events);
      if (writing || (events === stored && Date.now() - turn.aliveAt < HEARTBEAT_MS)) return;
      stored = events;
      turn.aliveAt = Date.now();
      const progress: Progress = {events: turn.events, aliveAt: turn.aliveAt};
      writing = this.#store
        .set(key, JSON.stringify(progress))
        .catch((error: unknown) => logFailure('The store failed.', error))
        .finally(() => (writing = undefined));
    };
    const timer = this.#isShared ? setInterval(storeProgress, PROGRESS_MS) : undefined;
    this.#running.set(key, turn);
    try {
      return await work();
    } finally {
      clearInterval(timer);
      this.#running.delete(key);
      // A turn that was taken back, or whose last write was under way, has left its progress.
      await writing;
      if (this.#isShared) await this.#forgetProgress(address, turn);
    }
  }

  async #forgetProgress(address: Address, turn: OpenTurn): Promise<void> {
    await this.#store.delete(progressKey(address, turn)).catch(() => {});
  }

  async #catchUp(address: Address, turn: OpenTurn): Promise<void> {
    const key = progressKey(address, turn);
    const here = this.#running.get(key);
    if (here) return void (turn.events = here.events);
    const progress = await this.#store.get(key);
    if (progress) Object.assign(turn, JSON.parse(progress) as Progress);
    if (Date.now() - turn.aliveAt > DEAD_MS) turn.status = 'cut';
  }
}
