import {html, nothing} from 'lit';
import type {FailedCheck} from '../model/instance.js';
import {ControlElement} from './control-element.js';
import {messageOf} from './check-messages.js';

/** Value, label, checks and their messages, as all five inputs have them. */
export abstract class FieldElement<
  Props extends {value?: unknown; label?: string},
> extends ControlElement<Props> {
  /** The failed checks that the user is told of: none until it is edited, or the form is tried. */
  protected failures: FailedCheck[] = [];

  override focus(options?: FocusOptions): void {
    this.renderRoot.querySelector<HTMLElement>('input, textarea')?.focus(options);
  }

  protected get value(): Props['value'] {
    return this.instance.withDrafts(this.props).value;
  }

  protected get isReadOnly(): boolean {
    return this.context.readonly || this.instance.isReadOnly('value');
  }

  /** Tells the surface's actions whether it shows something else than its data holds. */
  protected noteShown(differs: boolean, value?: Props['value']): void {
    const {instance} = this;
    const isOnScreen = () => this.instance === instance && this.checkVisibility();
    instance.surface.shownValues.note(
      instance,
      differs ? {instance, value, isOnScreen} : undefined,
    );
  }

  protected get ariaInvalidText() {
    return this.failures.some((check) => check.blocks) ? 'true' : nothing;
  }

  protected get ariaRequiredText() {
    return this.isRequired ? 'true' : nothing;
  }

  /** The control and its label. */
  protected abstract field(): unknown;

  protected failedChecks(): FailedCheck[] {
    const {instance} = this;
    return [...instance.ownFaults(this.props), ...instance.failedChecks()];
  }

  protected view() {
    const {isTouched} = this.instance;
    // Evaluated from the start, so that a broken check is reported before the user meets it.
    const failures = this.failedChecks();
    this.failures = isTouched ? failures : [];
    return this.field();
  }

  protected edit(value: Props['value']): void {
    if (!this.isReadOnly) this.instance.edit('value', value);
    this.requestUpdate();
  }

  /** `aria-label` for the control: the agent's, or `fallback` if no label shows. */
  protected nameOr(fallback: string) {
    return this.props.accessibility?.label || (this.props.label ? nothing : fallback);
  }

  /** The usual arrangement: label, control, messages. */
  protected frame(control: unknown, label: unknown = this.props.label) {
    return html`<div part="field" class=${this.classes('all')}>
      <label part="label" class=${this.classes('label')} for="control" ?hidden=${!label}
        >${label}</label
      >${control}${this.messages()}
    </div>`;
  }

  protected messages() {
    const {strings} = this.context;
    const lines = this.failures.map(
      (check) => html`<div ?data-hint=${!check.blocks}>${messageOf(check, strings)}</div>`,
    );
    return html`<div
      part="messages"
      id="messages"
      class=${this.classes('messages')}
      aria-live="polite"
    >${lines}</div>`;
  }

  /** Ties the control to its messages while it has any; otherwise its description applies. */
  protected get describedBy() {
    return this.failures.length ? 'messages' : nothing;
  }
}
