import {modules} from 'virtual:modules';
import {quote, type A2uiError} from '../../common/errors.js';
import {resolvedProps, typeNameOf} from '../../devtools/describe.js';
import {wordsOfResponse} from '../../input/failure-words.js';
import type {Surface} from '../../model/surface.js';
import {instancesOf} from '../../model/walk.js';
import {saveState, type SavedState} from '../../protocol/saved-state.js';
import {pageSettings} from '../../server/check/page-settings.js';
import {replay} from '../../server/check/screen.js';
import {record, type ReplyEvent} from '../../server/events.js';
import type {TurnReport} from '../../server/options.js';
import {eventsOf, newId, postJson} from '../../transports/request.js';
import {routeFor, type RouteSettings} from '../route.js';

/** Each request has exactly one of these. */
export const OUTCOMES = {
  valid: 'Valid at first',
  repaired: 'Repaired',
  invalid: 'Still invalid',
  noInterface: 'No interface',
  failed: 'The model failed',
};

export type Outcome = keyof typeof OUTCOMES;

export interface Result extends Pick<TurnReport, 'errors' | 'remainingErrors' | 'repairs'> {
  request: string;
  outcome: Outcome;
  /** Why the model failed. */
  failure: string | null;
  tokens: NonNullable<TurnReport['tokens']> | null;
  firstUiMs: number | null;
  totalMs: number;
  /** What the model wrote: its reply, and then each repair. */
  texts: string[];
}

/** A result, with what a user would have seen of it. */
export interface Trial {
  result: Result;
  prose: string;
  state: SavedState | undefined;
  opensDialog: boolean;
}

function outcomeOf({outcome, errors, repairs}: TurnReport, hasInterface: boolean): Outcome {
  if (outcome !== 'done') return outcome === 'broken' ? 'invalid' : 'failed';
  // Words that only ran past the token limit have an error too, with no place in the text.
  const triedOne = errors.some(({surfaceId, line}) => surfaceId ?? line);
  if (!hasInterface) return triedOne ? 'invalid' : 'noInterface';
  return repairs ? 'repaired' : 'valid';
}

/** A component that was refused is then also missed by its parent, which is no second mistake. */
const withoutEchoes = (errors: A2uiError[]) =>
  errors.filter(
    ({code, message}) =>
      code !== 'MISSING_CHILD' ||
      !errors.some(
        (other) =>
          other.code !== code &&
          other.componentId &&
          message.includes(`child ${quote(other.componentId)}`),
      ),
  );

const hasOpenDialog = (surface: Surface) =>
  [...instancesOf(surface, () => true)].some(
    (each) => typeNameOf(each) === 'Dialog' && resolvedProps(each)['open'],
  );

function textsIn(events: ReplyEvent[]): string[] {
  return events.flatMap((event) => {
    if (event.type === 'text-delta') return event.delta;
    return event.type === 'data-a2ui' && typeof event.data === 'string' ? event.data : [];
  });
}

/** Sends one request through the route, as a new conversation. Gives nothing if it is stopped. */
export async function tryRequest(
  request: string,
  settings: RouteSettings,
  signal: AbortSignal,
): Promise<(Trial & {cause: Error | undefined}) | undefined> {
  let onTurn!: (report: TurnReport) => void;
  const reported = new Promise<TurnReport>((resolve) => (onTurn = resolve));
  const turn = postJson({conversationId: newId(), prompt: request}, signal);
  const response = await routeFor(settings, onTurn)(new Request('http://localhost/', turn));
  if (!response.ok) throw new Error(await wordsOfResponse(response));
  const events: ReplyEvent[] = [];
  for await (const {data} of eventsOf(response))
    if (data) record(events, JSON.parse(data) as ReplyEvent);
  const report = await reported;
  if (report.outcome === 'stopped') return undefined;

  const {errors, remainingErrors, repairs, failure, tokens, firstUiMs, totalMs} = report;
  const content = events.filter(({type}) => type !== 'error');
  const screen = replay(pageSettings(settings, modules), new Map(), content, !!failure);
  const shown = screen.changed.filter((each) => each.definitionOf(each.rootId.get() ?? ''));
  const prose = screen.prose.trim();
  const result: Result = {
    request,
    outcome: outcomeOf(report, !!shown.length),
    errors: withoutEchoes(errors),
    repairs,
    remainingErrors: withoutEchoes(remainingErrors),
    failure: failure?.message ?? null,
    tokens: tokens ?? null,
    firstUiMs: firstUiMs === undefined ? null : Math.round(firstUiMs),
    totalMs: Math.round(totalMs),
    texts: textsIn(events),
  };
  const state = shown.length ? saveState(shown) : undefined;
  return {result, prose, state, opensDialog: shown.some(hasOpenDialog), cause: failure};
}
