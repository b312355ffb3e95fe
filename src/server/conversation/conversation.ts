import {member} from '../../common/json.js';
import type {SavedState} from '../../protocol/saved-state.js';
import {applyChanges, replay} from '../check/screen.js';
import type {ReplyEvent} from '../events.js';
import type {Answer} from '../models/model.js';
import type {Setup} from '../setup.js';
import {pastTurn, shortened, type PastTurn} from './past-turn.js';
import type {OpenQuestion} from './questions.js';

/** For how many turns and mutations a second arrival is noticed. */
const MAX_SEEN = 200;
const MAX_SURFACES = 200;
const MAX_SURFACE_CHARACTERS = 2_000_000;

/** A turn that is under way, or that waits for one which began before it. */
export interface OpenTurn {
  id: string;
  /** What the model is told that the user said or did. */
  said: string;
  events: ReplyEvent[];
  status: 'running' | 'done' | 'cut';
  /** When its server was last known to be alive, in milliseconds since 1970. */
  aliveAt: number;
}

/** What the store holds. Every later release has to read it. */
export interface StoredConversation {
  format: 1;
  owner: string;
  turns: PastTurn[];
  /** Older turns have been shortened or dropped. */
  isShortened: boolean;
  open: OpenTurn[];
  /** As they are after `turns`, the one that was changed last at the end. */
  surfaces: [id: string, state: SavedState][];
  /** How the surfaces were that the last of `turns` has changed. */
  undo: [id: string, state: SavedState | null][] | null;
  seen: string[];
  questions?: OpenQuestion[];
  /** Set if the last turn has answered questions. */
  answered?: {turnId: string; answers: Answer[]};
  /** The id of the turn whose files are kept beside the conversation. */
  filesOf?: string;
}

export function newConversation(owner: string): StoredConversation {
  const empty = {turns: [], open: [], surfaces: [], seen: []};
  return {format: 1, owner, isShortened: false, undo: null, ...empty};
}

export function parseConversation(text: string): StoredConversation {
  const stored: unknown = JSON.parse(text);
  if (member(stored, 'format') !== 1) throw new Error('A stored conversation is not of format 1.');
  return stored as StoredConversation;
}

/** False if it has arrived before. */
export function noteArrival({seen}: StoredConversation, id: string): boolean {
  if (seen.includes(id)) return false;
  if (seen.push(id) > MAX_SEEN) seen.shift();
  return true;
}

/** Takes a turn out, with all that it did to the surfaces. Only an open turn or the last one can be. */
export function takeBack(conversation: StoredConversation, turnId: string | undefined): void {
  const {open, turns, undo} = conversation;
  conversation.open = open.filter(({id}) => id !== turnId);
  if (!undo || turns.at(-1)?.id !== turnId) return;
  const surfaces = new Map(conversation.surfaces);
  applyChanges(surfaces, undo);
  Object.assign(conversation, {turns: turns.slice(0, -1), surfaces: [...surfaces], undo: null});
}

function newestThatFit(surfaces: [string, SavedState][]): [string, SavedState][] {
  let characters = 0;
  const tooOld = surfaces.findLastIndex(
    (surface) => (characters += JSON.stringify(surface).length) > MAX_SURFACE_CHARACTERS,
  );
  return surfaces.slice(tooOld + 1).slice(-MAX_SURFACES);
}

/**
 * Makes past turns of the open ones that have ended. They apply in the order in which they began,
 * as on the page, where a slow reply never undoes a later one.
 *
 * @param isForReading Running turns count too, as far as they have got. Do not store the result.
 */
export function settle(conversation: StoredConversation, setup: Setup, isForReading = false): void {
  const {open} = conversation;
  while (open[0] && (isForReading || open[0].status !== 'running')) {
    const turn = open.shift()!;
    const surfaces = new Map(conversation.surfaces);
    const screen = replay(setup.page, surfaces, turn.events, turn.status !== 'done');
    const changes = screen.changes();
    conversation.undo = changes.map(([id]) => [id, surfaces.get(id) ?? null]);
    applyChanges(surfaces, changes);
    conversation.surfaces = newestThatFit([...surfaces]);
    const all = [...conversation.turns, pastTurn(turn, screen, surfaces, setup)];
    conversation.turns = shortened(all, setup.limits.historyTokens);
    conversation.isShortened ||= all.some((each, index) => each !== conversation.turns[index]);
  }
}

/** The conversation as the user sees it now. @param replaced A turn that the user has taken back. */
export function asItStands(
  conversation: StoredConversation,
  setup: Setup,
  replaced?: string,
): StoredConversation {
  const copy = {...conversation};
  takeBack(copy, replaced);
  settle(copy, setup, true);
  return copy;
}
