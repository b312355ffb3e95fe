import {Cell} from '../common/cell.js';

export interface Answer {
  /** Undefined until the call has ended. */
  outcome: Cell<{value: unknown} | {error: unknown} | undefined>;
  ended: Promise<void>;
}

/** The asynchronous calls made so far, by function and arguments, so that equal calls are one. */
export class Answers {
  /** Counts the times that failed calls were let go. */
  round = 0;
  readonly #byKey = new Map<string, Answer>();
  readonly #failedKeys: string[] = [];

  /** The answer to this call, which `start` makes if there is none. */
  get(key: string, start: () => unknown): Answer {
    const known = this.#byKey.get(key);
    if (known) return known;
    const outcome: Answer['outcome'] = new Cell<ReturnType<Answer['outcome']['get']>>(undefined);
    const ended = Promise.resolve(start()).then(
      (value) => outcome.set({value}),
      (error: unknown) => {
        this.#failedKeys.push(key);
        outcome.set({error});
      },
    );
    const answer = {outcome, ended};
    this.#byKey.set(key, answer);
    return answer;
  }

  /**
   * Lets failed calls be made again. That waits for a message or an edit: the render that a failure
   * causes must not repeat the call, or it would never end.
   */
  forgetFailures(): void {
    if (this.#failedKeys.length) this.round++;
    for (const key of this.#failedKeys.splice(0)) this.#byKey.delete(key);
  }
}
