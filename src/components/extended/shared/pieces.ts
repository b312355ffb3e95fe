import {html, nothing} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {isContainer, member} from '../../../common/json.js';
import {parseNumber} from '../../../common/coerce.js';
import type {ComponentContext} from '../../../elements/custom/component-context.js';
import {parseAmount} from '../../../common/written-number.js';

/** A list from the data. A2UI v0.8 has no lists, and sends objects with numbered keys. */
export const listIn = (value: unknown): unknown[] =>
  isContainer(value) ? Object.values(value) : [];

/** The number in a cell or a point, which may have a currency or a percent sign, or NaN. */
export function amountIn(value: unknown): number {
  const number = parseNumber(value);
  return Number.isNaN(number) && typeof value === 'string' ? parseAmount(value) : number;
}

/** The keys that any of the rows has, in the order in which they first appear. */
export function keysOfRows(rows: unknown[]): string[] {
  const keys = new Set<string>();
  for (const row of rows) if (isContainer(row)) for (const key in row) keys.add(key);
  return [...keys];
}

/** The first of these members that a value has. */
export const pick = (value: unknown, ...keys: string[]) =>
  keys.map((key) => member(value, key)).find((each) => each !== undefined && each !== null);

export const titleOf = (title: string | undefined) =>
  title ? html`<div part="title" class="a2ui-title">${title}</div>` : nothing;

export const note = (text: string) => html`<div part="note" class="a2ui-note">${text}</div>`;

export const hasNoAnswer = ({freshness}: Pick<ComponentContext, 'freshness'>) =>
  freshness === 'loading' || freshness === 'failed';

/** In place of a list with no items: "No data" only once that is known. @param height That of what will come. */
export function emptyNote(
  {freshness, strings}: Pick<ComponentContext, 'freshness' | 'strings'>,
  height = '6em',
) {
  if (!hasNoAnswer({freshness})) return note(strings.noData);
  return freshness === 'loading'
    ? html`<div part="skeleton" class="a2ui-waiting" ${styled({height})}></div>`
    : html`<div part="note" class="a2ui-note a2ui-unloaded" ${styled({height})}>${strings.notLoaded}</div>`;
}

/** Through the CSS object model, since a `style` attribute would not pass a CSP. */
export const styled = (styles: Record<string, string>) =>
  ref((element) => {
    for (const [name, value] of Object.entries(styles))
      (element as HTMLElement | undefined)?.style.setProperty(name, value);
  });

const heightIn = (pixels: number) => `${Math.min(Math.max(pixels, 80), 1200)}px`;

export const heightOf = (pixels: number) => styled({height: heightIn(pixels)});

/** The height of a picture with its folded `plainForm` below it. */
export const roomFor = (pixels: number) => `calc(${heightIn(pixels)} + 1.96em)`;

/** What a picture shows, as text: folded away beside the picture, and open in place of it. */
export const plainForm = (summary: string, isOnlyForm: boolean, content: unknown) =>
  html`<details part="data" class="a2ui-plain" ?open=${isOnlyForm}>
    <summary ?hidden=${isOnlyForm}>${summary}</summary>
    <div tabindex="0" role="group" aria-label=${summary}>${content}</div>
  </details>`;

/** Text that is a button if there is something to do. */
export const maybeButton = (text: string, onClick: (() => void) | false | undefined) =>
  onClick ? html`<button class="a2ui-link" @click=${onClick}>${text}</button>` : text;

export const messagesOf = ({errors, touched}: {errors: string[]; touched: boolean}) =>
  html`<div part="messages" id="messages" class="a2ui-messages" aria-live="polite">${touched ? errors.map((error) => html`<div>${error}</div>`) : nothing}</div>`;

export const invalidity = ({touched, errors}: {touched: boolean; errors: string[]}) =>
  touched && errors.length ? 'true' : nothing;
