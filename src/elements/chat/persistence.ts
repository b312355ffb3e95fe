import {OnDemand} from '../../common/on-demand.js';
import type {Labels} from './labels.js';
import type {ThreadList, ThreadListHost} from './threads/thread-list.js';
import type {ChatStore} from './threads/thread-store.js';

const part = new OnDemand(() => import('./threads/thread-list.js'));

/** Keeps a chat's threads in step with its `persist` and `store`. Their code loads only if it has them. */
export class Persistence {
  /** Set while the stored thread is on its way. */
  opening: Promise<void> | undefined;
  #list: ThreadList | undefined;
  #settings: unknown[] = [undefined, undefined];
  #hasFailed = false;
  #isInPage = true;
  readonly #host: ThreadListHost;

  constructor(host: ThreadListHost) {
    this.#host = host;
  }

  get trouble(): keyof Labels | undefined {
    return this.#hasFailed ? 'unsaved' : this.#list?.threads.trouble;
  }

  set isInPage(isInPage: boolean) {
    this.#isInPage = isInPage;
    if (this.#list) this.#list.threads.isInPage = isInPage;
  }

  use(name: string | undefined, store: ChatStore | undefined): void {
    const settings = [name, store];
    if (settings.every((each, index) => each === this.#settings[index])) return;
    this.#settings = settings;
    const opening = this.#open(name, store, settings).then(() => {
      if (this.opening === opening) this.opening = undefined;
      this.#host.changed();
    });
    this.opening = opening;
  }

  /** A prompt has to wait for this, or it would go to the thread that is being left. */
  async whenOpen(): Promise<void> {
    while (this.opening) await this.opening;
    await this.#list?.threads.switched;
  }

  render(labels: Labels): unknown {
    return this.#list?.render(labels);
  }

  async #open(name: string | undefined, store: ChatStore | undefined, settings: unknown[]) {
    const earlier = this.#list;
    this.#list = undefined;
    // Another key may be another user's, who must not be given this conversation.
    await earlier?.threads.close();
    this.#hasFailed = !!name && !(await part.load());
    if (!name || this.#hasFailed || settings !== this.#settings) return;
    this.#list = new (part.module.peek()!.ThreadList)(name, store, this.#host);
    this.isInPage = this.#isInPage;
    await this.#list.threads.ready;
  }
}
