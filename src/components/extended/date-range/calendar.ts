// A month in which two presses choose a range, after ARIA's date picker dialog.
import {html, nothing} from 'lit';
import {today} from '../../../common/written-date.js';
import type {ComponentContext} from '../../../elements/custom/component-context.js';
import {dropFrom} from '../shared/dropdown.js';
import {popupOf} from '../shared/popup.js';
import {addDays, addMonths, dayText, firstOfMonth, startOfWeek} from './days.js';
import type {props as schema} from './definition.js';

type Days = Partial<Record<'start' | 'end' | 'min' | 'max', string>>;

interface Picking {
  /** The day that has the focus, in the month that shows. Undefined while the calendar is closed. */
  cursor?: string;
  /** The day of the first press. Nothing is stored before the second. */
  anchor?: string;
  hovered?: string;
  /** The calendar whose cursor gets the focus after the next render. */
  takesFocusIn?: HTMLElement;
}

const WEEK = [0, 1, 2, 3, 4, 5, 6];

export const picture = (path: string) =>
  html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${path} /></svg>`;

function dayAfter(event: KeyboardEvent, day: string, locale: string | undefined) {
  const forward = (event.target as Element).matches(':dir(rtl)') ? -1 : 1;
  const months = event.shiftKey ? 12 : 1;
  const days: Record<string, string | undefined> = {
    ArrowRight: addDays(day, forward),
    ArrowLeft: addDays(day, -forward),
    ArrowDown: addDays(day, 7),
    ArrowUp: addDays(day, -7),
    Home: startOfWeek(day, locale),
    End: addDays(startOfWeek(day, locale), 6),
    PageDown: addMonths(day, months),
    PageUp: addMonths(day, -months),
  };
  return days[event.key];
}

export function calendar(
  context: ComponentContext<typeof schema>,
  // Two years from the ends of four digits, so that no move leaves them.
  {start, end, min = '0002-01-01', max = '9997-12-31'}: Days,
  onChoice: (start: string, end: string) => void,
) {
  const {strings, locale, classes, refresh} = context;
  const picking = context.keep<Picking>('picking', () => ({}));
  const within = (day: string) => (day < min ? min : day > max ? max : day);

  context.afterRender(() => {
    picking.takesFocusIn?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
    picking.takesFocusIn = undefined;
  });

  function moveTo(day: string, popup?: HTMLElement): void {
    Object.assign(picking, {cursor: within(day), hovered: undefined});
    refresh();
    picking.takesFocusIn = popup;
  }
  function onToggle(event: ToggleEvent): void {
    const popup = popupOf(event);
    Object.assign(picking, {cursor: undefined, anchor: undefined});
    if (event.newState !== 'open') return refresh();
    moveTo(start ?? end ?? today());
    // It is still hidden during this event.
    requestAnimationFrame(() => {
      dropFrom(popup.previousElementSibling!, popup);
      if (picking.cursor) moveTo(picking.cursor, popup);
    });
  }
  function close(popup: HTMLElement): void {
    popup.hidePopover();
    popup.previousElementSibling!.querySelector('button')!.focus();
  }
  function pick(event: Event, day: string): void {
    const {anchor} = picking;
    if (day !== within(day)) return;
    if (!anchor) {
      picking.anchor = day;
      return moveTo(day);
    }
    onChoice(...([anchor, day].sort() as [string, string]));
    close(popupOf(event));
  }
  function onDayKey(event: KeyboardEvent): void {
    const cursor = picking.cursor!;
    const next = dayAfter(event, cursor, locale);
    if (next) moveTo(next, popupOf(event));
    else if (event.key === 'Enter' || event.key === ' ') pick(event, cursor);
    else return;
    event.preventDefault();
  }
  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    close(popupOf(event));
  }
  function onFocusOut(event: FocusEvent): void {
    const [popup, next] = [popupOf(event), event.relatedTarget as Element | null];
    if (next && !popup.contains(next) && !next.matches('[popovertarget]'))
      popup.togglePopover(false);
  }

  function month(cursor: string) {
    const {anchor, hovered} = picking;
    const first = firstOfMonth(cursor);
    const [from, to] = anchor ? [anchor, hovered ?? cursor].sort() : [start ?? end, end ?? start];
    const corner = startOfWeek(first, locale);
    function cell(day: string) {
      // The same element as a day's, so that the focus stays in the grid when the month changes.
      const isShown = firstOfMonth(day) === first;
      const isAllowed = isShown && day === within(day);
      function onHover(): void {
        if (!isAllowed || !picking.anchor) return;
        picking.hovered = day;
        refresh();
      }
      return html`<td part=${isShown ? 'day' : nothing} role="gridcell" class=${isShown ? classes('day') : nothing} tabindex=${day === cursor ? 0 : -1}
        aria-label=${isShown ? dayText(day, locale, {dateStyle: 'full'}) : nothing}
        aria-selected=${isShown ? day >= from! && day <= to! : nothing}
        aria-disabled=${isAllowed ? nothing : 'true'}
        aria-current=${isShown && day === today() ? 'date' : nothing}
        ?data-first=${isShown && day === from}
        ?data-last=${isShown && day === to}
        @click=${(event: Event) => isShown && pick(event, day)}
        @pointerenter=${onHover}
      ><span>${isShown ? Number(day.slice(8)) : nothing}</span></td>`;
    }
    function turn(name: string, count: number, path: string) {
      const next = within(addMonths(cursor, count));
      const isLast = firstOfMonth(next) === first;
      return html`<button type="button" aria-label=${name} aria-disabled=${isLast ? 'true' : nothing} @click=${() => isLast || moveTo(next)}>${picture(path)}</button>`;
    }
    return html`<div class="a2ui-month">
        ${turn(strings.previousMonth, -1, 'm10 3.5-4.5 4.5 4.5 4.5')}
        <span id="month" aria-live="polite">${dayText(first, locale, {month: 'long', year: 'numeric'})}</span>
        ${turn(strings.nextMonth, 1, 'm6 3.5 4.5 4.5-4.5 4.5')}
      </div>
      <table role="grid" aria-labelledby="month" aria-describedby="hint" aria-multiselectable="true" @keydown=${onDayKey}>
        <thead><tr>${WEEK.map((at) => html`<th scope="col" abbr=${dayText(addDays(corner, at), locale, {weekday: 'long'})}>${dayText(addDays(corner, at), locale, {weekday: 'narrow'})}</th>`)}</tr></thead>
        <tbody>${WEEK.slice(0, 6).map((week) => html`<tr>${WEEK.map((at) => cell(addDays(corner, week * 7 + at)))}</tr>`)}</tbody>
      </table>
      <div id="hint" aria-live="polite">${anchor ? strings.chooseEnd : strings.chooseStart}</div>`;
  }

  return html`<div part="calendar" id="popup" class="a2ui-dropdown ${classes('calendar')}" popover role="dialog" aria-label=${strings.calendar} @beforetoggle=${onToggle} @keydown=${onKey} @focusout=${onFocusOut}>${picking.cursor ? month(picking.cursor) : nothing}</div>`;
}
