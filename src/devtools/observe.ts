import type {A2uiClient} from '../client/client.js';
import type {Trace} from '../client/journal.js';
import {toWire} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import type {A2uiError} from '../common/errors.js';
import type {A2uiAction} from '../model/surface.js';

/** What happens in a client, as plain JSON. `time` is in milliseconds since 1970. */
export type ClientEvent = {time: number} & (
  | {
      type: 'message';
      message: unknown;
      outcome: 'applied' | 'refused';
      trusted: boolean;
      surfaceId?: string;
      token?: number;
      errors: A2uiError[];
      /** To check and apply it. */ milliseconds: number;
    }
  | {
      type: 'render';
      messages: number;
      /** From the first of them until all was in the DOM. */ milliseconds: number;
    }
  | {type: 'edit'; surfaceId: string; path: string; value: unknown}
  | {type: 'action'; action: A2uiAction}
  | {type: 'error'; error: A2uiError}
  | {type: 'history'; outcome: 'undone' | 'redone' | 'rejected'; token?: number}
  | {type: 'clear'}
);

export type Observable = A2uiClient | {readonly client: A2uiClient};

export const clientOf = (target: Observable) => ('client' in target ? target.client : target);

function eventOf(trace: Trace): ClientEvent {
  const time = Date.now();
  if (trace.kind === 'reset') return {time, type: 'clear'};
  if (trace.kind === 'action') return {time, type: 'action', action: trace.action};
  if (trace.kind === 'edit')
    return {
      time,
      type: 'edit',
      surfaceId: trace.surface.id,
      path: toPointer(trace.write.path),
      value: trace.write.value,
    };
  const {outcome, token, surfaceId, message, trusted = false, errors = [], began} = trace;
  if (outcome !== 'applied' && outcome !== 'refused')
    return {time, type: 'history', outcome, token};
  return {
    time,
    type: 'message',
    message,
    outcome,
    trusted,
    surfaceId,
    token,
    errors,
    milliseconds: began ? performance.now() - began : 0,
  };
}

/** A refused message may be no JSON at all. */
function copyOf(event: ClientEvent): ClientEvent {
  try {
    return toWire(event);
  } catch {
    return toWire({...event, message: null}) as ClientEvent;
  }
}

/** @internal Tells each event while it happens, so the listener must neither throw nor change the client. */
export function follow(client: A2uiClient, listener: (event: ClientEvent) => void): () => void {
  const {pipeline} = client.parts;
  let isFollowing = true;
  let unrendered = 0;

  async function timeRendering(began: number): Promise<void> {
    await Promise.resolve();
    await client.whenSettled();
    const [messages, milliseconds] = [unrendered, performance.now() - began];
    unrendered = 0;
    if (isFollowing) listener({time: Date.now(), type: 'render', messages, milliseconds});
  }

  function tap(trace: Trace): void {
    listener(copyOf(eventOf(trace)));
    if (trace.kind === 'audit' && trace.outcome === 'applied' && !unrendered++)
      void timeRendering(trace.began!);
  }

  const onError = (event: Event) =>
    listener({time: Date.now(), type: 'error', error: (event as CustomEvent<A2uiError>).detail});
  const stopTap = pipeline.follow(tap);
  client.addEventListener('a2ui-error', onError);
  return () => {
    isFollowing = false;
    stopTap();
    client.removeEventListener('a2ui-error', onError);
  };
}

/** Tells a listener all that happens in a view or a client, in order. Gives a function that stops it. */
export const observe = (target: Observable, listener: (event: ClientEvent) => void): (() => void) =>
  follow(clientOf(target), (event) => queueMicrotask(() => listener(event)));
