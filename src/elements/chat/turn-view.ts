import {html, nothing, render} from 'lit';
import {repeat} from 'lit/directives/repeat.js';
import type {ChatTurn, Rating} from '../../conversation/chat-turn.js';
import type {Conversation} from '../../conversation/conversation.js';
import type {Entry, EntryOf} from '../../conversation/entries.js';
import type {A2uiView} from '../view/view.js';
import {reasoningView, toolView} from './agent-work.js';
import {attachmentList} from './attachments.js';
import {iconButton, isSubmitKey, textButton} from './controls.js';
import type {Feedback} from './feedback.js';
import {wordsOf, type Labels} from './labels.js';
import {make} from './shell.js';

const COPIED_MS = 2000;

export type Look = Partial<Pick<A2uiView, 'theme' | 'strings' | 'enterKey'>>;

export interface TurnHost {
  readonly element: HTMLElement;
  readonly conversation: Conversation;
  labels(): Labels;
  look(): Look;
  takesFeedback(): boolean;
  /** Whether a surface is in the visible part of the log. */
  isInView(surfaceId: string): boolean;
  reveal(surfaceId: string): void;
  /** The pressed control is about to go, and a reply to come. */
  moveOn(): void;
  warn(words: string): void;
}

/**
 * One turn of the log. Its prompt, texts and surfaces are light children of the chat, which the page
 * can style. All around them is in the chat's shadow root, so that it has parts.
 */
export class TurnView {
  readonly section = make('div', {part: 'turn'});
  /** By the id of its entry. */
  readonly children = new Map<string, HTMLElement>();
  /** The updates that were made out of view. */
  readonly #linked = new Set<string>();
  #isEditing = false;
  #isCopied = false;
  #isLast = false;
  readonly #turn: ChatTurn;
  readonly #host: TurnHost;

  constructor(turn: ChatTurn, host: TurnHost) {
    this.#turn = turn;
    this.#host = host;
  }

  update(isLast = this.#isLast): void {
    this.#isLast = isLast;
    const {entries, prompt, notice} = this.#turn;
    const {conversation} = this.#host;
    const labels = this.#host.labels();
    this.#updateChildren(entries);
    const reply = prompt ? entries.slice(1) : entries;
    const isPast = notice && conversation.troubledTurn !== this.#turn && notice.kind !== 'paused';
    const parts = repeat(
      reply,
      ({id}) => id,
      (entry) => this.#entry(entry, labels),
    );
    const template = html`${prompt ? this.#prompt(prompt, labels) : nothing}
      <div part="reply">${parts}${isPast ? html`<p part="note">${wordsOf(notice, labels)}</p>` : nothing}${this.#actions(labels)}</div>`;
    render(template, this.section);
  }

  removeChildren(): void {
    this.#updateChildren([]);
  }

