import type {Conversation} from '../../../conversation/conversation.js';
import type {SavedConversation} from '../../../conversation/saved.js';
import {newId} from '../../../transports/request.js';
import {ThreadStore, type ChatStore, type ThreadSummary} from './thread-store.js';

const SAVE_MS = 250;
const LONGEST_TITLE = 80;
const EMPTY: SavedConversation = {format: 1, entries: [], state: {format: 1, messages: []}};

export interface ThreadsHost {
  readonly conversation: Conversation;
  load(saved: SavedConversation): Promise<void>;
  changed(): void;
}

/** Keeps a chat's conversation in a store as it changes, and switches between the stored ones. */
export class Threads {
  list: ThreadSummary[] = [];
  currentId = newId();
  trouble: 'unsaved' | 'unopened' | undefined;
  /** Resolves when the thread that was last open shows. */
  readonly ready: Promise<void>;
  /** Resolves when the thread that the user has last asked for shows. */
  switched: Promise<void> | undefined;
  readonly #store: ThreadStore;
  readonly #host: ThreadsHost;
  readonly #tabKey: string;
  readonly #listening = new AbortController();
  #channel: BroadcastChannel | undefined;
  #revision: string | undefined;
  /** The JSON that the store has, or that there is no need to store. */
  #stored = '';
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue: Promise<void> = Promise.resolve();

  constructor(name: string, store: ChatStore | undefined, host: ThreadsHost) {
    this.#store = new ThreadStore(name, store);
    this.#host = host;
    this.#tabKey = `a2ui-chat ${name}`;
    this.ready = this.#inOrder('unopened', async () => {
      this.list = await this.#store.list();
      // What the page has put into the chat by now is a thread of its own.
      if (host.conversation.entries.length) return this.#saveSoon();
      const id = this.#ofThisTab() ?? this.list[0]?.id;
      if (this.list.some((each) => each.id === id)) await this.#show(id);
    });
    const {signal} = this.#listening;
    for (const type of ['change', 'edit'])
      host.conversation.addEventListener(type, () => this.#saveSoon(), {signal});
  }

  /** The page's own listeners would keep a chat alive that has left it. */
  set isInPage(isInPage: boolean) {
    const method = isInPage ? 'addEventListener' : 'removeEventListener';
    document[method]('visibilitychange', this.#saveNow);
    this.#channel?.close();
    this.#channel = isInPage ? new BroadcastChannel(this.#tabKey) : undefined;
    if (this.#channel)
      this.#channel.onmessage = () => this.#inOrder(undefined, () => this.#catchUp());
  }

  /** Saves the thread, and leaves the chat empty. */
  close(): Promise<void> {
    clearTimeout(this.#timer);
    this.isInPage = false;
    this.#listening.abort();
    return this.#inOrder(undefined, () => this.#save().finally(() => this.#host.load(EMPTY)));
  }

  /** With no id, it starts a new one. */
  open(id?: string): void {
    this.switched = this.#inOrder('unopened', async () => {
      if (id === this.currentId) return;
      // A chat that could not be saved is left all the same, or a full disk would lock the user in.
      await this.#save().catch(() => {});
      await this.#show(id);
    });
  }

  delete(id: string): void {
    this.switched = this.#inOrder('unsaved', async () => {
      if (id === this.currentId) await this.#show(undefined);
      await this.#store.delete(id);
      await this.#announce();
      this.#saveSoon();
    });
  }

  readonly #saveNow = (): void => {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    void this.#inOrder('unsaved', () => this.#save());
  };

  #saveSoon(): void {
    this.#timer ??= setTimeout(this.#saveNow, this.#revision ? SAVE_MS : 0);
  }

  async #save(): Promise<void> {
    const {conversation} = this.#host;
    if (!conversation.entries.length && !this.#revision) return;
    const json = JSON.stringify(conversation.save());
    if (json === this.#stored) return;
    const first = conversation.entries.find((each) => each.kind === 'prompt');
    const title = (first?.text || (first?.attachments[0]?.name ?? '')).slice(0, LONGEST_TITLE);
    const summary = {title, updatedAt: Date.now(), revision: newId()};
    // If two tabs have gone on from the same point, each keeps its own thread.
    while (!(await this.#store.write({id: this.currentId, ...summary}, json, this.#revision)))
      this.currentId = newId();
    [this.#stored, this.#revision] = [json, summary.revision];
    if (this.trouble === 'unsaved') this.trouble = undefined;
    this.#ofThisTab(this.currentId);
    await this.#announce();
  }

  async #announce(): Promise<void> {
    this.#channel?.postMessage('changed');
    this.list = await this.#store.list();
  }

  async #show(id: string | undefined): Promise<void> {
    // Read before the thread, so that a save in between makes it stale, and never too new.
    const {revision} = this.list.find((each) => each.id === id) ?? {};
    await this.#host.load(id ? await this.#store.read(id) : EMPTY);
    [this.currentId, this.#revision, this.trouble] = [id ?? newId(), revision, undefined];
    this.#stored = JSON.stringify(this.#host.conversation.save());
    this.#ofThisTab(this.currentId);
  }

  /** Shows what another tab has added, unless this one has news of its own. */
  async #catchUp(): Promise<void> {
    const {conversation} = this.#host;
    this.list = await this.#store.list();
    const latest = this.list.find(({id}) => id === this.currentId);
    if (!this.#revision || latest?.revision === this.#revision || conversation.busy) return;
    if (JSON.stringify(conversation.save()) === this.#stored) await this.#show(latest?.id);
  }

  /** Reads or sets the thread that this tab has open. A page may be denied that storage. */
  #ofThisTab(id?: string): string | undefined {
    try {
      if (id) sessionStorage.setItem(this.#tabKey, id);
      return sessionStorage.getItem(this.#tabKey) ?? undefined;
    } catch {
      return undefined;
    }
  }

  #inOrder(trouble: Threads['trouble'], work: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue
      .then(work)
      .catch(() => void (this.trouble = trouble ?? this.trouble))
      .then(() => this.#host.changed());
    return this.#queue;
  }
}
