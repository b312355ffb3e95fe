import {Cell} from './cell.js';
import type {OnDemand} from './on-demand.js';

/** Unlike a timer, a message is neither delayed nor throttled in a background tab. */
const nextTask = () =>
  new Promise((resolve) => {
    const {port1, port2} = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });

/** What one client is waiting for: downloads, and rendering that was put off. */
export class Work {
  readonly #running = new Set<Promise<unknown>>();
  readonly #postponed = new Set<() => void>();
  /** The downloads that have not succeeded, and whether each has failed. */
  readonly #downloads = new Map<OnDemand, Cell<boolean>>();

  /** Makes `whenIdle` wait for it. */
  track(promise: Promise<unknown>): void {
    const finished: Promise<unknown> = promise.finally(() => this.#running.delete(finished));
    this.#running.add(finished);
  }

  /** Lets the page answer input and draw before it runs a step. */
  inNextTask(step: () => void): void {
    this.track(nextTask().then(step));
  }

  /** Runs a step after a pause, or as soon as someone waits for `whenIdle`. */
  postpone(ms: number, step: () => void): void {
    const run = () => this.#postponed.delete(run) && step();
    this.#postponed.add(run);
    setTimeout(run, ms);
  }

  async whenIdle(): Promise<void> {
    while (this.#running.size || this.#postponed.size) {
      for (const run of this.#postponed) run();
      await Promise.allSettled(this.#running);
    }
  }

  /** Reactive: undefined while it loads, then the module, or null if it cannot be had. */
  need<Module>(part: OnDemand<Module>): Module | null | undefined {
    const module = part.module.get();
    if (module !== undefined) return module;
    if (!part.isInBuild) return null;
    const hasFailed = this.#downloads.get(part) ?? this.#download(part);
    return hasFailed.get() ? null : undefined;
  }

  /** Has whatever still needs a download that failed ask for it again. */
  forgetFailures(): void {
    for (const [part, hasFailed] of this.#downloads) {
      if (!hasFailed.peek()) continue;
      this.#downloads.delete(part);
      hasFailed.set(false);
    }
  }

  #download(part: OnDemand): Cell<boolean> {
    const hasFailed = new Cell(false);
    this.#downloads.set(part, hasFailed);
    this.track(
      part.load().then((isLoaded) => {
        if (isLoaded) this.#downloads.delete(part);
        else hasFailed.set(true);
      }),
    );
    return hasFailed;
  }
}
