import {html, nothing} from 'lit';
import {repeat} from 'lit/directives/repeat.js';
import {icon, iconButton} from '../controls.js';
import {named, type Labels} from '../labels.js';
import type {ChatStore, ThreadSummary} from './thread-store.js';
import {Threads, type ThreadsHost} from './threads.js';

export interface ThreadListHost extends ThreadsHost {
  root(): ParentNode;
  focusPrompt(): void;
}

/** The bar above a chat with `persist`, and the list that it opens. */
export class ThreadList {
  readonly threads: Threads;
  readonly #host: ThreadListHost;
  /** The thread whose deletion waits for a second press. */
  #doomed: string | undefined;

  constructor(name: string, store: ChatStore | undefined, host: ThreadListHost) {
    this.threads = new Threads(name, store, host);
    this.#host = host;
  }

  get #dialog(): HTMLDialogElement {
    return this.#host.root().querySelector('[part=threads]')!;
  }

  render(labels: Labels): unknown {
    const {list, currentId} = this.threads;
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      this.#dialog.close();
    };
    return html`<div part="thread-bar">
        ${iconButton('open-threads', 'list', labels.threads, () => this.#dialog.show())}
        <span dir="auto">${list.find(({id}) => id === currentId)?.title}</span>
        ${iconButton('new-thread', 'plus', labels.newThread, () => this.#open())}
      </div>
      <dialog part="threads" aria-label=${labels.threads} @keydown=${onKey} @focusout=${this.#onFocusOut} @close=${() => this.#doom(undefined)}>
        <div><b>${labels.threads}</b>${iconButton('close-threads', 'cross', labels.close, () => this.#dialog.close())}</div>
        ${list.length ? nothing : html`<p part="note">${labels.noThreads}</p>`}
        <ul>
          ${repeat(
            list,
            ({id}) => id,
            (thread) => this.#row(thread, labels),
          )}
        </ul>
      </dialog>`;
  }

  #row({id, title}: ThreadSummary, labels: Labels): unknown {
    const name = title || labels.newThread;
    const isDoomed = this.#doomed === id;
    const label = named(isDoomed ? labels.confirmDelete : labels.deleteThread, name);
    // One element for both steps, so that it keeps the focus.
    const onDelete = (event: MouseEvent) =>
      isDoomed ? event.detail < 2 && this.#delete(id) : this.#doom(id);
    return html`<li part="thread">
      <button dir="auto" aria-current=${id === this.threads.currentId} @click=${() => this.#open(id)}>${name}</button>
      <button part="delete-thread" class="a2ui-tool-button" title=${label} aria-label=${label} ?data-armed=${isDoomed} @click=${onDelete}>${isDoomed ? label : icon('bin')}</button>
    </li>`;
  }

  readonly #onFocusOut = ({relatedTarget}: FocusEvent): void => {
    if (relatedTarget && !this.#dialog.contains(relatedTarget as Node)) this.#dialog.open = false;
  };

  #doom(id: string | undefined): void {
    this.#doomed = id;
    this.#host.changed();
  }

  #delete(id: string): void {
    this.#dialog.querySelector('button')!.focus();
    this.threads.delete(id);
  }

  #open(id?: string): void {
    this.#dialog.close();
    this.#host.focusPrompt();
    this.threads.open(id);
  }
}
