import {html} from 'lit';
import {live} from 'lit/directives/live.js';
import {intl} from '../../../catalog/basic/intl.js';
import {parseNumber} from '../../../common/coerce.js';
import {FieldElement} from '../../../elements/field-element.js';
import type {Props} from './definition.js';
import {defaultStep, nativeStep, thumbAt} from './steps.js';

/**
 * @tag a2ui-slider
 * @csspart field - The box around label, control and messages.
 * @csspart label - The line with the label and the value.
 * @csspart value - The value.
 * @csspart slider - The native range input.
 * @csspart messages - The messages of failed checks.
 */
export default class SliderElement extends FieldElement<Props> {
  /** The finest so far, so that passing a whole number does not coarsen the slider. */
  #step = 1;

  protected field() {
    const {label, min, max} = this.props;
    const steps = Math.floor(this.props.steps ?? 0);
    const value = thumbAt(this.value, min, max, steps);
    const {strings} = this.context;
    const path = this.instance.pathOf('value');
    this.noteShown(!!path && parseNumber(this.instance.surface.data.read(path)) !== value, value);
    this.#step = Math.min(this.#step, defaultStep(min, max, value));
    const locale = this.instance.surface.locale.get();
    const shown = intl(Intl.NumberFormat, locale, {
      useGrouping: Math.abs(value) >= 1e4,
      maximumFractionDigits: steps >= 1 ? 3 : 6,
    }).format(value);
    return this.frame(
      html`<input
        part="slider"
        id="control"
        class=${this.classes('element')}
        type="range"
        min=${min}
        max=${max}
        step=${steps >= 1 ? nativeStep(min, max, steps) : this.#step}
        aria-label=${this.nameOr(strings.slider)}
        aria-description=${this.ariaDescriptionText}
        aria-describedby=${this.describedBy}
        aria-invalid=${this.ariaInvalidText}
        ?disabled=${this.isReadOnly}
        .value=${live(String(value))}
        @input=${(event: Event) => this.edit(thumbAt((event.target as HTMLInputElement).valueAsNumber, min, max, steps))}
      />`,
      html`<span>${label}</span
        ><span part="value" class="a2ui-value" aria-hidden="true">${shown}</span>`,
    );
  }
}
