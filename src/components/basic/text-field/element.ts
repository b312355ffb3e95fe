import {html, nothing} from 'lit';
import {demands} from '../../../model/checks.js';
import {isStrayLetter, numberInputMode, shownNumber, stepped, storedNumber} from './number-text.js';
import {TypedFieldElement} from '../../../elements/typed-field-element.js';
import type {Props} from './definition.js';
import {textFor, type Typed} from './faults.js';
import {inputModeFor} from './spellings.js';

const INPUT_TYPES = {shortText: 'text', obscured: 'password', date: 'date'};

/**
 * @tag a2ui-text-field
 * @csspart field - The box around label, control and messages.
 * @csspart label - The label.
 * @csspart input - The native input or text area.
 * @csspart messages - The messages of failed checks.
 */
export default class TextFieldElement extends TypedFieldElement<Props> {
  get #isNumber() {
    return this.props.variant === 'number';
  }

  protected stored(text: string) {
    if (!this.#isNumber) return text;
    const stored = storedNumber(text, this.instance.surface.locale.peek());
    this.instance.local<Typed>('typed').set({text, stored});
    return stored;
  }

  protected override firstUpdated(): void {
    super.firstUpdated();
    this.addEventListener('beforeinput', (event) => {
      if (this.#isNumber && isStrayLetter(event)) event.preventDefault();
    });
    this.addEventListener('keydown', (event) => {
      const next = this.#isNumber && !event.isComposing && stepped(this.value ?? '', event.key);
      if (!next) return;
      event.preventDefault();
      this.edit(next);
    });
  }

  get #inputMode(): string | undefined {
    const {instance} = this;
    if (this.props.variant !== 'shortText') return undefined;
    const named = inputModeFor(instance.definition?.metadata?.['inputMode']);
    return named ?? (demands(instance, 'email') ? 'email' : undefined);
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
    if (variant !== 'date') this.shown = value;
    else this.shown = value ? (this.dateIn(value)?.day ?? '') : this.unreadableDateText;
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
    const inputMode = this.#inputMode;
    const autocomplete = inputMode === 'search' ? undefined : inputMode;
    const options = {placeholder, inputMode, autocomplete};
    return this.frame(this.input(INPUT_TYPES[variant], name, options));
  }
}
