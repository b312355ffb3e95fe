import type {A2uiClient} from '../../client/client.js';
import {toNumber, toText} from '../../common/coerce.js';
import {member} from '../../common/json.js';
import {toPointer} from '../../common/pointer.js';
import type {A2uiError} from '../../common/errors.js';
import type {ComponentElement} from '../../elements/component-element.js';
import {differences} from '../../common/differences.js';
import type {Instance} from '../../model/instance.js';
import type {A2uiAction} from '../../model/surface.js';
import {resolvedProps, typeNameOf} from '../describe.js';
import type {ClientEvent} from '../observe.js';
import {html} from '../../elements/page-lit.js';

const MAX_ROWS = 500;
const SUMMARY_LENGTH = 80;

const json = (value: unknown) => html`<pre tabindex="0">${JSON.stringify(value, null, 2)}</pre>`;
const empty = (text: string) => html`<p class="quiet">${text}</p>`;
const duration = (milliseconds: number) => `${toNumber(milliseconds).toFixed(1)} ms`;

/** Sets what a template cannot: styles, which as attributes would not pass a CSP, and the editors' text. */
export function fillPanes(root: ParentNode): void {
  for (const {style, dataset} of root.querySelectorAll<HTMLElement>(
    '[data-indent], [data-width]',
  )) {
    style.paddingInlineStart = dataset['indent'] ?? '';
    style.width = dataset['width'] ?? '';
  }
  // Not while it is being typed in, where a new text would move the caret.
  for (const editor of root.querySelectorAll<HTMLTextAreaElement>('textarea:not(:focus)')) {
    editor.value = editor.defaultValue;
    editor.ariaInvalid = 'false';
  }
}

/** The events that a user steps through. Errors and timings have panes of their own. */
export const isStep = ({type}: ClientEvent) => type !== 'error' && type !== 'render';

function nameOf(event: ClientEvent): string {
  if (event.type === 'edit') return `edit ${event.path}`;
  if (event.type === 'action') return `action ${event.action?.name}`;
  if (event.type === 'history') return event.outcome;
  if (event.type !== 'message') return event.type;
  const {message, surfaceId = ''} = event;
  const key =
    member(message, 'op') ??
    member(message, 'type') ??
    Object.keys(message ?? {}).find((each) => each !== 'version');
  return `${toText(key)} ${toText(member(message, 'path') ?? surfaceId)}`;
}

/** @param chosen The step that shows, or undefined while the view is live. */
export function timelinePane(
  steps: ClientEvent[],
  chosen: number | undefined,
  choose: (step: number) => void,
) {
  if (!steps.length) return empty('No messages yet.');
  const current = chosen ?? steps.length - 1;
  const first = Math.max(0, Math.min(steps.length - MAX_ROWS, current - MAX_ROWS / 2));
  const row = (event: ClientEvent, offset: number) => {
    const index = first + offset;
    const note =
      event.type !== 'message'
        ? ''
        : event.outcome === 'refused'
          ? 'refused'
          : duration(event.milliseconds);
    return html`<li><button aria-current=${index === current} @click=${() => choose(index)}>
      <span class="quiet">${index + 1}</span><span>${nameOf(event)}</span><span class=${note === 'refused' ? 'error' : 'quiet'}>${note}</span>
    </button></li>`;
  };
  const event = steps[current];
  return html`<div class="split">
    <ol>${steps.slice(first, first + MAX_ROWS).map(row)}</ol>
    ${event ? json(event.type === 'message' ? event.message : {...event, state: undefined}) : empty('The state before the first message.')}
  </div>`;
}

const depthOf = ({parent}: Instance): number => (parent ? depthOf(parent) + 1 : 0);

