import {logFailure, refusal} from '../refusal.js';
import {
  newConversation,
  parseConversation,
  type OpenTurn,
  type StoredConversation,
} from './conversation.js';
import {Queues, withStoreLock} from './lock.js';
import {MemoryStore, write, type AgentStore} from './store.js';

/** How often another server learns how far a reply has got. */
export const PROGRESS_MS = 500;
const HEARTBEAT_MS = 10_000;
/** A running turn with no heartbeat for so long has lost its server. */
const DEAD_MS = 30_000;

/** A conversation, as one user asks for it. */
export interface Address {
  conversationId: string;
  owner: string;
}

type Progress = Pick<OpenTurn, 'events' | 'aliveAt'>;

const keyOf = ({conversationId}: Address) => `a2ui:${encodeURIComponent(conversationId)}`;
const progressKey = (address: Address, {id}: OpenTurn) =>
  `${keyOf(address)}:turn:${encodeURIComponent(id)}`;

/** The conversations in a store, which other servers may share. */
export class Conversations {
  readonly #store: AgentStore;
  readonly #isShared: boolean;
  readonly #queues = new Queues();
  /** The turns that run in this process, by the key of their progress. */
  readonly #running = new Map<string, OpenTurn>();

  constructor(store: AgentStore | undefined) {
    this.#store = store ?? new MemoryStore();
    this.#isShared = !!store;
  }

  /** An unknown one is empty. Throws a `Response` if it is another user's. */
  async read(address: Address): Promise<StoredConversation> {
    const text = await this.#store.get(keyOf(address));
    if (!text) return newConversation(address.owner);
    const conversation = parseConversation(String(text));
    if (conversation.owner !== address.owner)
      throw refusal(403, 'This conversation belongs to another user. Please start a new one.');
    for (const turn of conversation.open)
      if (turn.status === 'running') await this.#catchUp(address, turn);
    return conversation;
  }

  /** Reads it, changes it and stores it, while nobody else does. If `change` throws, nothing is stored. */
  change<Result>(
    address: Address,
    change: (conversation: StoredConversation) => Result,
  ): Promise<Result> {
    const key = keyOf(address);
    const work = async () => {
      const conversation = await this.read(address);
      const before = [...conversation.open];
      const result = change(conversation);
      await write(this.#store, key, JSON.stringify(conversation));
      for (const turn of this.#isShared ? before : [])
        if (turn.status !== 'running') await this.#store.delete(progressKey(address, turn));
      return result;
    };
    return this.#queues.add(
      key,
      this.#isShared ? () => withStoreLock(this.#store, key, work) : work,
    );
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
      writing = write(this.#store, key, JSON.stringify(progress))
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
      if (this.#isShared)
        await Promise.resolve(writing)
          .then(() => this.#store.delete(key))
          .catch(() => {});
    }
  }

  async #catchUp(address: Address, turn: OpenTurn): Promise<void> {
    const key = progressKey(address, turn);
    const here = this.#running.get(key);
    if (here) return void (turn.events = here.events);
    const progress = await this.#store.get(key);
    if (progress) Object.assign(turn, JSON.parse(String(progress)) as Progress);
    if (Date.now() - turn.aliveAt > DEAD_MS) turn.status = 'cut';
  }
}
