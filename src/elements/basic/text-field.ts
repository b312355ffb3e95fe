import {html, nothing} from 'lit';
import type {PropsOf} from '../../catalog/basic/components.js';
import type {FailedCheck} from '../../model/instance.js';
import {TypedFieldElement} from './typed-field-element.js';

const INPUT_TYPES = {shortText: 'text', number: 'number', obscured: 'password', date: 'date'};

/**
 * @tag a2ui-text-field
 * @csspart field - The box around label, control and messages.
 * @csspart label - The label.
 * @csspart input - The native input or text area.
 * @csspart messages - The messages of failed checks.
 */
export class TextFieldElement extends TypedFieldElement<PropsOf<'TextField'>> {
  protected stored(text: string) {
    return text;
  }

  protected override failedChecks(): FailedCheck[] {
    return [
      ...super.failedChecks(),
      ...this.instance.failedPattern(this.props.validationRegexp, this.value),
    ];
  }

  protected field() {
    const {variant, placeholder} = this.props;
    const {readonly, strings} = this.context;
    const value = this.value ?? '';
    this.shown = variant === 'date' ? value.slice(0, 10) : value;
    if (variant === 'longText') {
      return this.frame(
        html`<textarea
          part="input"
          id="control"
          class=${this.classes('element <textarea')}
          rows="3"
          placeholder=${placeholder || nothing}
          aria-label=${this.nameOr(placeholder || strings.text)}
          aria-description=${this.ariaDescriptionText}
          aria-describedby=${this.describedBy}
          aria-invalid=${this.ariaInvalidText}
          ?readonly=${readonly}
        ></textarea>`,
      );
    }
    return this.frame(this.input(INPUT_TYPES[variant], placeholder || strings.text, {placeholder}));
  }
}
