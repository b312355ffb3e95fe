import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {showsUnreadableDate, type UnreadableDate} from '../../../common/typed-date.js';
import {dateWarning, readDate} from '../../../common/written-date.js';
import dropdown from '../shared/dropdown.css?inline';
import {implement} from '../shared/implement.js';
import {invalidity, messagesOf} from '../shared/pieces.js';
import {typingIn} from '../shared/typing.js';
import {calendar, picture} from './calendar.js';
import {dayText} from './days.js';
import type {props as schema} from './definition.js';
import {ENDS, faultOf, unreadable, type End} from './faults.js';
import styles from './styles.css?inline';

/** Without a `max`, Chromium keeps room for a year of six digits. */
const LAST_DAY = '9999-12-31';
const CALENDAR =
  'M3.5 3h9A1.5 1.5 0 0 1 14 4.5v8a1.5 1.5 0 0 1-1.5 1.5h-9A1.5 1.5 0 0 1 2 12.5v-8A1.5 1.5 0 0 1 3.5 3M2 6.5h12M5 1.5V4m6-2.5V4';

/**
 * @tag a2ui-date-range
 * @csspart field - The box around label, control and messages.
 * @csspart label - The label.
 * @csspart input - The frame around both dates.
 * @csspart start - The native input of the first day.
 * @csspart end - The native input of the last day.
 * @csspart button - The button that opens the calendar.
 * @csspart calendar - The calendar.
 * @csspart day - One of its days.
 * @csspart messages - The messages of failed checks.
 */
export default implement<typeof schema>({
  styles: dropdown + styles,
  fills: true,
  render: (context) => {
    const {props, state, strings, locale, classes} = context;
    const typing = typingIn(context);
    function dayIn(value: string | undefined) {
      const day = readDate(value)?.day;
      if (value && !day) context.warn(dateWarning(value).message);
      return day;
    }
    const [start, end, min, max] = [props.start, props.end, props.min, props.max].map(dayIn);
    const days = {start, end, min, max};
    const isReadOnly = ENDS.some(context.isReadOnly);
    const halfDate = (which: End) => state.get(unreadable(which)) as UnreadableDate | undefined;

    const fault = faultOf(props, state.get);
    // These two are no range at all, which no action may send.
    const isBroken = fault?.rule === 'invalidDate' || (!!start && !!end && end < start);
    context.holdBack(isBroken || undefined);
    function wordsFor(rule: string): string {
      const written = (day: string | undefined) => dayText(day!, locale, {dateStyle: 'medium'});
      if (rule === 'tooEarly') return strings.notBefore(written(min));
      if (rule === 'tooLate') return strings.notAfter(written(max));
      return rule === 'endBeforeStart' ? strings.endBeforeStart : context.errors[0]!;
    }
    const messages = {
      touched: context.touched || isBroken,
      // A check on the range is one on each end, and would say the same twice.
      errors: typing.isOn ? [] : fault ? [wordsFor(fault.rule)] : [...new Set(context.errors)],
    };

    function store(which: End, day: string, half?: UnreadableDate): void {
      state.set(unreadable(which), half);
      context.set(which, day);
    }
    function read(which: End, {target, type}: Event): void {
      const control = target as HTMLInputElement;
      const half = showsUnreadableDate(control) ? {text: control.value} : undefined;
      // A date control fires no `input` while it goes from one unreadable state to another.
      if (type !== 'input' && half?.text === halfDate(which)?.text) return;
      typing.start();
      store(which, half ? '' : control.value, half);
      // Enter sends the form before the next render.
      if (half) context.holdBack(true);
    }
    function onKey(which: End, event: KeyboardEvent): void {
      if (event.key !== 'Enter') return;
      read(which, event);
      typing.stop();
    }
    function onLeave({currentTarget, relatedTarget}: FocusEvent): void {
      const isOtherDate =
        relatedTarget instanceof HTMLInputElement &&
        (currentTarget as Node).contains(relatedTarget);
      if (!isOtherDate) typing.leave();
    }
    function onChoice(first: string, last: string): void {
      store('start', first);
      store('end', last);
    }
    const input = (which: End, name: string) =>
      html`<input part=${which} id=${which} type="date" min=${min ?? nothing} max=${max ?? LAST_DAY}
        aria-label=${name}
        aria-describedby="messages"
        aria-required=${context.required || nothing}
        aria-invalid=${fault && fault.end !== which ? nothing : invalidity(messages)}
        ?data-empty=${!days[which] && !halfDate(which)}
        ?readonly=${context.isReadOnly(which)}
        .value=${live(days[which] ?? halfDate(which)?.text ?? '')}
        @input=${(event: Event) => read(which, event)}
        @keyup=${(event: Event) => read(which, event)}
        @blur=${(event: Event) => read(which, event)}
        @keydown=${(event: KeyboardEvent) => onKey(which, event)}
      />`;

    return html`<div part="field" class="a2ui-field ${classes('all')}" role="group" aria-label=${context.label || props.label || strings.date}>
      <label part="label" class="a2ui-label ${classes('label')}" for="start" ?hidden=${!props.label}>${props.label}</label>
      <div part="input" class="a2ui-input a2ui-range ${classes('element <input')}" ?data-invalid=${invalidity(messages) !== nothing} ?data-readonly=${isReadOnly} @focusout=${onLeave}>
        <span class="a2ui-dates">${input('start', strings.startDate)}<span aria-hidden="true">–</span>${input('end', strings.endDate)}</span>
        <button part="button" type="button" class=${classes('button')} popovertarget="popup" aria-haspopup="dialog" aria-label=${strings.calendar} ?disabled=${isReadOnly}>${picture(CALENDAR)}</button>
      </div>
      ${calendar(context, days, onChoice)}${messagesOf(messages)}
    </div>`;
  },
});
