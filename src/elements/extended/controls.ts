import styles from '../../theme/extended/controls.css?inline';
import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {glyph} from '../icons/glyphs.js';
import {messagesOf} from './pieces.js';
import {stateless, compact} from './widget.js';

/**
 * @tag a2ui-chip
 * @csspart chip - The tag or button.
 */
export const Chip = compact<'Chip'>(styles, (context) => {
  const {props, set, classes} = context;
  const {label, icon, selected, action} = props;
  const symbol = selected ? 'check' : icon;
  const content = html`${symbol ? glyph(symbol, context) : nothing}${label}`;
  if (!action && selected === undefined)
    return html`<span part="chip" class="a2ui-chip ${classes('all')}">${content}</span>`;
  function onClick() {
    if (selected !== undefined) set('selected', !selected);
    action?.();
  }
  return html`<button part="chip" class="a2ui-chip ${classes('all')}" aria-pressed=${selected ?? nothing} ?disabled=${context.isReadOnly('selected')} @click=${onClick}>${content}</button>`;
});

/**
 * @tag a2ui-icon-button
 * @csspart button - The native button.
 */
export const IconButton = compact<'IconButton'>(styles, (context) => {
  const {icon, label, variant, action} = context.props;
  const name = context.label || label || context.strings.icon(icon);
  return html`<button part="button" class="a2ui-button a2ui-${variant} ${context.classes(`all ${variant} <button`)}" data-icon-only
    title=${name} aria-label=${name} aria-busy=${context.pending ? 'true' : nothing}
    ?disabled=${context.readonly} aria-disabled=${context.errors.length > 0 || nothing} @click=${action}>${glyph(icon, context)}</button>`;
});

const invalidity = ({touched, errors}: {touched: boolean; errors: string[]}) =>
  touched && errors.length ? 'true' : nothing;

/**
 * @tag a2ui-switch
 * @csspart switch - The native check box, drawn as a switch.
 * @csspart messages - The messages of failed checks.
 */
export const Switch = compact<'Switch'>(styles, (context) => {
  const {label, value} = context.props;
  return html`<label class="a2ui-option ${context.classes('all')}">
    <input part="switch" class="a2ui-switch" type="checkbox" role="switch"
      aria-label=${context.label || (label ? nothing : context.strings.checkBox)} aria-describedby="messages" aria-required=${context.required || nothing} aria-invalid=${invalidity(context)}
      ?disabled=${context.isReadOnly('value')} .checked=${live(value)}
      @input=${({target}: Event) => context.set('value', (target as HTMLInputElement).checked)} />
    <span part="label">${label}</span>
  </label>${messagesOf(context)}`;
});

/**
 * @tag a2ui-select
 * @csspart input - The native select.
 * @csspart option - A line of the `radio` variant.
 * @csspart label - The label.
 * @csspart messages - The messages of failed checks.
 */
export const Select = stateless<'Select'>(styles, (context) => {
  const {label, value, placeholder, variant} = context.props;
  const options = context.props.options.map((each) =>
    typeof each === 'string' ? {label: each, value: each} : each,
  );
  const name = context.label || (label ? nothing : placeholder || context.strings.choice);
  const onInput = ({target}: Event) => context.set('value', (target as HTMLInputElement).value);
  if (variant === 'radio') {
    return html`<fieldset class="a2ui-field ${context.classes('all radio')}" role="radiogroup" aria-label=${name} aria-describedby="messages" aria-required=${context.required || nothing} ?disabled=${context.isReadOnly('value')} @input=${onInput}>
      <legend part="label" class="a2ui-label" ?hidden=${!label}>${label}</legend>
      ${options.map(
        (option) => html`<label part="option" class="a2ui-option">
        <input class="a2ui-tick" type="radio" name="choice" value=${option.value} .checked=${live(option.value === value)} />
        <span>${option.label || option.value}</span>
      </label>`,
      )}
    </fieldset>${messagesOf(context)}`;
  }
  const isChosen = options.some((option) => option.value === value);
  return html`<label part="label" class="a2ui-label" for="control" ?hidden=${!label}>${label}</label>
    <select part="input" id="control" class="a2ui-input ${context.classes('all <select')}" aria-label=${name} aria-describedby="messages" aria-required=${context.required || nothing} aria-invalid=${invalidity(context)} ?disabled=${context.isReadOnly('value')} @input=${onInput}>
      <option value="" disabled hidden .selected=${live(!isChosen)}>${placeholder}</option>
      ${options.map((option) => html`<option value=${option.value} .selected=${live(option.value === value)}>${option.label || option.value}</option>`)}
    </select>${messagesOf(context)}`;
});