export function treePane(
  view: Element,
  chosen: ComponentElement | undefined,
  choose: (element: ComponentElement) => void,
  highlight: (element?: Element) => void,
) {
  const elements = [...view.querySelectorAll<ComponentElement>('[data-a2ui-id]')];
  if (!elements.length) return empty('Nothing is rendered. The Problems tab may say why.');
  const row = (element: ComponentElement) => {
    const {instance} = element;
    const [enter, leave] = [() => highlight(element), () => highlight()];
    return html`<li><button aria-current=${element === chosen} data-indent=${`${0.6 + depthOf(instance)}em`}
      @click=${() => choose(element)} @pointerenter=${enter} @focus=${enter} @pointerleave=${leave} @blur=${leave}>
      <strong>${typeNameOf(instance)}</strong><span>${`#${instance.id}`}</span><span class="quiet">${element.hidden ? 'hidden' : instance.scope.path.length ? toPointer(instance.scope.path) : ''}</span>
    </button></li>`;
  };
  const rest = elements.length - MAX_ROWS;
  const instance = chosen?.isConnected ? chosen.instance : undefined;
  return html`<div class="split">
    <ol>${elements.slice(0, MAX_ROWS).map(row)}${rest > 0 ? html`<li class="quiet">${`${rest} more`}</li>` : ''}</ol>
    ${instance ? json({resolved: resolvedProps(instance), sent: instance.definition?.source}) : empty('Choose a component to see its resolved properties.')}
  </div>`;
}

function dataEditor(client: A2uiClient, id: string, readonly: boolean) {
  const text = JSON.stringify(client.getData(id), null, 2);
  function onInput({target}: Event): void {
    const area = target as HTMLTextAreaElement;
    try {
      // Only what differs is written, so that the timeline tells what was edited.
      for (const {path, value} of differences(client.getData(id), JSON.parse(area.value)))
        client.setData(id, toPointer(path), value);
      area.ariaInvalid = 'false';
    } catch {
      area.ariaInvalid = 'true';
    }
  }
  return html`<label>${id}<textarea spellcheck="false" rows=${Math.min(text.split('\n').length + 1, 16)} ?readonly=${readonly} .defaultValue=${text} @input=${onInput}></textarea></label>`;
}

export const dataPane = (client: A2uiClient, readonly: boolean) =>
  client.surfaces.length
    ? client.surfaces.slice(-MAX_ROWS).map(({id}) => dataEditor(client, id, readonly))
    : empty('There is no surface.');

export function actionsPane(events: ClientEvent[]) {
  const actions = events
    .flatMap((event) => (event.type === 'action' ? event.action : []))
    .slice(-MAX_ROWS)
    .reverse();
  const entry = ({name, context, message}: A2uiAction, index: number) =>
    html`<details ?open=${!index}><summary><strong>${name}</strong>${` ${toText(context).slice(0, SUMMARY_LENGTH)}`}</summary>${json(message)}</details>`;
  return actions.length
    ? actions.map(entry)
    : empty('No action has run. The Tree tab shows what a button would send.');
}

export function errorsPane(errors: A2uiError[]) {
  const entry = ({
    code,
    severity,
    message,
    rule,
    surfaceId,
    componentId,
    path,
    line,
  }: A2uiError) => html`<div class="entry">
    <strong class=${severity}>${rule ? `${code} ${rule}` : code}</strong>
    <div>${message}</div>
    <div class="quiet">${[surfaceId, componentId && `#${componentId}`, path, line && `line ${line}`].filter(Boolean).join(' · ')}</div>
  </div>`;
  return errors.length ? errors.slice(-MAX_ROWS).map(entry) : empty('No problems.');
}

export function timingsPane(events: ClientEvent[]) {
  const renders = events.filter((event) => event.type === 'render').slice(-MAX_ROWS);
  if (!renders.length) return empty('Nothing has rendered yet.');
  const longest = Math.max(...renders.map(({milliseconds}) => milliseconds));
  return html`<table>
    <tr><th>At</th><th>Messages</th><th colspan="2">Until rendered</th></tr>
    ${renders.map(
      ({time, messages, milliseconds}) => html`<tr>
      <td>${new Date(time).toLocaleTimeString()}</td><td>${messages}</td><td>${duration(milliseconds)}</td>
      <td class="bar"><div data-width=${`${(milliseconds / longest) * 100}%`}></div></td>
    </tr>`,
    )}
  </table>`;
}
