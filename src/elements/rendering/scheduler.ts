import {track} from '../../common/work.js';
import {focusedElement} from './focus.js';
import {removeUnclaimed} from './pool.js';

/** An update makes at least this many elements before it yields: enough for a first screen. */
const MIN_ELEMENTS = 400;
const FIRST_SLICE_MS = 8;
/** Below the 50 ms at which a task starts to delay input noticeably. */
const LATER_SLICE_MS = 35;

export interface Renderable {
  renderNow(): void;
}

export interface Fillable {
  /** Makes missing children. False if it ran out of time. */
  fill(): boolean;
}

const dirty = new Set<Renderable>();
const unfilled = new Set<Fillable>();
const postponed = new Set<Fillable>();
let isQueued = false;
let isContinuing = false;
let isFilling = false;
let deadline = 0;
let made = 0;

/** Renders in the next microtask, once, however many changes come first. */
export function schedule(element: Renderable): void {
  dirty.add(element);
  if (isQueued) return;
  isQueued = true;
  void track(Promise.resolve().then(() => flush(FIRST_SLICE_MS)));
}

/** Children are made after all parents have let go of theirs, so that they can change parents. */
export function requestFill(outlet: Fillable): void {
  if (!isFilling) unfilled.add(outlet);
  else if (!outlet.fill()) postponed.add(outlet);
}

export const countElement = () => made++;

export const isOutOfTime = () => made >= MIN_ELEMENTS && performance.now() > deadline;

function flush(slice: number): void {
  const focused = focusedElement();
  isQueued = true;
  deadline = performance.now() + slice;
  made = 0;
  try {
    do {
      for (const element of dirty) {
        dirty.delete(element);
        element.renderNow();
      }
      isFilling = true;
      for (const outlet of unfilled) {
        unfilled.delete(outlet);
        requestFill(outlet);
      }
      isFilling = false;
    } while (dirty.size);
  } finally {
    isQueued = isFilling = false;
    removeUnclaimed();
  }
  // Without `moveBefore`, an element that moves loses focus.
  if (focused?.isConnected && document.activeElement === document.body)
    focused.focus({preventScroll: true});
  if (postponed.size && !isContinuing) void track(continueLater());
}

async function continueLater(): Promise<void> {
  isContinuing = true;
  // Unlike a timer, a message is neither delayed nor throttled in a background tab.
  await new Promise((resolve) => {
    const {port1, port2} = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
  isContinuing = false;
  for (const outlet of postponed) unfilled.add(outlet);
  postponed.clear();
  flush(LATER_SLICE_MS);
}