  #updateChildren(entries: Entry[]): void {
    const gone = new Map(this.children);
    for (const entry of entries) {
      const element = gone.get(entry.id) ?? this.#makeChild(entry);
      gone.delete(entry.id);
      if (!element) continue;
      const look = this.#host.look();
      if (entry.kind === 'text')
        Object.assign(element, look, {text: entry.text, streaming: entry.streaming});
      if (entry.kind === 'surface')
        Object.assign(element, look, {surface: entry.surface, readonly: entry.readonly});
      if (this.children.has(entry.id)) continue;
      this.children.set(entry.id, element);
      this.#host.element.append(Object.assign(element, {slot: entry.id}));
    }
    for (const [id, element] of gone) {
      this.children.delete(id);
      element.remove();
    }
  }

  #makeChild(entry: Entry): HTMLElement | undefined {
    if (entry.kind === 'text') return make('a2ui-markdown');
    if (entry.kind === 'surface') return make('a2ui-surface', {relaysErrors: false});
    if (entry.kind !== 'prompt' || !entry.text) return undefined;
    const element = make('div', {dir: 'auto'}, entry.text);
    element.dataset['from'] = 'user';
    return element;
  }

  #prompt({id, text, attachments, waiting}: EntryOf<'prompt'>, labels: Labels): unknown {
    const canEdit = this.#isLast && this.#host.conversation.canRegenerate;
    const edit = canEdit
      ? iconButton('edit', 'edit', labels.edit, () => this.#setEditing(true))
      : nothing;
    // The editor outlasts a turn that something else begins, so that nothing typed is lost.
    const content = this.#isEditing
      ? this.#editor(text, labels)
      : html`<div class="a2ui-said"><slot name=${id}></slot>${edit}</div>`;
    return html`<div part="request" ?data-waiting=${waiting}>
      ${attachmentList(attachments)}${content}${waiting ? html`<p part="note">${labels.queued}</p>` : nothing}
    </div>`;
  }

  #editor(text: string, labels: Labels): unknown {
    const onKey = (event: KeyboardEvent) => {
      const isCancel = event.key === 'Escape' && !event.isComposing;
      if (!isCancel && !isSubmitKey(event)) return;
      event.preventDefault();
      if (isCancel) this.#setEditing(false);
      else this.#sendEdit();
    };
    return html`<div part="editor">
      <textarea class="a2ui-input" dir="auto" aria-label=${labels.editing} .value=${text} @keydown=${onKey}></textarea>
      <div class="a2ui-buttons">
        ${textButton('cancel', labels.cancel, () => this.#setEditing(false))}
        ${textButton('update', labels.update, () => this.#sendEdit(), 'a2ui-primary')}
      </div>
    </div>`;
  }

  #setEditing(isEditing: boolean): void {
    this.#isEditing = isEditing;
    this.update();
    this.section.querySelector<HTMLElement>(isEditing ? 'textarea' : '[part=edit]')?.focus();
  }

  #sendEdit(): void {
    const {conversation} = this.#host;
    const {attachments} = this.#turn.prompt!;
    const text = this.section.querySelector('textarea')!.value.trim();
    if (!text && !attachments.length) return;
    this.#setEditing(false);
    this.#host.moveOn();
    const isStillLast = this.#isLast && conversation.canRegenerate;
    void (isStillLast ? conversation.edit(text) : conversation.send(text, attachments));
  }

  #entry(entry: Entry, labels: Labels): unknown {
    const host = this.#host;
    if (entry.kind === 'reasoning') return reasoningView(entry, labels);
    if (entry.kind === 'tool')
      return toolView(entry, labels, (...answer) => {
        host.moveOn();
        void host.conversation.answer(...answer);
      });
    if (entry.kind === 'update') {
      if (!this.#linked.has(entry.id) && this.#isLast && host.isInView(entry.surfaceId))
        return nothing;
      if (this.#isLast) this.#linked.add(entry.id);
      const show = textButton(
        'show',
        labels.show,
        () => host.reveal(entry.surfaceId),
        'a2ui-borderless',
      );
      return html`<p part="updated">${labels.updated} ${show}</p>`;
    }
    const isReplaced = entry.kind === 'surface' && entry.readonly;
    return html`<slot name=${entry.id}></slot>${isReplaced ? html`<p part="note">${labels.replaced}</p>` : nothing}`;
  }

  #actions(labels: Labels): unknown {
    const turn = this.#turn;
    const hasReply = turn.entries.some(({kind}) => kind === 'text' || kind === 'surface');
    const isShown = hasReply && turn.status !== 'running';
    // Its slots are there from the start, since for each new one the browser goes through all others.
    return html`<div part="actions" aria-live="off" ?hidden=${!isShown} ?data-last=${this.#isLast}>
      ${isShown ? this.#buttons(labels) : nothing}
      <slot name="actions-${turn.id}"></slot>${this.#isLast ? html`<slot name="reply-actions"></slot>` : nothing}
    </div>`;
  }

  #buttons(labels: Labels): unknown {
    const [turn, host] = [this.#turn, this.#host];
    const copy = this.#isCopied
      ? iconButton('copy', 'check', labels.copied, () => this.#copy())
      : iconButton('copy', 'copy', labels.copy, () => this.#copy());
    const regenerate = iconButton('regenerate', 'again', labels.regenerate, () => {
      host.moveOn();
      void host.conversation.regenerate();
    });
    const thumb = (name: 'good' | 'bad', rating: Rating) =>
      iconButton(name, name, labels[name], () => this.#rate(rating), turn.rating === rating);
    return html`${turn.text ? copy : nothing}${this.#isLast && host.conversation.canRegenerate ? regenerate : nothing}
    ${host.takesFeedback() ? [thumb('good', 'up'), thumb('bad', 'down')] : nothing}`;
  }

  async #copy(): Promise<void> {
    const show = (isCopied: boolean) => {
      this.#isCopied = isCopied;
      if (this.section.parentNode) this.update();
    };
    try {
      await navigator.clipboard.writeText(this.#turn.text);
    } catch {
      return this.#host.warn(this.#host.labels().copyFailed);
    }
    show(true);
    setTimeout(show, COPIED_MS, false);
  }

  #rate(chosen: Rating): void {
    const turn = this.#turn;
    turn.set({rating: turn.rating === chosen ? undefined : chosen});
    const detail: Feedback = {
      turnId: turn.id,
      rating: turn.rating,
      prompt: turn.prompt?.text,
      text: turn.text,
    };
    this.#host.element.dispatchEvent(
      new CustomEvent('a2ui-feedback', {detail, bubbles: true, composed: true}),
    );
  }
}
