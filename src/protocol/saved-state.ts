import {toList} from '../common/coerce.js';
import {isArray, member, objectsAt, toWire} from '../common/json.js';
import {keysIn, toPointer} from '../common/pointer.js';
import {halfPathsOf, noteCut} from '../model/cut.js';
import {lacksComponents} from '../model/missing-parts.js';
import type {Surface} from '../model/surface.js';
import {pathKey} from '../model/instance-key.js';
import {UNSAVED} from '../model/instance.js';

/** A client's surfaces, as the messages that make them again. Plain JSON. */
export interface SavedState {
  format: 1;
  messages: unknown[];
  /** The positions of the messages that hold components which the host pushed as trusted. */
  trusted?: number[];
  /** What the user has entered or chosen outside the data, such as the open tab. */
  entered?: {surfaceId: string; key: string; value: unknown}[];
  /**
   * The surfaces whose reply had not ended, or broke off. `marked` ones show that. `halfValues` are
   * JSON Pointers to strings whose end had not come, which are never sent.
   */
  unfinished?: {surfaceId: string; marked: boolean; halfValues: string[]}[];
  /** The surfaces that have called a query or a mutation, with the keys of their data that may hold a result. */
  confined?: {surfaceId: string; keys: string[]}[];
}

/** A key is the state's name, the component's id and the path of its item, with U+001F between them. */
const enteredIn = ({id: surfaceId, places}: Surface) =>
  [...places.all()].flatMap((place) =>
    [...(place.locals ?? [])].flatMap(([name, cell]) => {
      const value = name.startsWith(UNSAVED) ? undefined : cell.peek();
      const isEmpty = value === undefined || JSON.stringify(value) === '{}';
      return isEmpty ? [] : {surfaceId, key: pathKey(name, place), value};
    }),
  );

export function restoreEntered(state: SavedState, surfaces: Surface[]): void {
  const byId = new Map<unknown, Surface>(surfaces.map((surface) => [surface.id, surface]));
  for (const {surfaceId, key, value} of objectsAt(state, 'entered')) {
    const [name, id, ...path] = String(key).split('\x1f');
    byId.get(surfaceId)?.places.at(path).local(`${name}\x1f${id}`).set(toWire(value));
  }
}

function unfinishedOf(surface: Surface): NonNullable<SavedState['unfinished']> {
  const {id: surfaceId, isPreviewed} = surface;
  const [cut, isStreaming] = [surface.cut.peek(), surface.status.peek() === 'streaming'];
  if (!cut && !isPreviewed && !isStreaming) return [];
  const marked = isPreviewed || !!cut?.isMarked || lacksComponents(surface);
  return [{surfaceId, marked, halfValues: halfPathsOf(surface).map(toPointer)}];
}

export function restoreUnfinished(state: SavedState, surfaces: Surface[]): void {
  for (const {surfaceId, marked, halfValues} of objectsAt(state, 'unfinished')) {
    const surface = surfaces.find(({id}) => id === surfaceId);
    const paths = toList(halfValues).map((pointer) => keysIn(String(pointer)));
    if (surface) noteCut(surface, marked === true, paths);
  }
}

const confinedOf = ({id: surfaceId, confinement}: Surface) =>
  confinement.isOn.peek() ? {surfaceId, keys: [...confinement.copiedKeys]} : [];

export function restoreConfined(state: SavedState, surfaces: Surface[]): void {
  for (const {surfaceId, keys} of objectsAt(state, 'confined')) {
    const confinement = surfaces.find(({id}) => id === surfaceId)?.confinement;
    confinement?.noteResult();
    for (const key of toList(keys)) confinement?.noteStep([String(key)]);
  }
}

