import type {A2uiError, ErrorCode} from '../common/errors.js';

const MAX_ERRORS = 20;

/** Errors of the connection or the page, which the agent cannot mend. */
const NOT_THE_AGENTS: ErrorCode[] = [
  'TRANSPORT_FAILED',
  'SEND_FAILED',
  'LOAD_FAILED',
  'RENDER_ERROR',
  'EXECUTION_ERROR',
];

/** Gathers the errors of a reply, so that they go back together, a limited number of times in a row. */
export class Repairs {
  #errors: A2uiError[] = [];
  #rounds = 0;

  /** Gives whether it is the first since the last round. */
  note(error: A2uiError): boolean {
    const isMendable = error.severity === 'error' && !NOT_THE_AGENTS.includes(error.code);
    if (!isMendable || this.#errors.length >= MAX_ERRORS) return false;
    this.#errors.push(error);
    return this.#errors.length === 1;
  }

  /** The errors for the next round. None once there have been `maxRounds`. */
  take(maxRounds: number): A2uiError[] {
    const errors = this.#errors.splice(0);
    if (!errors.length || this.#rounds >= maxRounds) return [];
    this.#rounds++;
    return errors;
  }

  forget(): void {
    this.#errors = [];
  }

  /** The user has spoken, so the rounds count anew. */
  startOver(): void {
    this.#rounds = 0;
  }
}
