import {html, nothing} from 'lit';
import {dateWarning, readDate, type WrittenDate} from '../common/written-date.js';
import {Evaluation} from '../model/evaluate.js';
import {submitOnEnter} from './form.js';
import {FieldElement} from './field-element.js';

type TextControl = HTMLInputElement | HTMLTextAreaElement;

/** A field whose control holds text that the user may be in the middle of. */
export abstract class TypedFieldElement<
  Props extends {value?: string; label?: string},
> extends FieldElement<Props> {
  #isComposing = false;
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
    const onInput = (event: Event) => this.edit(this.stored((event.target as TextControl).value));
    this.renderRoot.addEventListener('input', onInput);
    this.renderRoot.addEventListener('keydown', (event) => this.#onKey(event as KeyboardEvent));
    this.renderRoot.addEventListener('compositionstart', () => (this.#isComposing = true));
    this.renderRoot.addEventListener('compositionend', (event) => {
      this.#isComposing = false;
      onInput(event);
    });
  }

  #onKey(event: KeyboardEvent): void {
    if (!this.#isComposing) submitOnEnter(this, event);
  }

  /** Setting `value` would end a composition, move the caret and wipe a half-typed number or date. */
  protected override updated(): void {
    const control = this.renderRoot.querySelector<TextControl>('#control');
    if (!control || this.#isComposing || control.value === this.shown) return;
    const {selectionStart, selectionEnd} = control;
    const wasAtEnd = selectionStart === control.value.length;
    control.value = this.shown;
    if (selectionStart !== null && !wasAtEnd && control.matches(':focus')) {
      control.setSelectionRange(selectionStart, selectionEnd);
    }
  }
}
