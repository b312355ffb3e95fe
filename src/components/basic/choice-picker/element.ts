import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {searchForm} from '../../../common/search-form.js';
import {glyph} from '../../../elements/icons/glyphs.js';
import {FieldElement} from '../../../elements/field-element.js';
import {MANY_OPTIONS, OptionWindow} from './option-window.js';
import type {Props} from './definition.js';

type Option = Props['options'][number];

const OPTIONS_AHEAD = 5;

/**
 * @tag a2ui-choice-picker
 * @csspart field - The `<fieldset>`.
 * @csspart label - Its legend.
 * @csspart filter - The search input of a filterable picker.
 * @csspart options - The box around the options.
 * @csspart option - An option: a line or a chip.
 * @csspart chip - An option that is a chip.
 * @csspart selected - A chosen option.
 * @csspart checkbox - An option's native check box or radio button.
 * @csspart messages - The messages of failed checks.
 */
export default class ChoicePickerElement extends FieldElement<Props> {
  #window: OptionWindow | undefined;
  #hasMore = false;

  get #isSingle() {
    return this.props.variant === 'mutuallyExclusive';
  }

  protected field() {
    const {label, options, displayStyle} = this.props;
    const isLong = options.length > MANY_OPTIONS;
    const filterable = this.props.filterable || isLong;
    const {strings} = this.context;
    const filter = filterable ? (this.instance.local<string>('filter').get() ?? '') : '';
    const wanted = searchForm(filter.trim());
    const isMatch = (option: Option) => !wanted || searchForm(option.label).includes(wanted);
    const matches = options.filter(isMatch);
    const chosen = new Set(this.value);
    const made = isLong
      ? (this.#window ??= new OptionWindow(() => this.requestUpdate())).select(
          matches,
          wanted,
          chosen,
        )
      : options;
    this.#hasMore = made.length < matches.length;
    const isGroup = this.#isSingle && !filterable;
    // Only a radio group can be required, and it may not hold the filter.
    const isInnerGroup = this.#isSingle && filterable && this.isRequired;
    return html`<fieldset
      part="field"
      class=${this.classes(`all ${displayStyle}`)}
      role=${isGroup ? 'radiogroup' : nothing}
      aria-required=${isGroup ? this.ariaRequiredText : nothing}
      aria-label=${this.nameOr(strings.choice)}
      aria-description=${this.ariaDescriptionText}
      aria-describedby=${this.describedBy}
    >
      <legend part="label" class=${this.classes('label')} ?hidden=${!label}>${label}</legend>
      ${filterable ? this.#filter(filter) : nothing}
      <div
        part="options"
        role=${isInnerGroup ? 'radiogroup' : nothing}
        aria-label=${isInnerGroup ? label || strings.choice : nothing}
        aria-required=${isInnerGroup ? 'true' : nothing}
      >
        ${made.map((option) => this.#option(option, chosen, isMatch(option)))}
        <div class="a2ui-quiet" role="status">
          ${wanted && !matches.length ? strings.noMatches : nothing}
        </div>
      </div>
      ${this.messages()}
    </fieldset>`;
  }

  protected override updated(): void {
    const made = this.#hasMore ? this.renderRoot.querySelectorAll('[part~=option]') : [];
    this.#window?.watch(made[made.length - OPTIONS_AHEAD]);
  }

  #filter(text: string) {
    const {strings, readonly} = this.context;
    const onInput = (event: Event) =>
      this.instance.local('filter').set((event.target as HTMLInputElement).value);
    return html`<input
      part="filter"
      class=${this.classes('filter <input')}
      type="search"
      placeholder=${strings.filter}
      aria-label=${strings.filter}
      ?readonly=${readonly}
      .value=${live(text)}
      @input=${onInput}
      @keydown=${this.#onFilterKey}
    />`;
  }

  #option({label, value}: Option, chosen: Set<string>, isShown?: boolean) {
    const {maxAllowedSelections = Infinity, displayStyle} = this.props;
    const isChosen = chosen.has(value);
    const isFull = !this.#isSingle && !isChosen && chosen.size >= maxAllowedSelections;
    return html`<label
      part="option${displayStyle === 'chips' ? ' chip' : ''}${isChosen ? ' selected' : ''}"
      class=${this.classes('option')}
      ?hidden=${!isShown}
      ?data-full=${isFull}
    >
      <input
        part="checkbox"
        class=${this.classes('element')}
        type=${this.#isSingle ? 'radio' : 'checkbox'}
        name="choice"
        value=${value}
        aria-describedby=${this.describedBy}
        aria-invalid=${this.ariaInvalidText}
        aria-required=${this.#isSingle || chosen.size ? nothing : this.ariaRequiredText}
        ?disabled=${this.isReadOnly || isFull}
        .checked=${live(isChosen)}
        @change=${() => this.#toggle(value)}
      />${isChosen && displayStyle === 'chips' ? glyph('check', this) : nothing}<span>${label}</span>
    </label>`;
  }

  #toggle(value: string): void {
    const others = this.value.filter((each) => each !== value);
    if (this.#isSingle) this.edit([value]);
    else this.edit(others.length < this.value.length ? others : [...others, value]);
  }

  #onFilterKey(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' || event.isComposing) return;
    event.preventDefault();
    this.renderRoot.querySelector<HTMLElement>('label:not([hidden]) > :enabled')?.focus();
  }
}
