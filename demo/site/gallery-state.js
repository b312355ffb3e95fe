// What a gallery entry holds and has sent, below it.
import {pretty} from './build.js';
import {element} from './page.js';

const SHOWN_ITEMS = 8;

/** A long list is cut short, and says so. */
function shortened(value) {
  if (typeof value !== 'object' || !value) return value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, shortened(each)]));
  const rest = value.length - SHOWN_ITEMS;
  const items = value.slice(0, SHOWN_ITEMS).map(shortened);
  return rest > 0 ? [...items, `… and ${rest.toLocaleString('en')} more`] : items;
}

export function liveState(view, surfaceId) {
  const data = element('dd', {tabIndex: 0});
  const sent = element('span', {role: 'status'}, 'None yet');
  const showData = () => (data.textContent = pretty(shortened(view.getData(surfaceId) ?? {})));
  const say = (text) => (sent.textContent = `sent ${text}`);
  view.addEventListener('a2ui-action', ({detail}) =>
    say(`${detail.name} ${JSON.stringify(detail.context)}`),
  );
  view.addEventListener('a2ui-prompt', ({detail}) => say(`the prompt “${detail.prompt}”`));
  // No public event tells of an edit, so this follows the client as the inspector does.
  view.client.parts.pipeline.journal.taps.add(() => queueMicrotask(showData));
  return element(
    'dl',
    {className: 'live'},
    element('dt', {className: 'quiet'}, 'Data'),
    data,
    element('dt', {className: 'quiet'}, 'Last action'),
    element('dd', {}, sent),
  );
}
