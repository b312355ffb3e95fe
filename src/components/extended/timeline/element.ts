import {html, nothing} from 'lit';
import {toText} from '../../../common/coerce.js';
import {isObject, member} from '../../../common/json.js';
import {readDate} from '../../../common/written-date.js';
import {emptyNote, listIn, pick, titleOf} from '../shared/pieces.js';
import {firstOf} from '../../../common/limits.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import wide from '../shared/wide.css?inline';
import styles from './styles.css?inline';

const MAX_EVENTS = 2000;

/** A date in the reader's words. Anything else, such as "Spring 2024", stays. */
function dateText(date: string, locale: string | undefined): string {
  const {day, time, zone} = readDate(date) ?? {};
  if (!day) return date;
  return new Date(time ? `${day}T${time}${zone}` : day).toLocaleString(locale, {
    dateStyle: 'medium',
    ...(time ? {timeStyle: 'short'} : {timeZone: 'UTC'}),
  });
}

function groupsOf(events: unknown[], groupBy = 'year'): Map<string, unknown[]> {
  const groups = new Map<string, unknown[]>();
  const fromDate = groupBy === 'month' ? /\b\d{4}-\d\d/ : /(?<!\d)\d{4}(?!\d)/;
  for (const event of events) {
    const date = toText(member(event, 'date'));
    const name = toText(
      pick(event, groupBy, 'group') ?? fromDate.exec(readDate(date)?.day ?? date)?.[0],
    );
    if (!groups.get(name)?.push(event)) groups.set(name, [event]);
  }
  return groups;
}

/**
 * @tag a2ui-timeline
 * @csspart event - One event.
 * @csspart group - The name of a group.
 */
export default implement<typeof schema>({
  styles: wide + styles,
  fills: true,
  render: (context) => {
    const {layout, groupBy, title} = context.props;
    const events = firstOf(listIn(context.props.events), MAX_EVENTS, 'events', context.report);
    const groups =
      layout === 'grouped' || groupBy ? groupsOf(events, groupBy) : new Map([['', events]]);
    const entry = (event: unknown) => html`<li part="event">
    <div class="a2ui-caption">${dateText(toText(member(event, 'date')), context.locale)}</div>
    <strong>${toText(isObject(event) ? pick(event, 'title', 'label') : event)}</strong>
    <div>${toText(member(event, 'description'))}</div>
  </li>`;
    if (!events.length) return html`${titleOf(title)}${emptyNote(context, '10em')}`;
    return html`${titleOf(title)}<div class="a2ui-timeline ${context.classes(`all ${layout}`)}" data-layout=${layout}>
    ${[...groups].map(
      ([name, members]) => html`<div part="group" class="a2ui-group" ?hidden=${!name}>${name}</div>
      <ol aria-label=${name || title || nothing}>${members.map(entry)}</ol>`,
    )}
  </div>`;
  },
});
