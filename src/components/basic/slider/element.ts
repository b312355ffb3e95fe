import {html} from 'lit';
import {live} from 'lit/directives/live.js';
import {intl} from '../../../catalog/basic/intl.js';
import {parseNumber} from '../../../common/coerce.js';
import {FieldElement} from '../../../elements/field-element.js';
import type {Props} from './definition.js';

/** Whole numbers, unless the range is too small for them or the value is not one. */
function defaultStep(min: number, max: number, value: number): number {
  const range = max - min;
  if (range > 1 && [min, max, value].every(Number.isInteger)) return 1;
  const coarsest = range > 0 ? Math.min(0.1, 10 ** Math.floor(Math.log10(range) - 2)) : 1;
  const decimals = String(rounded(value - min)).split('.')[1]?.length ?? 0;
  return Math.min(coarsest, 10 ** -Math.min(decimals, 6));
}

/** Without the noise of binary fractions. */
const rounded = (number: number) => Number(number.toPrecision(12));

/** Where the browser puts the thumb. */
function thumbAt(value: number, min: number, max: number, steps: number): number {
  const within = Math.max(min, Math.min(max, value));
  if (steps < 1 || max <= min) return within;
  const step = (max - min) / steps;
  return rounded(min + Math.min(Math.round((within - min) / step), Math.floor(steps)) * step);
}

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
    const {label, min, max, steps = 0} = this.props;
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
        step=${steps >= 1 ? (max - min) / steps : this.#step}
        aria-label=${this.nameOr(strings.slider)}
        aria-description=${this.ariaDescriptionText}
        aria-describedby=${this.describedBy}
        aria-invalid=${this.ariaInvalidText}
        ?disabled=${this.isReadOnly}
        .value=${live(String(value))}
        @input=${(event: Event) => this.edit((event.target as HTMLInputElement).valueAsNumber)}
      />`,
      html`<span>${label}</span
        ><span part="value" class="a2ui-value" aria-hidden="true">${shown}</span>`,
    );
  }
}
