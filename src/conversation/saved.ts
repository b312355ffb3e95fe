import type {A2uiClient} from '../client/client.js';
import type {ToolCall} from '../client/event-map.js';
import {
  isArray,
  isObject,
  member,
  objectsAt,
  sameJson,
  toWire,
  type JsonObject,
} from '../common/json.js';
import type {Surface} from '../model/surface.js';
import {savedMessages, saveState, type SavedState} from '../protocol/saved-state.js';
import {withoutSecrets} from '../protocol/without-secrets.js';
import type {Attachment, Turn} from '../transports/transport.js';
import type {Before, ChatTurn, Rating} from './chat-turn.js';
import {notice, NOTICE_WORDS, type Entry, type Notice} from './entries.js';
import type {Transcript} from './transcript.js';

export type SavedEntry = {from: 'user' | 'agent'; text: string} | {surfaceId: string};

/** An entry of a kind that `entries` has no form for, with its position in its turn. */
type SavedExtra = {at: number} & (
  | {kind: 'reasoning'; text: string}
  | {kind: 'tool'; call: ToolCall}
  | {kind: 'update'; surfaceId: string}
  /** One whose id a later reply has used again. */
  | {kind: 'surface'; state: SavedState}
);

interface SavedTurn {
  id: string;
  /** How many of `entries` are its own. */
  length: number;
  extras?: SavedExtra[];
  attachments?: Attachment[];
  rating?: Rating;
  notice?: {kind: Notice['kind']; words?: string};
  /** What it takes to send it again, without the prompt and files that the log has. */
  request?: Turn;
  before?: [surfaceId: string, before: Before][];
}

/** A whole chat. Plain JSON, which every later release loads. */
export interface SavedConversation {
  format: 1;
  /** The log, in order. */
  entries: SavedEntry[];
  /** How the entries make up turns, and the rest of each. It is ignored if it does not fit `entries`. */
  turns?: SavedTurn[];
  state: SavedState;
  /** What the transport needs to go on with the agent. */
  transport?: JsonObject;
}

const isEntry = (entry: unknown) =>
  typeof member(entry, 'surfaceId') === 'string' ||
  (typeof member(entry, 'text') === 'string' &&
    /^(user|agent)$/.test(String(member(entry, 'from'))));

/** @internal Throws on anything but a saved conversation. */
export function checkConversation(given: unknown): SavedConversation {
  const entries = member(given, 'entries');
  const isWhole =
    isArray(entries) && entries.every(isEntry) && isObject(member(given, 'transport') ?? {});
  if (member(given, 'format') !== 1 || !isWhole)
    throw new TypeError('This is not a saved conversation of format 1.');
  savedMessages(member(given, 'state'));
  return given as SavedConversation;
}

/** @internal What leaves secrets out of a saved conversation, or else changes nothing. */
export interface Censor {
  state(state: SavedState): SavedState;
  json<Value>(value: Value): Value;
}

/** @internal */
export function censorFor(client: A2uiClient | undefined, keepsSecrets = false): Censor {
  const secrets = keepsSecrets ? undefined : client?.parts.pipeline.settings.secrets;
  return {
    state: (state) => (secrets ? withoutSecrets(state, secrets) : state),
    json: (value) => (secrets ? (secrets.mask(value) as typeof value) : value),
  };
}

function plainEntryOf(entry: Entry): SavedEntry | undefined {
  if (entry.kind === 'surface') return entry.readonly ? undefined : {surfaceId: entry.surface.id};
  if (entry.kind === 'prompt') return {from: 'user', text: entry.text.trim()};
  return entry.kind === 'text' ? {from: 'agent', text: entry.text.trim()} : undefined;
}

function extraOf(entry: Entry, at: number, censor: Censor): SavedExtra | [] {
  if (entry.kind === 'reasoning') return {at, kind: 'reasoning', text: censor.json(entry.text)};
  if (entry.kind === 'tool') return {at, kind: 'tool', call: censor.json(entry.call)};
  if (entry.kind === 'update') return {at, kind: 'update', surfaceId: entry.surfaceId};
  if (entry.kind !== 'surface' || !entry.readonly) return [];
  return {at, kind: 'surface', state: censor.state(saveState([entry.surface]))};
}

const unlessEmpty = <Item>(list: Item[] | undefined) => (list?.length ? list : undefined);

