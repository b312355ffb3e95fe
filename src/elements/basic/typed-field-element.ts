import {html, nothing} from 'lit';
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

  protected input(
    type: string,
    fallbackName: string,
    {placeholder, min, max}: Record<string, string | undefined>,
  ) {
    return html`<input
      part="input"
      id="control"
      class=${this.classes('element <input')}
      type=${type}
      step=${type === 'number' ? 'any' : nothing}
      min=${min || nothing}
      max=${max || nothing}
      placeholder=${placeholder || nothing}
      aria-label=${this.nameOr(fallbackName)}
      aria-description=${this.ariaDescriptionText}
      aria-describedby=${this.describedBy}
      aria-invalid=${this.ariaInvalidText}
      ?readonly=${this.context.readonly}
    />`;
  }

  protected override firstUpdated(): void {
    super.firstUpdated();
    const onInput = (event: Event) => this.edit(this.stored((event.target as TextControl).value));
    this.renderRoot.addEventListener('input', onInput);
    this.renderRoot.addEventListener('compositionstart', () => (this.#isComposing = true));
    this.renderRoot.addEventListener('compositionend', (event) => {
      this.#isComposing = false;
      onInput(event);
    });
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
