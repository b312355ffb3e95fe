// What the user is told when a turn has ended.
import type {TurnEnding} from '../client/listener.js';
import {member} from '../common/json.js';
import type {Definition} from '../model/definition.js';
import {lacksComponents} from '../model/missing-parts.js';
import type {Surface} from '../model/surface.js';
import {holdersOf} from '../model/walk.js';
import type {ChatTurn} from './chat-turn.js';
import {notice, type Notice} from './entries.js';

/** What was seen of a turn while it ran. */
export interface Watched {
  /** The agent has sent something in answer to the request itself, and not on a feed. */
  hadInput: boolean;
  hadError: boolean;
  /** The surfaces that it has changed. */
  surfaces: Set<string>;
  /** The components that it brought with an error. */
  faulty: [Surface, Definition][];
}

const stillShows = ([surface, definition]: [Surface, Definition]) =>
  surface.definitionOf(definition.id) === definition &&
  holdersOf(surface, [definition.id]).has(surface.rootId.get() ?? '');

export function noticeAfter(
  turn: ChatTurn,
  ending: TurnEnding,
  watched: Watched,
  find: (surfaceId: string) => Surface | undefined,
): Notice | undefined {
  if (ending.outcome === 'stopped') return notice('stopped');
  if (ending.outcome === 'failed') {
    // Only the error for an answer of the agent's has details.
    const details = member(ending.error, 'details');
    const words = member(details, 'agentMessage');
    if (typeof words === 'string') return notice('refused', words);
    if (turn.hasAnswer) return notice('brokeOff');
    return notice(ending.wasAnswered ? 'empty' : details ? 'refused' : 'failed');
  }
  const surfaces = [...watched.surfaces].flatMap((id) => find(id) ?? []);
  if (surfaces.some(lacksComponents) || watched.faulty.some(stillShows)) return notice('broken');
  if (watched.hadError && !surfaces.length) return notice(turn.hasAnswer ? 'broken' : 'empty');
  const isOwed = turn.request?.prompt !== undefined && watched.hadInput;
  return isOwed && !turn.hasAnswer && !watched.surfaces.size ? notice('empty') : undefined;
}
