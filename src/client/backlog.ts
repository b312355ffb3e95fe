import type {OnDemand} from '../common/on-demand.js';
import type {Work} from '../common/work.js';

interface Step {
  run(): void;
  /** Starts the downloads that it needs, and gives those that have not ended. */
  downloads?(): OnDemand[];
}

/** Keeps steps in order while one of them waits for a download. */
export class Backlog {
  readonly #steps: Step[] = [];
  readonly #work: Work;
  readonly #onResumed: () => void;

  constructor(work: Work, onResumed: () => void) {
    this.#work = work;
    this.#onResumed = onResumed;
  }

  get isWaiting(): boolean {
    return this.#steps.length > 0;
  }

  add(run: Step['run'], downloads?: Step['downloads']): void {
    // Asked even behind other steps, so that all of them share one round trip.
    const missing = downloads?.() ?? [];
    const isFirst = !this.isWaiting;
    if (isFirst && !missing.length) return run();
    this.#steps.push({run, downloads});
    if (isFirst) this.#work.track(this.#resumeAfter(missing));
  }

  clear(): void {
    this.#steps.length = 0;
  }

  async #resumeAfter(parts: OnDemand[]): Promise<void> {
    await Promise.all(parts.map((part) => part.load()));
    for (const {run, downloads} of this.#steps.splice(0)) this.add(run, downloads);
    this.#onResumed();
  }
}
