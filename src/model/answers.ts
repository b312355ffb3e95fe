import {Cell} from '../common/cell.js';

export interface Answer {
  /** Undefined until the call has ended. */
  outcome: Cell<{value: unknown} | {error: unknown} | undefined>;
  ended: Promise<void>;
}

/** The asynchronous calls made so far, by function and arguments, so that equal calls are one. */
export class Answers {
  readonly #byKey = new Map<string, Answer>();
  readonly #failedHere = new Set<string>();
  /** By call and place, the key with which it was last made. */
  readonly #lastKeys = new WeakMap<object, Map<string, string>>();

  /**
   * The answer to this call, which `start` makes if there is none.
   *
   * @param isAgents The agent answers it. If that fails, the call is repeated only when `noteCall` says
   * so, since each try is a request. A failed function of the host's is tried again on the next change.
   */
  get(key: string, isAgents: boolean, start: () => unknown): Answer {
    const known = this.#byKey.get(key);
    if (known) return known;
    const outcome: Answer['outcome'] = new Cell<ReturnType<Answer['outcome']['get']>>(undefined);
    const ended = Promise.resolve(start()).then(
      (value) => outcome.set({value}),
      (error: unknown) => {
        if (!isAgents) this.#failedHere.add(key);
        outcome.set({error});
      },
    );
    const answer = {outcome, ended};
    this.#byKey.set(key, answer);
    return answer;
  }

  /** A call that the agent has failed goes again from another place, or when its arguments have changed. */
  noteCall(call: object, place: string, key: string): void {
    const keys = this.#lastKeys.get(call) ?? new Map<string, string>();
    if (keys.get(place) !== key) this.#forgetFailure(key);
    this.#lastKeys.set(call, keys.set(place, key));
  }

  #forgetFailure(key: string): void {
    if ('error' in (this.#byKey.get(key)?.outcome.peek() ?? {})) this.#byKey.delete(key);
  }

  /**
   * Lets the host's failed functions run again. That waits for a message or an edit: the render that
   * a failure causes must not repeat the call, or it would never end.
   */
  forgetFailures(): void {
    for (const key of this.#failedHere) this.#forgetFailure(key);
    this.#failedHere.clear();
  }
}
