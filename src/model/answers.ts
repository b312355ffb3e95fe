import {Cell} from '../common/cell.js';

export interface Answer {
  /** Undefined until the call has ended. */
  outcome: Cell<{value: unknown} | {fault: unknown} | undefined>;
  ended: Promise<void>;
}

/** The asynchronous calls made so far, by function and arguments, so that equal calls are one. */
export type Answers = Map<string, Answer>;

export function expectAnswer(promise: Promise<unknown>): Answer {
  const outcome: Answer['outcome'] = new Cell<ReturnType<Answer['outcome']['get']>>(undefined);
  const ended = promise.then(
    (value) => outcome.set({value}),
    (fault: unknown) => outcome.set({fault}),
  );
  return {outcome, ended};
}
