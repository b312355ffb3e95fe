import type {Work} from '../../common/work.js';
import {FocusKeeper} from './focus-keeper.js';
import {removeUnclaimed} from './pool.js';

/** An update makes at least this many elements before it yields: enough for a first screen. */
const MIN_ELEMENTS = 400;
const FIRST_SLICE_MS = 8;
/** Below the 50 ms at which a task starts to delay input noticeably. */
const LATER_SLICE_MS = 35;
/** Even a first screen or a change of what shows yields then, since one element can cost as much as a thousand. */
const LONGEST_SLICE_MS = 100;

export interface Renderable {
  requestUpdate(): void;
  renderNow(): void;
}

export interface Fillable {
  /** Makes missing children. False if it ran out of time. */
  fill(): boolean;
}

/** Renders the elements of one client. */
export class Scheduler {
  readonly #work: Work;
  readonly #dirty = new Set<Renderable>();
  readonly #later = new Set<Renderable>();
  readonly #unfilled = new Set<Fillable>();
  readonly #postponed = new Set<Fillable>();
  readonly #focus = new FocusKeeper();
  #isQueued = false;
  #isContinuing = false;
  #isFilling = false;
  #start = 0;
  #slice = 0;
  #made = 0;

  constructor(work: Work) {
    this.#work = work;
  }

  get isOutOfTime(): boolean {
    return this.#hasRunFor(this.#made >= MIN_ELEMENTS ? this.#slice : LONGEST_SLICE_MS);
  }

  countElements(count = 1): void {
    this.#made += count;
  }

  /** Renders in the next microtask, once, however many changes come first. */
  schedule(element: Renderable): void {
    this.#dirty.add(element);
    this.#queue();
  }

  /** For an element that shows its content in steps. Call it while rendering. One step runs in each task. */
  scheduleLater(element: Renderable): void {
    this.#later.add(element);
  }

  /** Children are made after all parents have let go of theirs, so that they can change parents. */
  requestFill(outlet: Fillable): void {
    if (!this.#isFilling) {
      this.#unfilled.add(outlet);
      this.#queue();
    } else if (!outlet.fill()) this.#postponed.add(outlet);
  }

  #hasRunFor(milliseconds: number): boolean {
    return performance.now() - this.#start > milliseconds;
  }

  #queue(): void {
    if (this.#isQueued) return;
    this.#isQueued = true;
    this.#work.track(Promise.resolve().then(() => this.#flush(FIRST_SLICE_MS)));
  }

  #flush(slice: number): void {
    this.#focus.note();
    this.#isQueued = true;
    this.#start = performance.now();
    this.#slice = slice;
    this.#made = 0;
    try {
      do this.#renderAndFill();
      while (this.#dirty.size && !this.isOutOfTime);
    } finally {
      this.#isQueued = false;
      this.#isFilling = false;
      // An element that has yet to render may still claim one.
      if (!this.#dirty.size) removeUnclaimed();
    }
    this.#focus.restore();
    const isUnfinished = this.#postponed.size || this.#dirty.size || this.#later.size;
    if (!isUnfinished || this.#isContinuing) return;
    this.#isContinuing = true;
    this.#work.inNextTask(() => this.#continue());
  }

  #renderAndFill(): void {
    for (const element of this.#dirty) {
      this.#dirty.delete(element);
      element.renderNow();
      if (this.#dirty.size && this.isOutOfTime) return;
    }
    this.#isFilling = true;
    for (const outlet of this.#unfilled) {
      this.#unfilled.delete(outlet);
      // Each would make at least one child, whose own children would join the queue.
      if (this.#postponed.size && this.isOutOfTime) this.#postponed.add(outlet);
      else this.requestFill(outlet);
    }
    this.#isFilling = false;
  }

  #continue(): void {
    this.#isContinuing = false;
    for (const outlet of this.#postponed) this.#unfilled.add(outlet);
    this.#postponed.clear();
    const [next] = this.#later;
    if (next) {
      this.#later.delete(next);
      // Lays out the last step, or many would add up to one long frame.
      document.documentElement.getBoundingClientRect();
      next.requestUpdate();
    }
    this.#flush(LATER_SLICE_MS);
  }
}

const schedulers = new WeakMap<Work, Scheduler>();

export function schedulerFor(work: Work): Scheduler {
  if (!schedulers.has(work)) schedulers.set(work, new Scheduler(work));
  return schedulers.get(work)!;
}
