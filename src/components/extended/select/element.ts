import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {invalidity, messagesOf} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';

/**
 * @tag a2ui-select
 * @csspart input - The native select.
 * @csspart option - A line of the `radio` variant.
 * @csspart label - The label.
 * @csspart messages - The messages of failed checks.
 */
export default implement<typeof schema>({
  styles,
  fills: true,
  render: (context) => {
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
  },
});
