import {onOneLine} from '../../protocol/for-model.js';
import type {ModelMessage} from '../models/model.js';
import type {Setup} from '../setup.js';
import type {StoredConversation} from './conversation.js';
import {tokensIn, type PastTurn} from './past-turn.js';
import {printSurface} from './print-surface.js';

/** Of a history that is too long, these shares go to the latest turns word for word, and to the surfaces. */
const [RECENT_SHARE, SURFACES_SHARE] = [0.25, 0.55];
const MAX_NAMED = 30;
/** With less room than this, no surface is worth printing. */
const SMALLEST_SURFACE = 50;

const briefly = ({said, prose, onlyAsked}: PastTurn): ModelMessage[] => [
  {role: 'user', content: said},
  ...(onlyAsked
    ? []
    : [{role: 'assistant', content: prose || '(I answered with an interface.)'} as const]),
];

const wholly = (turn: PastTurn): ModelMessage[] =>
  turn.reply?.length ? [{role: 'user', content: turn.said}, ...turn.reply] : briefly(turn);

/** The latest items whose costs add up to no more than the budget. */
function latest<Item>(items: Item[], budget: number, costOf: (item: Item) => number): Item[] {
  let cost = 0;
  return items.slice(items.findLastIndex((item) => (cost += costOf(item)) > budget) + 1);
}

/** The surfaces that were changed last, and the ids of those that there is no room for. */
function describeSurfaces(
  surfaces: StoredConversation['surfaces'],
  budget: number,
  setup: Setup,
): string {
  const [printed, others]: [string[], string[]] = [[], []];
  for (const [id, state] of surfaces.toReversed()) {
    let text = budget > SMALLEST_SURFACE && others.length < 3 ? printSurface(state, setup) : '';
    if (tokensIn(text) > budget)
      text = `Its lists are longer than shown here:\n${printSurface(state, setup, true)}`;
    if (text && tokensIn(text) <= budget) {
      budget -= tokensIn(text);
      printed.unshift(text);
    } else others.push(id);
  }
  const ids = others.slice(0, MAX_NAMED).map(onOneLine).join(', ');
  return [
    ...(printed.length
      ? ['Your earlier interfaces, as they now stand on screen:', ...printed]
      : []),
    ...(ids ? [`Also on screen, and not repeated here: ${ids}.`] : []),
  ].join('\n');
}

/** What the model is sent for a new turn. While all of the conversation fits, that is all of it. */
export function historyFor(
  {turns, surfaces, isShortened}: StoredConversation,
  said: string,
  setup: Setup,
): ModelMessage[] {
  const budget = setup.limits.historyTokens - tokensIn(said);
  const whole = turns.flatMap(wholly);
  if (!isShortened && tokensIn(whole) <= budget) return [...whole, {role: 'user', content: said}];

  const recent = latest(turns, budget * RECENT_SHARE, (turn) =>
    turn.reply ? tokensIn(wholly(turn)) : Infinity,
  );
  const inRecent = new Set(recent.flatMap(({created}) => created));
  const others = surfaces.filter(([id]) => !inRecent.has(id));
  const screen = describeSurfaces(others, budget * SURFACES_SHARE, setup);
  const recentMessages = recent.flatMap(wholly);
  const older = latest(
    turns.slice(0, turns.length - recent.length),
    budget - tokensIn(recentMessages) - tokensIn(screen),
    (turn) => tokensIn(briefly(turn)),
  );
  return [
    ...older.flatMap(briefly),
    ...recentMessages,
    {role: 'user', content: screen ? `${screen}\n\nNow the user's turn:\n${said}` : said},
  ];
}
