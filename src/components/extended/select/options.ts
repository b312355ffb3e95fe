import {html, nothing} from 'lit';
import {member} from '../../../common/json.js';
import type {ComponentContext} from '../../../elements/custom/component-context.js';
import type {props as schema} from './definition.js';

export type Context = ComponentContext<typeof schema>;

export interface Option {
  label: string;
  value: string;
  description?: string;
}

export const optionsOf = ({props}: Context): Option[] =>
  props.options.map((each) =>
    typeof each === 'string'
      ? {label: each, value: each}
      : {...each, label: each.label || each.value},
  );

/** The option of the value, even if it has left the list since. */
export function chosenIn(options: Option[], {props, keep, state}: Context): Option | undefined {
  const last = keep<{option?: Option}>('chosen', () => ({}));
  const known = [...options, last.option, state.get('chosen') as Option | undefined];
  last.option = known.find((each) => !!each && member(each, 'value') === props.value);
  return last.option;
}

const folded = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Those that have every word, whatever its case and accents. Labels that start with the text come first. */
export function matchesIn(options: Option[], text: string): Option[] {
  const sought = folded(text).trim();
  if (!sought) return options;
  const words = sought.split(/\s+/);
  const found = options.filter(({label, value, description = ''}) => {
    const all = folded(`${label} ${value} ${description}`);
    return words.every((word) => all.includes(word));
  });
  const starts = ({label}: Option) => folded(label).startsWith(sought);
  return [...found.filter(starts), ...found.filter((each) => !starts(each))];
}

/** The control's `aria-label`. */
export const nameOf = ({label, props, strings}: Context) =>
  label || (props.label ? nothing : props.placeholder || strings.choice);

/** What stands in for options that a query has not brought. */
export const absenceOf = ({freshness, strings}: Context) =>
  freshness === 'loading' ? `${strings.loading}…` : freshness === 'failed' ? strings.notLoaded : '';

export const wordsOf = ({label, description}: Option, {classes}: Context) =>
  html`<span class="a2ui-option-text"><span>${label}</span>${description ? html` <span part="description" class="a2ui-description ${classes('description')}">${description}</span>` : nothing}</span>`;
