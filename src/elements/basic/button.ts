import type {PropsOf} from '../../catalog/basic/components.js';
import type {ComponentType} from '../../catalog/catalog.js';
import {ComponentElement} from '../component-element.js';
import {createPart, setAttribute} from '../rendering/attributes.js';
import {messageOf} from './check-messages.js';

/**
 * @csspart button - The native button.
 * @csspart primary - The same, in the `primary` variant.
 * @csspart borderless - The same, in the `borderless` variant.
 * @csspart messages - Why it is disabled, once the user has touched a field.
 */
export class ButtonElement extends ComponentElement<PropsOf<'Button'>> {
  #button: HTMLButtonElement | undefined;
  #messages: HTMLElement | undefined;

  protected override get labelsHost() {
    return false;
  }

  get disabled(): boolean {
    return this.instance.failedChecks().some((check) => check.blocks);
  }

  override adoptChild(child: ComponentElement): void {
    child.inControl = true;
  }

  override focus(options?: FocusOptions): void {
    this.#button?.focus(options);
  }

  /** The click listener. */
  handleEvent(): void {
    if (!this.disabled) this.act(this.props.action);
  }

  protected view() {
    const {child, variant, accessibility} = this.props;
    const {readonly, strings} = this.context;
    const button = (this.#button ??= this.#createButton());
    const plan = this.place(child);
    const failure = this.instance.failedChecks().find((check) => check.blocks);
    const reason = failure && messageOf(failure, strings);
    setAttribute(button, 'part', variant === 'default' ? 'button' : `button ${variant}`);
    setAttribute(button, 'class', this.classes(`all ${variant} <button`));
    setAttribute(button, 'disabled', readonly || !!failure);
    setAttribute(button, 'title', reason);
    setAttribute(
      button,
      'data-icon-only',
      (plan.kindAt(0) as ComponentType | undefined)?.name === 'Icon',
    );
    setAttribute(button, 'aria-label', accessibility?.label);
    setAttribute(button, 'aria-description', accessibility?.description);
    this.#showReason(
      reason && !readonly && this.instance.surface.touched.get() ? reason : undefined,
    );
  }

  #createButton(): HTMLButtonElement {
    const button = document.createElement('button');
    button.type = 'button';
    button.addEventListener('click', this);
    button.append(document.createElement('slot'));
    return this.renderRoot.appendChild(button);
  }

  #showReason(reason: string | undefined): void {
    if (!reason) return this.#messages?.replaceChildren();
    this.#messages ??= this.renderRoot.appendChild(createPart('div', 'messages'));
    this.#messages.className = this.classes('messages');
    this.#messages.replaceChildren(
      Object.assign(document.createElement('div'), {textContent: reason}),
    );
  }
}