function savedTurnOf(turn: ChatTurn, censor: Censor): SavedTurn {
  const {id, entries, prompt, rating, status} = turn;
  const told = status === 'running' || status === 'waiting' ? notice('interrupted') : turn.notice;
  const request = turn.request && {
    ...turn.request,
    ...(prompt && {prompt: undefined, attachments: undefined, metadata: undefined}),
  };
  return {
    id,
    length: entries.filter(plainEntryOf).length,
    extras: unlessEmpty(entries.flatMap((entry, at) => extraOf(entry, at, censor))),
    attachments: unlessEmpty(prompt?.attachments),
    rating,
    notice: told && {kind: told.kind, words: told.fromAgent ? told.text : undefined},
    // With a password masked, it would send a wrong value.
    request:
      request && sameJson(toWire(request), censor.json(toWire(request))) ? request : undefined,
    before: unlessEmpty(
      [...turn.before].map(([id, {state, paths}]) => [id, {state: censor.state(state), paths}]),
    ),
  };
}

/** @internal */
export function saveTurns(turns: ChatTurn[], censor: Censor, legacy: WeakSet<ChatTurn>) {
  const entries = turns.flatMap((turn) => turn.entries.flatMap((each) => plainEntryOf(each) ?? []));
  const saved = turns.map((turn) => savedTurnOf(turn, censor));
  const addsNothing = turns.every(
    (turn, at) => legacy.has(turn) && !turn.rating && !saved[at]!.extras,
  );
  return {entries, turns: addsNothing ? undefined : saved};
}

/** Without `turns`, each prompt begins one. */
function turnsIn(saved: SavedConversation): Partial<SavedTurn>[] {
  const given = objectsAt(saved, 'turns') as unknown as SavedTurn[];
  const counted = given.reduce((sum, {length}) => sum + length, 0);
  if (given.length && counted === saved.entries.length) return given;
  const lengths: number[] = [];
  for (const entry of saved.entries)
    lengths.push(member(entry, 'from') === 'user' ? 1 : (lengths.pop() ?? 0) + 1);
  return lengths.map((length) => ({length}));
}

/** A surface that can be shown and sends nothing. Its id is taken, so it has a client to itself. */
function retiredSurface(state: SavedState, like: A2uiClient): Surface | undefined {
  const {catalogs, policy, environment} = like;
  const client = new (like.constructor as typeof A2uiClient)({catalogs, policy, environment});
  client.parts.outbox.deliver = () => Promise.reject(new Error('A later reply has replaced this.'));
  client.load(state);
  return client.surfaces[0];
}

/** @internal The states of those surfaces, whose parts have to load before `loadTurns`. */
export const retiredStatesIn = (saved: SavedConversation): SavedState[] =>
  turnsIn(saved).flatMap(({extras = []}) =>
    extras.flatMap((each) => ('state' in each ? each.state : [])),
  );

/** @internal Fills an empty transcript. The client has loaded the saved state. */
export function loadTurns(
  saved: SavedConversation,
  transcript: Transcript,
  client: A2uiClient,
  legacy: WeakSet<ChatTurn>,
): void {
  const unplaced = new Map(client.surfaces.map((surface) => [surface.id, surface]));
  let start = 0;
  for (const {id, length = 0, extras = [], attachments = [], ...rest} of turnsIn(saved)) {
    const turn = transcript.add(transcript.newTurn(id));
    if (!id) legacy.add(turn);
    const all: (SavedEntry | SavedExtra)[] = saved.entries.slice(start, (start += length));
    for (const extra of extras) all.splice(extra.at, 0, extra);
    for (const each of all) {
      if ('from' in each) {
        const {from, text} = each;
        if (from === 'user') turn.add({kind: 'prompt', text, attachments, waiting: false});
        else if (text.trim()) turn.add({kind: 'text', text, streaming: false});
      } else if (!('kind' in each)) {
        const surface = unplaced.get(each.surfaceId);
        if (unplaced.delete(each.surfaceId)) transcript.cards.place(surface!, turn);
      } else if (each.kind === 'surface') {
        const surface = retiredSurface(each.state, client);
        if (surface) transcript.cards.place(surface, turn, true);
      } else if (each.kind === 'tool') turn.add({kind: 'tool', call: each.call, active: false});
      else if (each.kind === 'update') turn.add({kind: 'update', surfaceId: each.surfaceId});
      else turn.add({kind: 'reasoning', text: each.text, streaming: false});
    }
    const {prompt} = turn;
    const said = prompt && {prompt: prompt.text, ...(attachments.length && {attachments})};
    const told = rest.notice && rest.notice.kind in NOTICE_WORDS ? rest.notice : undefined;
    turn.set({
      rating: rest.rating,
      notice: told && notice(told.kind, told.words),
      request: rest.request && {...rest.request, ...said},
    });
    for (const [surfaceId, before] of rest.before ?? []) turn.before.set(surfaceId, before);
  }
}