function messagesFor(surface: Surface, trustedUpdates: Set<unknown>): unknown[] {
  const {id: surfaceId, version, catalogId, sendDataModel, metadata} = surface;
  const [root, theme, value] = [surface.rootId.get(), surface.theme.get(), surface.data.peek([])];
  const opening =
    version === 'v0.8'
      ? root === undefined
        ? {dataModelUpdate: {surfaceId, contents: []}}
        : {beginRendering: {surfaceId, catalogId, root, styles: theme}}
      : {
          version,
          createSurface: {
            surfaceId,
            catalogId,
            sendDataModel,
            ...(version === '1.0' ? {metadata} : {theme}),
          },
        };
  const updates: {version: string; [key: string]: unknown}[] = [];
  let components: unknown[] = [];
  for (const {source, version, trusted} of surface.definitions()) {
    const key = version === 'v0.8' ? 'surfaceUpdate' : 'updateComponents';
    const last = updates.at(-1);
    if (last?.version !== version || trustedUpdates.has(last) !== trusted) {
      updates.push({version, [key]: {surfaceId, components: (components = [])}});
      if (trusted) trustedUpdates.add(updates.at(-1));
    }
    components.push(source);
  }
  // Last, so that no starting value overwrites it; and in v0.9, which takes any JSON.
  return [opening, ...updates, {version: 'v0.9', updateDataModel: {surfaceId, value}}];
}

/** What a state says of its surfaces beside their messages. */
type Notes = Required<Omit<SavedState, 'format' | 'messages' | 'trusted'>>;

function stateOf(messages: SavedMessage[], {entered, unfinished, confined}: Notes): SavedState {
  const trusted = messages.flatMap(([, isTrusted], index) => (isTrusted ? index : []));
  return toWire({
    format: 1,
    messages: messages.map(([message]) => message),
    trusted: trusted.length ? trusted : undefined,
    entered: entered.length ? entered : undefined,
    unfinished: unfinished.length ? unfinished : undefined,
    confined: confined.length ? confined : undefined,
  });
}

export function saveState(surfaces: Surface[]): SavedState {
  const updates = new Set<unknown>();
  const messages = surfaces.flatMap((surface) => messagesFor(surface, updates));
  return stateOf(
    messages.map((message) => [message, updates.has(message)]),
    {
      entered: surfaces.flatMap(enteredIn),
      unfinished: surfaces.flatMap(unfinishedOf),
      confined: surfaces.flatMap(confinedOf),
    },
  );
}

const surfaceIdOf = (message: unknown) =>
  Object.values(message ?? {})
    .map((body) => member(body, 'surfaceId'))
    .find((id) => typeof id === 'string');

export const surfaceIdsIn = ({messages}: SavedState) =>
  new Set(messages.flatMap((message) => surfaceIdOf(message) ?? []));

/** One state from several, where the last that has a surface gives it. @param onlyId Leaves out all other surfaces. */
export function joinStates(states: SavedState[], onlyId?: string): SavedState {
  const owners = new Map<unknown, number>(
    states.flatMap((state, index) => [...surfaceIdsIn(state)].map((id) => [id, index] as const)),
  );
  const isKept = (id: unknown, index: number) => owners.get(id) === index && (onlyId ?? id) === id;
  const entriesOf = <Key extends keyof Notes>(key: Key) =>
    states.flatMap((state, index) =>
      objectsAt(state, key).filter(({surfaceId}) => isKept(surfaceId, index)),
    ) as Notes[Key];
  const messages = states.flatMap((state, index) =>
    savedMessages(state).filter(([message]) => isKept(surfaceIdOf(message), index)),
  );
  return stateOf(messages, {
    entered: entriesOf('entered'),
    unfinished: entriesOf('unfinished'),
    confined: entriesOf('confined'),
  });
}

type SavedMessage = [message: unknown, trusted: boolean];

export function savedMessages(state: unknown): SavedMessage[] {
  const messages = member(state, 'messages');
  if (member(state, 'format') !== 1 || !isArray(messages))
    throw new TypeError('This is not saved state of format 1.');
  const trusted = new Set(toList(member(state, 'trusted')));
  return messages.map((message, index) => [message, trusted.has(index)]);
}
