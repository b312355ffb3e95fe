import type {A2uiClient} from '../../client/client.js';
import {toNumber, toText} from '../../common/coerce.js';
import {isContainer, member} from '../../common/json.js';
import {toPointer} from '../../common/pointer.js';
import type {A2uiError} from '../../common/errors.js';
import type {ComponentElement} from '../../elements/component-element.js';
import {differences} from '../../common/differences.js';
import type {Instance} from '../../model/instance.js';
import {MASK} from '../../model/secrets.js';
import type {A2uiAction} from '../../model/surface.js';
import type {ShownCall} from '../data-calls.js';
import {typeNameOf} from '../describe.js';
import {namedFormula, propsAndFormulas, type ShownFormula} from '../formulas.js';
import type {ClientEvent} from '../observe.js';
import {redactData} from '../redact.js';
import {sketch, type Content} from './draw.js';

const MAX_ROWS = 500;
const SUMMARY_LENGTH = 80;
const VALUE_LENGTH = 10_000;

const json = (value: unknown) => sketch('pre', {tabIndex: 0}, JSON.stringify(value, null, 2));
export const empty = (text: string) => sketch('p', {className: 'quiet'}, text);
const span = (text: string, className = '') => sketch('span', {className}, text);
const split = (rows: Content, detail: Content) =>
  sketch('div', {className: 'split'}, sketch('ol', {}, rows), detail);
const duration = (milliseconds: number) => `${toNumber(milliseconds).toFixed(1)} ms`;

/** Gives the data editors their text. */
export function fillEditors(root: ParentNode): void {
  // Not while it is being typed in, where a new text would move the caret.
  for (const editor of root.querySelectorAll<HTMLTextAreaElement>('textarea:not(:focus)')) {
    editor.value = editor.defaultValue;
    editor.ariaInvalid = 'false';
  }
}

function nameOf(event: ClientEvent): string {
  if (event.type === 'edit') return `edit ${event.path}`;
  if (event.type === 'entered') return String(event.key).split('\x1f', 2).join(' #');
  if (event.type === 'environment') return event.signedIn ? 'signed in' : 'signed out';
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
    const button = sketch(
      'button',
      {ariaCurrent: `${index === current}`, onclick: () => choose(index)},
      span(`${index + 1}`, 'quiet'),
      span(nameOf(event)),
      span(note, note === 'refused' ? 'error' : 'quiet'),
    );
    return sketch('li', {}, button);
  };
  const event = steps[current];
  return split(
    steps.slice(first, first + MAX_ROWS).map(row),
    event
      ? json(event.type === 'message' ? event.message : {...event, state: undefined})
      : empty('The state before the first message.'),
  );
}

const depthOf = ({parent}: Instance): number => (parent ? depthOf(parent) + 1 : 0);

export function treePane(
  view: Element,
  chosen: ComponentElement | undefined,
  choose: (element: ComponentElement) => void,
  highlight: (element?: Element) => void,
  showsSecrets: boolean,
) {
  const elements = [...view.querySelectorAll<ComponentElement>('[data-a2ui-id]')];
  if (!elements.length) return empty('Nothing is rendered. The Problems tab may say why.');
  const row = (element: ComponentElement) => {
    const {instance} = element;
    const [enter, leave] = [() => highlight(element), () => highlight()];
    const {path} = instance.scope;
    const properties = {
      ariaCurrent: `${element === chosen}`,
      style: `padding-inline-start: ${0.6 + depthOf(instance)}em`,
      onclick: () => choose(element),
      onpointerenter: enter,
      onfocus: enter,
      onpointerleave: leave,
      onblur: leave,
    };
    const note = span(element.hidden ? 'hidden' : path.length ? toPointer(path) : '', 'quiet');
    const name = sketch('strong', {}, typeNameOf(instance));
    return sketch('li', {}, sketch('button', properties, name, span(`#${instance.id}`), note));
  };
  const rest = elements.length - MAX_ROWS;
  const instance = chosen?.isConnected ? chosen.instance : undefined;
  const more = rest > 0 ? sketch('li', {className: 'quiet'}, `${rest} more`) : '';
  return split(
    [elements.slice(0, MAX_ROWS).map(row), more],
    instance
      ? json({
          ...propsAndFormulas(instance, showsSecrets),
          sent: instance.definition?.source,
        })
      : empty('Choose a component to see its resolved properties.'),
  );
}

function dataEditor(client: A2uiClient, id: string, readonly: boolean, showsSecrets: boolean) {
  function shown(): unknown {
    const [surface, data] = [client.getSurface(id), client.getData(id)];
    return showsSecrets || !surface ? data : redactData(surface, [], data, MASK);
  }
  const text = JSON.stringify(shown(), null, 2);
  function onInput({target}: Event): void {
    const area = target as HTMLTextAreaElement;
    try {
      // Only what differs is written, so that the timeline tells what was edited.
      const changes = differences(shown(), JSON.parse(area.value));
      // A list that got shorter is written whole, and its masks would replace the secrets.
      if (!showsSecrets && JSON.stringify(changes).includes(MASK)) throw new TypeError('Masked');
      for (const {path, value} of changes) client.setData(id, toPointer(path), value);
      area.ariaInvalid = 'false';
    } catch {
      area.ariaInvalid = 'true';
    }
  }
  const rows = Math.min(text.split('\n').length + 1, 16);
  return sketch(
    'label',
    {},
    id,
    sketch('textarea', {spellcheck: false, rows, readOnly: readonly, oninput: onInput}, text),
  );
}

