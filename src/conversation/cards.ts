import type {A2uiClient} from '../client/client.js';
import {member, toWire} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import type {Operation} from '../model/operations.js';
import type {Surface} from '../model/surface.js';
import {saveState, type SavedState} from '../protocol/saved-state.js';
import type {ChatTurn} from './chat-turn.js';

/** The place of a surface in the log. */
interface Card {
  turn: ChatTurn;
  entryId: string;
  isReplaced: boolean;
}

/** Keeps an entry for each of a client's surfaces, in the turn that made it. */
export class Cards {
  readonly #client: A2uiClient;
  readonly #latestTurn: () => ChatTurn;
  readonly #cards = new Map<Surface, Card>();
  /** By id, the turns that have touched a surface since the last look. */
  readonly #touched = new Map<string, ChatTurn>();
  readonly #replaced = new WeakSet<Surface>();
  /** By id, the places that wait for a surface which is being loaded. */
  readonly #reserved = new Map<string, Card>();
  #revision = -1;

  constructor(client: A2uiClient, latestTurn: () => ChatTurn) {
    this.#client = client;
    this.#latestTurn = latestTurn;
    client.parts.pipeline.store.keepsReplaced = true;
  }

  /** Call it before a reply's operations apply. */
  willChange(operations: Operation[], turn: ChatTurn): void {
    for (const operation of operations) {
      if ('callId' in operation) continue;
      const {surfaceId} = operation;
      this.#touched.set(surfaceId, turn);
      const surface = this.#client.getSurface(surfaceId);
      if (!surface || (this.#cards.get(surface)?.turn ?? turn) === turn) continue;
      if (operation.kind === 'delete' && operation.isReplaced) this.#replaced.add(surface);
      if (!turn.before.has(surfaceId))
        turn.before.set(surfaceId, {state: saveState([surface]), paths: []});
      const {paths} = turn.before.get(surfaceId)!;
      if (operation.kind !== 'write') continue;
      const pointer = toPointer(operation.path);
      if (!paths.some((path) => toPointer(path) === pointer)) paths.push(operation.path);
    }
  }

  /** Brings the entries up to date. */
  look(): void {
    const {store} = this.#client.parts.pipeline;
    if (store.revision !== this.#revision) {
      this.#revision = store.revision;
      this.#lookAtKnown();
      for (const surface of store.surfaces.values())
        if (!this.#cards.has(surface)) this.#add(surface);
    }
    for (const [id, turn] of this.#touched) this.#noteUpdate(id, turn);
    this.#touched.clear();
  }

  turnOf(surface: Surface): ChatTurn | undefined {
    return this.#cards.get(surface)?.turn;
  }

  /** Gives a surface an entry at the end of a turn. */
  place(surface: Surface, turn: ChatTurn, isReplaced = false): void {
    const entryId = turn.add({kind: 'surface', surface, readonly: isReplaced});
    this.#cards.set(surface, {turn, entryId, isReplaced});
    if (isReplaced) this.#replaced.add(surface);
  }

  clear(): void {
    this.#cards.clear();
    this.#touched.clear();
    this.#reserved.clear();
    this.#revision = -1;
  }

  /**
   * Deletes the surfaces that a turn has made, and restores those that it has changed.
   *
   * @param stays Whether one that it has made goes on in the turn `heir`.
   */
  takeBack(turn: ChatTurn, heir: ChatTurn, stays: (surface: Surface) => boolean): void {
    const client = this.#client;
    this.look();
    const earlier = new Map<string, Card>();
    for (const [surface, card] of [...this.#cards]) {
      if (card.turn !== turn) earlier.set(surface.id, card);
      else if (stays(surface) && !turn.before.has(surface.id)) this.place(surface, heir);
      else {
        this.#cards.delete(surface);
        if (!card.isReplaced)
          client.push({deleteSurface: {surfaceId: surface.id}}, {trusted: true});
      }
    }
    for (const [id, {state, paths}] of turn.before) {
      const card = earlier.get(id);
      const entry = card?.turn.find(card.entryId);
      if (entry?.kind === 'surface') this.#cards.delete(entry.surface);
      if (card) this.#reserved.set(id, card);
      const present = client.getSurface(id);
      // What the user has entered since then stays, unless the reply wrote there.
      client.load(present ? withDataOf(present, state) : state, {merge: true});
      for (const path of present ? paths : [])
        client.setData(id, toPointer(path), path.reduce(member, dataIn(state)));
    }
    this.look();
  }

  #lookAtKnown(): void {
    for (const [surface, card] of this.#cards) {
      const isLive = this.#client.getSurface(surface.id) === surface;
      if (!isLive && !this.#replaced.has(surface)) {
        this.#cards.delete(surface);
        card.turn.remove(({id}) => id === card.entryId);
      } else if (isLive === card.isReplaced) {
        // The preview of its successor may be taken back.
        card.isReplaced = !isLive;
        if (isLive) this.#replaced.delete(surface);
        card.turn.change(card.entryId, {readonly: !isLive});
      }
    }
  }

  #add(surface: Surface): void {
    const card = this.#reserved.get(surface.id);
    if (this.#reserved.delete(surface.id)) {
      this.#cards.set(surface, {...card!, isReplaced: false});
      return card!.turn.change(card!.entryId, {surface, readonly: false});
    }
    const turn = this.#touched.get(surface.id) ?? this.#latestTurn();
    turn.finishTexts();
    this.place(surface, turn);
  }

  /** A block looks like an update until its root has come, so such an entry may go again. */
  #noteUpdate(surfaceId: string, turn: ChatTurn): void {
    const surface = this.#client.getSurface(surfaceId);
    const isUpdate = !!surface && this.turnOf(surface) !== turn;
    const noted = turn.entries.find(
      (each) => each.kind === 'update' && each.surfaceId === surfaceId,
    );
    if (!isUpdate) turn.remove((each) => each === noted);
    else if (!noted) {
      turn.finishTexts();
      turn.add({kind: 'update', surfaceId});
    }
  }
}

/** The last message of a surface's saved state has all its data. */
const dataIn = ({messages}: SavedState) =>
  member(member(messages.at(-1), 'updateDataModel'), 'value');

function withDataOf(surface: Surface, state: SavedState): SavedState {
  const present = saveState([surface]);
  const messages = [...state.messages.slice(0, -1), present.messages.at(-1)];
  return toWire({...state, messages, entered: present.entered, confined: present.confined});
}
