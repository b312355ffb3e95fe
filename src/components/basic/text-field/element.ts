import {html, nothing} from 'lit';
import type {FailedCheck} from '../../../model/instance.js';
import {demands} from '../../../model/checks.js';
import {isStrayLetter, numberInputMode, shownNumber, stepped, storedNumber} from './number-text.js';
import {TypedFieldElement} from '../../../elements/typed-field-element.js';
import type {Props} from './definition.js';
import {textFor, type Typed} from './faults.js';

const INPUT_TYPES = {shortText: 'text', obscured: 'password', date: 'date'};

/**
 * @tag a2ui-text-field
 * @csspart field - The box around label, control and messages.
 * @csspart label - The label.
 * @csspart input - The native input or text area.
 * @csspart messages - The messages of failed checks.
 */
export default class TextFieldElement extends TypedFieldElement<Props> {
  /** The user has edited it, and has neither left it nor pressed Enter since. */
  #isTyping = false;

  get #isNumber() {
    return this.props.variant === 'number';
  }

  protected stored(text: string) {
    if (!this.#isNumber) return text;
    this.#isTyping = true;
    const stored = storedNumber(text, this.instance.surface.locale.peek());
    this.instance.local<Typed>('typed').set({text, stored});
    return stored;
  }

  /** Half a number, such as a lone minus, is no fault while the user is still typing it. */
  protected override failedChecks(): FailedCheck[] {
    const failures = super.failedChecks();
    const isUnreadable = failures[0]?.rule === 'number';
    this.noteShown(isUnreadable);
    if (!isUnreadable) return failures;
    return this.#isTyping ? [] : failures.slice(0, 1);
  }

  protected override firstUpdated(): void {
    super.firstUpdated();
    this.addEventListener('beforeinput', (event) => {
      if (this.#isNumber && isStrayLetter(event)) event.preventDefault();
    });
    this.addEventListener('focusout', () => this.#onLeave());
    this.addEventListener('keydown', (event) => {
      if (event.key === 'Enter') this.#stopTyping();
      const next = this.#isNumber && !event.isComposing && stepped(this.value ?? '', event.key);
      if (!next) return;
      event.preventDefault();
      this.edit(next);
    });
  }

  #stopTyping(): void {
    this.#isTyping = false;
    this.requestUpdate();
  }

  /** A message that appears mid-click would move the target from under the pointer. */
  #onLeave(): void {
    if (!this.#isTyping) return;
    if (!document.documentElement.matches(':active')) return this.#stopTyping();
    document.addEventListener('pointerup', () => setTimeout(() => this.#stopTyping()), {
      once: true,
      capture: true,
    });
  }

  protected field() {
    const {variant, placeholder} = this.props;
    const {strings} = this.context;
    const value = this.value ?? '';
    const name = placeholder || strings.text;
    if (variant === 'number') {
      this.shown =
        textFor(value, this.instance.local<Typed>('typed').get()) ??
        shownNumber(value, this.instance.surface.locale.get());
      const options = {
        placeholder,
        role: 'spinbutton',
        inputMode: numberInputMode(),
        valueNow: storedNumber(value, undefined),
      };
      return this.frame(this.input('text', name, options));
    }
    this.shown = variant === 'date' ? (this.dateIn(value)?.day ?? '') : value;
    if (variant === 'longText') {
      return this.frame(
        html`<textarea
          part="input"
          id="control"
          class=${this.classes('element <textarea')}
          rows="3"
          placeholder=${placeholder || nothing}
          aria-label=${this.nameOr(name)}
          aria-description=${this.ariaDescriptionText}
          aria-describedby=${this.describedBy}
          aria-invalid=${this.ariaInvalidText}
          aria-required=${this.ariaRequiredText}
          ?readonly=${this.isReadOnly}
        ></textarea>`,
      );
    }
    // Not `type="email"`, which would trim the text and hide the caret's place.
    const hint = variant === 'shortText' && demands(this.instance, 'email') ? 'email' : undefined;
    const options = {placeholder, inputMode: hint, autocomplete: hint};
    return this.frame(this.input(INPUT_TYPES[variant], name, options));
  }
}
