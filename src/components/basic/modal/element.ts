import {html, nothing} from 'lit';
import {typeOf} from '../../../elements/rendering/context.js';
import {ComponentElement} from '../../../elements/component-element.js';
import {glyph} from '../../../elements/icons/glyphs.js';
import {focusedElement, tabStops} from '../../../elements/rendering/focus.js';
import {showModal} from '../../../elements/rendering/show-modal.js';
import type {Props} from './definition.js';

const holdsControl = (element: Element): boolean =>
  element.matches('button, a[href], input, select, [role=button]') ||
  [...element.children, ...(element.shadowRoot?.children ?? [])].some(holdsControl);

/**
 * @tag a2ui-modal
 * @csspart trigger - The box around the trigger.
 * @csspart dialog - The native dialog.
 * @csspart content - The padded box inside it.
 * @csspart close - The close button.
 */
export default class ModalElement extends ComponentElement<Props> {
  #isOpen = false;
  #pressedBackdrop = false;
  /** The trigger was seen to have a control, which its definition does not show. */
  #hasControl = false;

  protected override get labelsHost() {
    return false;
  }

  protected view() {
    const {trigger, content, accessibility} = this.props;
    const {strings} = this.context;
    const plan = this.place(trigger, 'trigger');
    if (this.#isOpen) this.place(content);
    const type = typeOf(plan.kindAt(0));
    // A trigger with no control of its own must still be reachable by keyboard.
    const isInert = !!type && !this.#hasControl && !this.#holdsButton(plan.idAt(0), new Set());
    return html`<div
        part="trigger"
        class=${this.classes('all')}
        role=${isInert ? 'button' : nothing}
        tabindex=${isInert ? 0 : nothing}
        aria-haspopup=${isInert ? 'dialog' : nothing}
        aria-label=${type?.traits?.picture === 'image' ? accessibility?.label || strings.open : nothing}
        @click=${this.#open}
        @keydown=${this.#onTriggerKey}
      >
        <slot name="trigger" @slotchange=${this.#lookForControl}></slot>
      </div>
      <dialog
        part="dialog"
        class=${this.classes('backdrop')}
        aria-label=${accessibility?.label || this.#triggerText() || strings.dialog}
        aria-description=${accessibility?.description || nothing}
        @close=${this.#onClose}
        @pointerdown=${this.#onBackdrop}
        @click=${this.#onBackdrop}
      >
        <div tabindex="0" @focus=${this.#wrapFocus}></div>
        <div part="content" class=${this.classes('element')}>
          <button
            part="close"
            class="a2ui-close"
            type="button"
            aria-label=${strings.close}
            autofocus
            @click=${this.#close}
          >
            ${glyph('close', this)}
          </button>
          <slot></slot>
        </div>
        <div tabindex="0" @focus=${this.#wrapFocus}></div>
      </dialog>`;
  }

  protected override updated(): void {
    this.work.track(this.#lookForControl());
    const dialog = this.#dialog;
    if (!this.#isOpen || !dialog || !this.isConnected || dialog.matches(':modal')) return;
    // A dialog that was moved in the DOM is still open, but no longer modal.
    dialog.removeAttribute('open');
    showModal(dialog);
  }

  /** A custom component may draw a button, once it has loaded and rendered. */
  async #lookForControl(): Promise<void> {
    await Promise.resolve();
    const trigger = this.querySelector(':scope > [slot=trigger]');
    const hasControl = !!trigger && holdsControl(trigger);
    if (hasControl === this.#hasControl) return;
    this.#hasControl = hasControl;
    this.requestUpdate();
  }

  get #dialog() {
    return this.renderRoot.querySelector('dialog');
  }

  #holdsButton(id: string, seen: Set<string>): boolean {
    if (seen.has(id)) return false;
    seen.add(id);
    const {type, children = [], actions = []} = this.instance.surface.definitionOf(id) ?? {};
    const childIds = children.flatMap((list) => ('ids' in list ? list.ids : list.template));
    const isButton = !!type?.traits?.button || actions.length > 0;
    return isButton || childIds.some((child) => this.#holdsButton(child, seen));
  }

  #triggerText(): string {
    const selector = '[data-a2ui-id][slot=trigger], [slot=trigger] [data-a2ui-id]';
    return [...(this.#isOpen ? this.querySelectorAll<ComponentElement>(selector) : [])]
      .filter(({instance}) => instance.traits.text)
      .map((text) => text.shadowRoot?.textContent)
      .join(' ');
  }

  #open(event: Event): void {
    const isHeldBack = (target: EventTarget) =>
      (target as HTMLButtonElement).disabled ||
      (target instanceof Element && target.matches('[aria-disabled=true]:not([aria-busy])'));
    if (event.composedPath().some(isHeldBack)) return;
    this.#isOpen = true;
    this.requestUpdate();
  }

  #close(): void {
    this.#dialog?.close();
  }

  #onClose(): void {
    this.#isOpen = !!this.#dialog?.open;
    this.requestUpdate();
    // Safari does not focus a button on click, so the dialog has nowhere to return focus to.
    if (!focusedElement()) tabStops(this)[0]?.focus();
  }

  #onTriggerKey(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || !['Enter', ' '].includes(event.key)) return;
    event.preventDefault();
    this.#open(event);
  }

  /** A drag that starts inside, as when selecting text, must not close it. */
  #onBackdrop(event: Event): void {
    const isBackdrop = event.target === event.currentTarget;
    if (event.type === 'pointerdown') this.#pressedBackdrop = isBackdrop;
    else if (isBackdrop && this.#pressedBackdrop) this.#close();
  }

  /** A native dialog lets Tab leave for the browser's own controls. */
  #wrapFocus(event: Event): void {
    const stops = tabStops(this.#dialog!.children[1]!);
    stops.at(event.target === this.#dialog!.firstElementChild ? -1 : 0)?.focus();
  }
}
