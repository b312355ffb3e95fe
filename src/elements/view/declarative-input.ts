import type {A2uiClient} from '../../client/client.js';
import {isArray, sameJson} from '../../common/json.js';
import type {Work} from '../../common/work.js';

const SCRIPT = ':scope > script[type="application/a2ui+json"]';

/** The input that a view takes with no call: `messages`, `src` and inline scripts. */
export class DeclarativeInput {
  messages: unknown;
  /** Settles when the document and `src` have been read. */
  loading: Promise<unknown> | undefined;
  #messagesChanged = false;
  #applied: unknown[] | string = [];
  #src: string | undefined;
  #download: AbortController | undefined;
  #scripts = new WeakSet<Element>();
  #observer: MutationObserver | undefined;

  constructor(readonly view: HTMLElement & {readonly client: A2uiClient; readonly work: Work}) {}

  /** Applied a moment later, so that properties and listeners set with it count in any order. */
  setMessages(messages: unknown): void {
    this.messages = messages;
    this.#messagesChanged = true;
    this.view.work.track(Promise.resolve().then(() => this.applyMessages()));
  }

  applyMessages(): void {
    if (!this.#messagesChanged) return;
    this.#messagesChanged = false;
    const {client} = this.view;
    const given = this.messages ?? [];
    const old = this.#applied;
    // A copy, because frameworks often extend a list in place.
    const next = typeof given === 'string' ? given : isArray(given) ? [...given] : [given];
    this.#applied = next;
    if (next === old) return;
    const isExtension =
      !old.length ||
      (isArray(old) && isArray(next) && old.every((each, index) => sameJson(each, next[index])));
    if (!isExtension) client.clear();
    client.push(next.slice(isExtension ? old.length : 0));
  }

  setSource(src: string | undefined): void {
    if (src === this.#src) return;
    const {client} = this.view;
    if (this.#src) client.clear();
    this.#download?.abort();
    this.#src = src;
    if (!src) return;
    this.#download = new AbortController();
    const {signal} = this.#download;
    const response = fetch(src, {signal}).catch((error: Error) => {
      throw new Error(`Could not load ${src}: ${error.message}`);
    });
    const consumed = client.consume(response);
    // An event stream may never end.
    const isFeed = (it: Response) => it.headers.get('content-type')?.includes('event-stream');
    const read = response.then(
      (it) => (isFeed(it) ? undefined : consumed),
      () => consumed,
    );
    this.loading = Promise.all([this.loading, read]);
  }

  /** Reads inline scripts once the parser is past them, and any that are added later. */
  watchScripts(): void {
    if (this.#observer) return;
    const observer = new MutationObserver((records) => {
      if (
        records.some(({addedNodes}) => [...addedNodes].some((node) => node.nodeName === 'SCRIPT'))
      ) {
        this.#readScripts();
      }
    });
    this.#observer = observer;
    const parsed = new Promise((resolve) => {
      if (document.readyState !== 'loading') resolve(undefined);
      else document.addEventListener('DOMContentLoaded', resolve, {once: true});
    });
    const read = parsed.then(() => {
      observer.observe(this.view, {childList: true});
      this.#readScripts();
    });
    this.loading = Promise.all([this.loading, read]);
  }

  /** The client was emptied, so the next `messages` extends nothing. */
  forget(): void {
    this.#applied = [];
    this.#messagesChanged = false;
  }

  /** Gives a new client the input that the old one had. */
  restart(): void {
    const src = this.#src;
    this.forget();
    this.#src = undefined;
    this.#scripts = new WeakSet();
    this.setMessages(this.messages);
    this.setSource(src);
    if (this.#observer) this.#readScripts();
  }

  #readScripts(): void {
    const {client} = this.view;
    for (const script of this.view.querySelectorAll(SCRIPT)) {
      if (this.#scripts.has(script)) continue;
      this.#scripts.add(script);
      client.push(script.textContent);
      if (!client.busy && !script.nextElementSibling?.matches('script')) client.end();
    }
  }
}
