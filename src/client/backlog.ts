import {OnDemand} from '../common/on-demand.js';
import {track} from '../common/work.js';

/** Keeps calls in order while one of them waits for a part of the library to load. */
export class Backlog {
  readonly steps: (() => void)[] = [];

  constructor(readonly onResumed: () => void) {}

  /** @param step May throw an `OnDemand` before it has changed anything, and is then run again. */
  run(step: () => void): void {
    const {steps} = this;
    if (steps.length) return void steps.push(step);
    try {
      step();
    } catch (part) {
      if (!(part instanceof OnDemand)) throw part;
      steps.push(step);
      const resume = () => {
        for (const waiting of steps.splice(0)) this.run(waiting);
        this.onResumed();
      };
      void track(part.load().then(resume));
    }
  }
}
