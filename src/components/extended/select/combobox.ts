// The dropdown that can be searched, after ARIA's combobox with a list of suggestions.
import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {createRef, ref} from 'lit/directives/ref.js';
import {dropFrom} from '../shared/dropdown.js';
import {invalidity} from '../shared/pieces.js';
import {
  absenceOf,
  chosenIn,
  matchesIn,
  nameOf,
  wordsOf,
  type Context,
  type Option,
} from './options.js';

const MAX_SHOWN = 300;
const MOVES: Record<string, number> = {ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10};

const newSearch = () => ({
  isOpen: false,
  /** Undefined while the field shows the chosen option. */
  text: undefined as string | undefined,
  /** The value of the option that the user has moved to. */
  active: undefined as string | undefined,
  /** The active option is to be scrolled into view. */
  reveals: false,
  input: createRef<HTMLInputElement>(),
});

function statusOf(context: Context, count: number): string {
  const {freshness, strings, props} = context;
  if (freshness === 'failed') return strings.dataFailed;
  if (freshness === 'old') return strings.dataOld;
  if (freshness) return `${strings.loading}…`;
  const awaitsText = context.metadata?.['matching'] === 'elsewhere' && !props.search;
  if (count > MAX_SHOWN || (!count && awaitsText)) return strings.typeForMore;
  return count ? '' : strings.noMatches;
}

export function combobox(options: Option[], context: Context) {
  const {props, freshness, classes, refresh} = context;
  const search = context.keep('search', newSearch);
  const matching = context.metadata?.['matching'];
  const isReadOnly = context.isReadOnly('value');
  // A row that has scrolled out of view comes back with a new element.
  if (isReadOnly || !search.input.value?.isConnected)
    Object.assign(search, {isOpen: false, text: undefined});
  const {isOpen, text} = search;
  const chosen = chosenIn(options, context);
  const matches = matching === 'elsewhere' ? options : matchesIn(options, text ?? '');
  const shown = isOpen ? matches.slice(0, MAX_SHOWN) : [];
  const moved = shown.findIndex(({value}) => value === search.active);
  // Enter takes the best match, but not from the answer to an earlier text.
  const active = moved < 0 && text && shown.length && !freshness ? 0 : moved;
  const status = isOpen ? statusOf(context, matches.length) : '';

  function open(): void {
    if (search.isOpen || isReadOnly) return;
    Object.assign(search, {isOpen: true, active: props.value, reveals: true});
    refresh();
  }
  function close(): void {
    if (matching && search.text) context.set('search', '');
    Object.assign(search, {isOpen: false, text: undefined});
    refresh();
  }
  function choose({label, value}: Option): void {
    context.state.set('chosen', {label, value});
    context.set('value', value);
    close();
  }
  /** An emptied field means no choice. Any other text gives way to the chosen option. */
  function leave(): void {
    if (search.text === '' && props.value) context.set('value', '');
    close();
  }
  function onInput(event: Event): void {
    const {value} = event.target as HTMLInputElement;
    Object.assign(search, {isOpen: true, text: value, active: undefined, reveals: true});
    if (matching) context.set('search', value);
    refresh();
  }
  function onClick(): void {
    if (search.text !== undefined) return;
    if (search.isOpen) return close();
    search.input.value?.select();
    open();
  }
  function onKey(event: KeyboardEvent): void {
    const {key} = event;
    const move = MOVES[key];
    if (event.isComposing) return;
    if (!search.isOpen) {
      if (!key.startsWith('Arrow') || !move) return;
      open();
    } else if (move) {
      search.active = shown[Math.max(0, Math.min(shown.length - 1, active + move))]?.value;
      search.reveals = true;
      refresh();
    } else if (key === 'Enter') {
      if (shown[active]) choose(shown[active]);
      else if (!search.text) leave();
    } else if (key === 'Escape') close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  context.afterRender(() => {
    const input = search.input.value;
    const popup = input?.nextElementSibling as HTMLElement | undefined;
    if (!input || !popup) return;
    if (popup.matches(':popover-open') !== search.isOpen) {
      popup.togglePopover(search.isOpen);
      dropFrom(input, popup);
    }
    // So that the next key starts a new search.
    if (search.text === undefined && input.matches(':focus')) input.select();
    if (search.reveals) popup.querySelector('[data-active]')?.scrollIntoView({block: 'nearest'});
    search.reveals = false;
  });

  return html`<input ${ref(search.input)} part="input" id="control" class="a2ui-input a2ui-select ${classes('all <input')}" type="text" role="combobox" autocomplete="off" spellcheck="false"
      placeholder=${(!isOpen && absenceOf(context)) || props.placeholder || nothing}
      aria-label=${nameOf(context)}
      aria-autocomplete="list"
      aria-expanded=${isOpen}
      aria-controls="options"
      aria-activedescendant=${active < 0 ? nothing : `option-${active}`}
      aria-describedby="messages"
      aria-required=${context.required || nothing}
      aria-invalid=${invalidity(context)}
      ?readonly=${isReadOnly}
      .value=${live(text ?? chosen?.label ?? props.value ?? '')}
      @input=${onInput}
      @click=${onClick}
      @keydown=${onKey}
      @blur=${leave}
    />
    <div part="popup" class="a2ui-dropdown ${classes('popup')}" popover="manual" @mousedown=${(event: Event) => event.preventDefault()}>
      <div id="options" role="listbox" tabindex="-1" aria-label=${context.label || props.label || context.strings.choice} ?hidden=${!shown.length}>${shown.map(
        (option, index) =>
          html`<div part="option" id="option-${index}" role="option" data-value=${option.value} class=${classes('option')} aria-selected=${option.value === props.value} ?data-active=${index === active} @click=${() => choose(option)}>${wordsOf(option, context)}</div>`,
      )}</div>
      <div part="status" role="status" class="a2ui-status">${status}</div>
    </div>`;
}
