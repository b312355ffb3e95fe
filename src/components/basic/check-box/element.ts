import {html} from 'lit';
import {FieldElement} from '../../../elements/field-element.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-check-box
 * @csspart field - The box around control, label and messages.
 * @csspart checkbox - The native check box.
 * @csspart label - The label's text.
 * @csspart messages - The messages of failed checks.
 */
export default class CheckBoxElement extends FieldElement<Props> {
  protected override get fills() {
    return false;
  }

  #checked = false;

  protected override updated(): void {
    const control = this.renderRoot.querySelector('input');
    if (control) control.checked = this.#checked;
  }

  protected field() {
    this.#checked = this.value;
    const {label} = this.props;
    return html`<div part="field" class=${this.classes('all')}>
      <label class="a2ui-option">
        <input
          part="checkbox"
          class=${this.classes('element')}
          type="checkbox"
          aria-label=${this.nameOr(this.context.strings.checkBox)}
          aria-description=${this.ariaDescriptionText}
          aria-describedby=${this.describedBy}
          aria-invalid=${this.ariaInvalidText}
          aria-required=${this.ariaRequiredText}
          ?disabled=${this.isReadOnly}
          @change=${(event: Event) => this.edit((event.target as HTMLInputElement).checked)}
        /><span part="label" class=${this.classes('label')} ?hidden=${!label}
          >${label}</span
        > </label
      >${this.messages()}
    </div>`;
  }
}
