import type {A2uiError} from '../common/errors.js';
import {printableName} from '../common/printable.js';

interface Delivery {
  error: A2uiError;
  wasRead: boolean;
}

/**
 * An `a2ui-error` event that knows whether anybody has read it. The DOM does not tell whether an
 * event has listeners, and they may be on any ancestor.
 */
export class A2uiErrorEvent extends CustomEvent<A2uiError> {
  /** @param delivery Shared by all the events that carry one error. */
  constructor(
    readonly delivery: Delivery,
    init?: EventInit,
  ) {
    super('a2ui-error', {...init, detail: delivery.error});
  }

  override get detail(): A2uiError {
    this.delivery.wasRead = true;
    return this.delivery.error;
  }
}

// A host may dispatch a plain `CustomEvent` on a client.
const deliveryOf = (event: Event) => (event as Partial<A2uiErrorEvent>).delivery;

/** For our own listeners, which do not count as readers. */
export const peekError = (event: Event): A2uiError =>
  deliveryOf(event)?.error ?? (event as CustomEvent<A2uiError>).detail;

/** A client's event as one for the DOM. */
export function bubblingCopyOf(event: Event): Event {
  const init = {bubbles: true, composed: true};
  const delivery = deliveryOf(event);
  if (delivery) return new A2uiErrorEvent(delivery, init);
  return new CustomEvent(event.type, {...init, detail: (event as CustomEvent<unknown>).detail});
}

/** Tells the listeners, or else the console. */
export function dispatchError(target: EventTarget, error: A2uiError): void {
  const delivery = {error, wasRead: false};
  target.dispatchEvent(new A2uiErrorEvent(delivery));
  if (!delivery.wasRead && error.severity === 'error')
    console.error(`a2ui-error ${error.code}: ${printableName(error.message)}`, error);
}