export const dataPane = (client: A2uiClient, readonly: boolean, showsSecrets: boolean) =>
  client.surfaces.length
    ? client.surfaces.slice(-MAX_ROWS).map(({id}) => dataEditor(client, id, readonly, showsSecrets))
    : empty('There is no surface.');

const NOT_WORKED_OUT = {item: 'is worked out for each item', agent: 'asks the agent'};

const cut = (text: string, length: number) =>
  text.length > length ? `${text.slice(0, length)}…` : text;

function formulaEntry(name: string, {value, error, needs, reads}: ShownFormula) {
  const note = needs ? NOT_WORKED_OUT[needs] : value === undefined && 'has no value';
  const shown = error
    ? span(error, 'error')
    : note
      ? span(note, 'quiet')
      : sketch('code', {}, `= ${cut(JSON.stringify(value), SUMMARY_LENGTH)}`);
  const head = [
    sketch('strong', {}, name),
    ' ',
    shown,
    sketch('div', {className: 'quiet'}, `Reads ${reads.join(', ') || 'nothing'}`),
  ];
  if (!isContainer(value) && toText(value).length < SUMMARY_LENGTH)
    return sketch('div', {className: 'entry'}, head);
  const whole = sketch('pre', {tabIndex: 0}, cut(JSON.stringify(value, null, 2), VALUE_LENGTH));
  return sketch('details', {}, sketch('summary', {}, head), whole);
}

export function formulasPane({surfaces}: A2uiClient, showsSecrets: boolean) {
  const named = surfaces.flatMap((surface) =>
    [...surface.formulas.values()].map((definition) => ({surface, definition})),
  );
  if (!named.length)
    return empty('No formula has a name. The Tree tab shows those of a component.');
  return named
    .slice(-MAX_ROWS)
    .map(({surface, definition}) =>
      formulaEntry(
        surfaces.length > 1 ? `${surface.id} · ${definition.id}` : definition.id,
        namedFormula(definition, surface, showsSecrets),
      ),
    );
}

function callEntry({kind, name, args, surfaceId, time, state, ms, error}: ShownCall) {
  const given = Object.entries(args).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${JSON.stringify(value)}`,
  );
  const whole = given.join(', ');
  const when = [
    kind,
    surfaceId,
    new Date(time).toLocaleTimeString(),
    ms !== undefined && `${ms} ms`,
  ];
  const head = [
    sketch('strong', {}, name),
    sketch('code', {}, `(${cut(whole, SUMMARY_LENGTH)})`),
    ' ',
    span(state, error === undefined ? 'quiet' : 'error'),
    error ? sketch('div', {}, cut(error, VALUE_LENGTH)) : '',
    sketch('div', {className: 'quiet'}, when.filter(Boolean).join(' · ')),
  ];
  if (whole.length <= SUMMARY_LENGTH) return sketch('div', {className: 'entry'}, head);
  const all = sketch('pre', {tabIndex: 0}, cut(JSON.stringify(args, null, 2), VALUE_LENGTH));
  return sketch('details', {}, sketch('summary', {}, head), all);
}

/** @param calls Undefined while a recording from a file shows. */
export function callsPane(calls: ShownCall[] | undefined) {
  if (!calls) return empty('A recording has no calls.');
  return calls.length ? calls.map(callEntry) : empty('No query or mutation has run.');
}

export function actionsPane(events: ClientEvent[]) {
  const actions = events
    .flatMap((event) => (event.type === 'action' ? event.action : []))
    .slice(-MAX_ROWS)
    .reverse();
  const entry = ({name, context, message}: A2uiAction, index: number) =>
    sketch(
      'details',
      {open: !index},
      sketch(
        'summary',
        {},
        sketch('strong', {}, name),
        ` ${toText(context).slice(0, SUMMARY_LENGTH)}`,
      ),
      json(message),
    );
  return actions.length
    ? actions.map(entry)
    : empty('No action has run. The Tree tab shows what a button would send.');
}

export function errorsPane(errors: A2uiError[]) {
  const entry = (error: A2uiError) => {
    const {code, severity, message, rule, surfaceId, componentId, path, line} = error;
    const place = [surfaceId, componentId && `#${componentId}`, path, line && `line ${line}`];
    return sketch(
      'div',
      {className: 'entry'},
      sketch('strong', {className: severity}, rule ? `${code} ${rule}` : code),
      sketch('div', {}, message),
      sketch('div', {className: 'quiet'}, place.filter(Boolean).join(' · ')),
    );
  };
  return errors.length ? errors.slice(-MAX_ROWS).map(entry) : empty('No problems.');
}

export function timingsPane(events: ClientEvent[]) {
  const renders = events.filter((event) => event.type === 'render').slice(-MAX_ROWS);
  if (!renders.length) return empty('Nothing has rendered yet.');
  const longest = Math.max(...renders.map(({milliseconds}) => milliseconds));
  const heads = ['At', 'Messages', 'Until rendered'].map((text, index) =>
    sketch('th', {colSpan: index === 2 ? 2 : 1}, text),
  );
  const rows = renders.map(({time, messages, milliseconds}) => {
    const texts = [new Date(time).toLocaleTimeString(), `${messages}`, duration(milliseconds)];
    const bar = sketch('div', {style: `width: ${(milliseconds / longest) * 100}%`});
    return sketch(
      'tr',
      {},
      texts.map((text) => sketch('td', {}, text)),
      sketch('td', {className: 'bar'}, bar),
    );
  });
  return sketch('table', {}, sketch('tr', {}, heads), rows);
}
