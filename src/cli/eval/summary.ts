import type {A2uiError} from '../../common/errors.js';
import {OUTCOMES, type Outcome, type Result} from './trial.js';

const COMMONEST = 5;

const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

function median(numbers: number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return Math.round((sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2);
}

/** Errors are of one kind if their first sentences differ only in names and numbers. */
const kindOf = ({code, message}: A2uiError) =>
  `${code} ${message.replace(/^\S+: |"(\\.|[^"\\])*"|\d+/g, '').split(/\. |\.$/)[0]}`;

/** Counted by replies, so that one reply with the same slip in fifty rows does not top the list. */
function commonestErrors(results: Result[]) {
  const kinds = new Map<string, {code: string; example: string; replies: Set<Result>}>();
  for (const result of results)
    for (const error of result.errors) {
      const key = kindOf(error);
      if (!kinds.has(key))
        kinds.set(key, {code: error.code, example: error.message, replies: new Set()});
      kinds.get(key)!.replies.add(result);
    }
  return [...kinds.values()]
    .map((kind) => ({...kind, replies: kind.replies.size}))
    .sort((a, b) => b.replies - a.replies)
    .slice(0, COMMONEST);
}

/** The shares are of all requests. A figure that no reply gave is null, and never 0. */
export function summarize(results: Result[]) {
  const countOf = (outcome: string) => results.filter((each) => each.outcome === outcome).length;
  const outcomes = Object.fromEntries(
    Object.keys(OUTCOMES).map((outcome) => [outcome, countOf(outcome)]),
  ) as Record<Outcome, number>;
  const tokens = results.flatMap((each) => each.tokens ?? []);
  const times = results.flatMap((each) => each.firstUiMs ?? []);
  return {
    requests: results.length,
    validAtFirst: outcomes.valid / results.length,
    validAfterRepair: (outcomes.valid + outcomes.repaired) / results.length,
    outcomes,
    commonestErrors: commonestErrors(results),
    tokens: tokens.length
      ? {
          input: sum(tokens.map(({input}) => input)),
          output: sum(tokens.map(({output}) => output)),
          replies: tokens.length,
        }
      : null,
    firstUiMs: times.length
      ? {median: median(times), slowest: Math.max(...times), replies: times.length}
      : null,
  };
}

export type Summary = ReturnType<typeof summarize>;
