import type {A2uiError} from '../common/errors.js';
import type {Work} from '../common/work.js';
import {dispatchError} from './error-event.js';
import type {A2uiEventMap} from './event-map.js';

/** Holds a client's events until the model is at rest, so that a listener may call any method. */
export class EventQueue {
  readonly #waiting: [type: keyof A2uiEventMap, detail: unknown][] = [];
  readonly #target: EventTarget;
  readonly #work: Work;
  readonly #beforeFlush: () => void;

  /** @param beforeFlush May add events. */
  constructor(target: EventTarget, work: Work, beforeFlush: () => void) {
    this.#target = target;
    this.#work = work;
    this.#beforeFlush = beforeFlush;
  }

  add<Type extends keyof A2uiEventMap>(type: Type, detail: A2uiEventMap[Type]['detail']): void {
    // An error found while rendering has no call on the client to deliver it.
    if (!this.#waiting.length) this.#work.track(Promise.resolve().then(() => this.flush()));
    this.#waiting.push([type, detail]);
  }

  flush(): void {
    this.#beforeFlush();
    for (const [type, detail] of this.#waiting.splice(0)) {
      if (type === 'a2ui-error') dispatchError(this.#target, detail as A2uiError);
      else this.#target.dispatchEvent(new CustomEvent(type, {detail}));
    }
  }
}
