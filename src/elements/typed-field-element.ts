import {html, nothing} from 'lit';
import {
  isDateControl,
  showsUnreadableDate,
  UNREADABLE_DATE,
  type UnreadableDate,
} from '../common/typed-date.js';
import {dateWarning, readDate, type WrittenDate} from '../common/written-date.js';
import {Evaluation} from '../model/evaluate.js';
import type {FailedCheck} from '../model/instance.js';
import {submitOnEnter} from './form.js';
import {FieldElement} from './field-element.js';
import {afterClick} from './rendering/after-click.js';

type TextControl = HTMLInputElement | HTMLTextAreaElement;

/** The faults which say that the control's text gives no value. */
const UNREADABLE_RULES = /^(number|invalid(Date|Time|DateTime))$/;

/** A field whose control holds text that the user may be in the middle of. */
export abstract class TypedFieldElement<
  Props extends {value?: string; label?: string},
> extends FieldElement<Props> {
  #isComposing = false;
  /** The user has edited it, and has neither left it nor pressed Enter since. */
  #isTyping = false;
  /** The value as the control should show it. */
  protected shown = '';

  /** What to store for the text in the control. */
  protected abstract stored(text: string): string;

  /** The fields of a date or time. One that cannot be read is reported. */
  protected dateIn(value: string | undefined): WrittenDate | undefined {
    const date = readDate(value);
    if (value && !date) new Evaluation(this.instance).refuse(dateWarning(value));
    return date;
  }

  get #control() {
    return this.renderRoot.querySelector<TextControl>('#control');
  }

  get #unreadableDate() {
    return this.instance.local<UnreadableDate>(UNREADABLE_DATE);
  }

  /** What a date control keeps on show while the field has no value. */
  protected get unreadableDateText(): string {
    return this.#unreadableDate.get()?.text ?? '';
  }

  /** Half a number or date is no fault while the user is still typing it. */
  protected override failedChecks(): FailedCheck[] {
    const failures = super.failedChecks();
    const isUnreadable = UNREADABLE_RULES.test(failures[0]?.rule ?? '');
    this.noteShown(isUnreadable);
    if (!isUnreadable) return failures;
    return this.#isTyping ? [] : failures.slice(0, 1);
  }

  protected input(
    type: string,
    fallbackName: string,
    {
      placeholder,
      min,
      max,
      role,
      inputMode,
      autocomplete,
      valueNow,
    }: Record<string, string | undefined>,
  ) {
    return html`<input
      part="input"
      id="control"
      class=${this.classes('element <input')}
      type=${type}
      role=${role ?? nothing}
      inputmode=${inputMode ?? nothing}
      autocomplete=${autocomplete ?? nothing}
      aria-valuenow=${valueNow || nothing}
      min=${min || nothing}
      max=${max || nothing}
      placeholder=${placeholder || nothing}
      aria-label=${this.nameOr(fallbackName)}
      aria-description=${this.ariaDescriptionText}
      aria-describedby=${this.describedBy}
      aria-invalid=${this.ariaInvalidText}
      aria-required=${this.ariaRequiredText}
      ?readonly=${this.isReadOnly}
    />`;
  }

  protected override firstUpdated(): void {
    super.firstUpdated();
    this.renderRoot.addEventListener('input', (event) => this.#onInput(event));
    // A date control fires no `input` while it goes from one unreadable state to another.
    this.renderRoot.addEventListener('keyup', () => {
      if (this.#noteUnreadableDate()) this.#isTyping = true;
    });
    this.addEventListener('focusout', () => this.#onLeave());
    this.renderRoot.addEventListener('keydown', (event) => this.#onKey(event as KeyboardEvent));
    this.renderRoot.addEventListener('compositionstart', () => (this.#isComposing = true));
    this.renderRoot.addEventListener('compositionend', (event) => {
      this.#isComposing = false;
      this.#onInput(event);
    });
  }

  #onInput(event: Event): void {
    const control = event.target as TextControl;
    this.#isTyping = true;
    this.#noteUnreadableDate();
    this.edit(showsUnreadableDate(control) ? '' : this.stored(control.value));
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === 'Enter') {
      this.#noteUnreadableDate();
      this.#stopTyping();
    }
    if (!this.#isComposing) submitOnEnter(this, event);
  }

  #onLeave(): void {
    if (this.#noteUnreadableDate()) this.#isTyping = true;
    if (this.#isTyping) afterClick(() => this.#stopTyping());
  }

  #stopTyping(): void {
    this.#isTyping = false;
    this.requestUpdate();
  }

  /** Brings the state in line with a date control. True if that changed it. */
  #noteUnreadableDate(): boolean {
    const control = this.#control;
    if (!control || !isDateControl(control)) return false;
    const text = showsUnreadableDate(control) ? control.value : undefined;
    if (text === this.#unreadableDate.peek()?.text) return false;
    this.#unreadableDate.set(text === undefined ? undefined : {text});
    // Enter sends the form before the next render.
    this.noteShown(text !== undefined);
    if (text !== undefined) this.instance.touch();
    return true;
  }

  protected override updated(): void {
    this.#show();
    // The agent may have replaced what was typed, and a new control lacks half a date.
    if (this.value || !this.matches(':focus-within')) this.#noteUnreadableDate();
  }

  /** Setting `value` would end a composition, move the caret and wipe a half-typed number or date. */
  #show(): void {
    const control = this.#control;
    if (!control || this.#isComposing || control.value === this.shown) return;
    const {selectionStart, selectionEnd} = control;
    const wasAtEnd = selectionStart === control.value.length;
    control.value = this.shown;
    if (selectionStart !== null && !wasAtEnd && control.matches(':focus')) {
      control.setSelectionRange(selectionStart, selectionEnd);
    }
  }
}
