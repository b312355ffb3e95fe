import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {intl} from '../../../catalog/basic/intl.js';
import {extensionOf} from '../../../catalog/default.js';
import {parseNumber} from '../../../common/coerce.js';
import {notLoaded, valueWarning} from '../../../common/errors.js';
import {FieldElement} from '../../../elements/field-element.js';
import {Evaluation} from '../../../model/evaluate.js';
import type {Props} from './definition.js';
import {defaultStep, nativeStep, stopsOf, thumbAt} from './steps.js';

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

  /** The value in its `format`: empty while the formats load, and undefined if it has none. */
  #formatted(value: number, locale: string | undefined): string | undefined {
    const {instance, props} = this;
    if (!props.format) return undefined;
    const {catalog, type} = instance.definition!;
    const extension = !type!.formatNamed && extensionOf([catalog]);
    const loaded = extension ? this.work.need(extension) : null;
    if (loaded === undefined) return '';
    const {formatNamed} = loaded?.extendedCatalog.components.get(type!.name) ?? type!;
    if (!formatNamed) instance.reportOnce(notLoaded('the extended catalog'), 'LOAD_FAILED');
    const warn = (message: string) => new Evaluation(instance).refuse(valueWarning(message));
    return formatNamed?.(props.format, {locale, warn})?.text(value);
  }

  protected field() {
    const {label, min} = this.props;
    const {steps, last: max} = stopsOf(this.props);
    const value = thumbAt(this.value, min, max, steps);
    const {strings} = this.context;
    const path = this.instance.pathOf('value');
    this.noteShown(!!path && parseNumber(this.instance.surface.data.read(path)) !== value, value);
    this.#step = Math.min(this.#step, defaultStep(min, max, value));
    const locale = this.instance.surface.locale.get();
    const formatted = this.#formatted(value, locale);
    const shown =
      formatted ??
      intl(Intl.NumberFormat, locale, {
        useGrouping: Math.abs(value) >= 1e4,
        maximumFractionDigits: steps >= 1 && !this.props.step ? 3 : 6,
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
        aria-valuetext=${formatted || nothing}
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
