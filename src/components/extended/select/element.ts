import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {emptyNote, hasNoAnswer, invalidity, messagesOf} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import dropdown from '../shared/dropdown.css?inline';
import {combobox} from './combobox.js';
import type {props as schema} from './definition.js';
import {
  absenceOf,
  chosenIn,
  nameOf,
  optionsOf,
  wordsOf,
  type Context,
  type Option,
} from './options.js';
import styles from './styles.css?inline';

/** The months of a year still go into the browser's own dropdown. */
const MAX_UNSEARCHED = 12;

const storeIn =
  ({set}: Context) =>
  ({target}: Event) =>
    set('value', (target as HTMLInputElement).value);

function radios(options: Option[], context: Context) {
  const {props, classes} = context;
  const {label, value, variant} = props;
  const lines = options.map(
    (option) => html`<label part="option" class="a2ui-option ${classes('option')}">
      <input class="a2ui-tick" type="radio" name="choice" value=${option.value} .checked=${live(option.value === value)} />
      ${wordsOf(option, context)}
    </label>`,
  );
  return html`<fieldset class="a2ui-field ${classes(`all ${variant}`)}" role="radiogroup" aria-label=${nameOf(context)} aria-describedby="messages" aria-required=${context.required || nothing} aria-invalid=${invalidity(context)} ?disabled=${context.isReadOnly('value')} @input=${storeIn(context)}>
    <legend part="label" class="a2ui-label ${classes('label')}" ?hidden=${!label}>${label}</legend>
    ${!options.length && hasNoAnswer(context) ? emptyNote(context, '4em') : variant === 'cards' ? html`<div class="a2ui-cards">${lines}</div>` : lines}
  </fieldset>`;
}

function nativeSelect(options: Option[], context: Context) {
  const chosen = chosenIn(options, context);
  const listed = chosen && !options.includes(chosen) ? [chosen, ...options] : options;
  return html`<select part="input" id="control" class="a2ui-input a2ui-select ${context.classes('all <select')}" aria-label=${nameOf(context)} aria-describedby="messages" aria-required=${context.required || nothing} aria-invalid=${invalidity(context)} ?data-empty=${!chosen} ?disabled=${context.isReadOnly('value')} @input=${storeIn(context)}>
    <option value="" disabled hidden .selected=${live(!chosen)}>${absenceOf(context) || context.props.placeholder}</option>
    ${listed.map((option) => html`<option value=${option.value} .selected=${live(option === chosen)}>${option.label}</option>`)}
  </select>`;
}

/**
 * @tag a2ui-select
 * @csspart input - The native select, or the text field of a dropdown that can be searched.
 * @csspart popup - The list under that text field.
 * @csspart status - The list's note that it is loading, has failed or has no matches.
 * @csspart option - A line of that list or of the `radio` variant, or a card.
 * @csspart description - An option's description.
 * @csspart label - The label.
 * @csspart messages - The messages of failed checks.
 */
export default implement<typeof schema>({
  styles: dropdown + styles,
  fills: true,
  render: (context) => {
    const {label, variant} = context.props;
    const options = optionsOf(context);
    if (variant !== 'dropdown') return html`${radios(options, context)}${messagesOf(context)}`;
    // For good, since a change of control would take the focus.
    const form = context.keep('form', () => ({isSearched: false}));
    form.isSearched ||=
      !!context.metadata?.['matching'] ||
      options.length > MAX_UNSEARCHED ||
      options.some(({description}) => description);
    return html`<label part="label" class="a2ui-label ${context.classes('label')}" for="control" ?hidden=${!label}>${label}</label>
    ${(form.isSearched ? combobox : nativeSelect)(options, context)}${messagesOf(context)}`;
  },
});
