import {blamedPaths} from '../../../model/checks.js';
import {traitsOf} from '../../../elements/rendering/context.js';
import {BoxElement} from '../../../elements/box-element.js';
import {messageOf} from '../../../elements/check-messages.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-button
 * @csspart button - The native button.
 * @csspart primary - The same, in the `primary` variant.
 * @csspart borderless - The same, in the `borderless` variant.
 * @csspart confirmation - The dialog of an action that asks first.
 * @csspart confirm - Its confirming button.
 * @csspart cancel - Its cancelling button.
 * @csspart messages - Why its checks hold it back, once it is pressed or the fields at fault are edited.
 */
export default class ButtonElement extends BoxElement<Props> {
  protected override styleGroup = 'button' as const;
  #button: HTMLElement | undefined;
  #messages: HTMLElement | undefined;

  protected override get labelsHost() {
    return false;
  }

  get disabled(): boolean {
    return this.instance.failedChecks().some((check) => check.blocks);
  }

  override focus(options?: FocusOptions): void {
    this.#button?.focus(options);
  }

  override press(): void {
    this.#button?.click();
  }

  /** The click listener. */
  handleEvent(): void {
    if (this.instance.isDisabled) return;
    if (this.disabled) this.showFaults();
    else this.act(this.props.action);
  }

  protected view() {
    const {child, variant, accessibility} = this.props;
    const {readonly, strings} = this.context;
    const part = variant === 'default' ? 'button' : `button ${variant}`;
    const button = this.box('button', part, `all ${variant} <button`);
    if (button !== this.#button) (this.#button = button).addEventListener('click', this);
    const plan = this.place(child);
    const failure = this.instance.failedChecks().find((check) => check.blocks);
    const reason = failure && messageOf(failure, strings);
    this.mark({
      disabled: readonly,
      title: reason,
      // Not `disabled`, which the keyboard could not reach.
      'aria-disabled': (this.instance.isPending || !!failure || this.instance.isDisabled) && 'true',
      'aria-busy': this.instance.isPending && 'true',
      'data-icon-only': traitsOf(plan.kindAt(0))?.picture === 'icon',
      'aria-label': accessibility?.label,
      'aria-description': accessibility?.description,
    });
    const isTold = failure?.message && !readonly && this.#mayTell();
    this.#showReason(isTold ? reason : undefined);
  }

  #mayTell(): boolean {
    const {instance} = this;
    if (instance.isTouched) return true;
    const paths = blamedPaths(instance);
    return paths.length > 0 && paths.every((path) => instance.surface.touched.hasPath(path));
  }

  #showReason(reason: string | undefined): void {
    if (!reason) return this.#messages?.replaceChildren();
    this.#messages ??= this.renderRoot.appendChild(document.createElement('div'));
    this.adoptAllStyles(this.context.theme);
    this.#messages.part = 'messages';
    this.#messages.className = this.classes('messages');
    this.#messages.replaceChildren(
      Object.assign(document.createElement('div'), {textContent: reason}),
    );
  }
}
