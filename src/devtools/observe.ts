import type {A2uiClient} from '../client/client.js';
import type {Trace} from '../client/journal.js';
import {sameJson, toWire} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import {withoutHostData, type A2uiError} from '../common/errors.js';
import {UNSAVED} from '../model/instance.js';
import {pathKey} from '../model/instance-key.js';
import type {SecretOptions} from '../model/secret-options.js';
import {SECRET} from '../model/secrets.js';
import type {A2uiAction} from '../model/surface.js';
import {isSecretState, redactData, redactError, redactMessage} from './redact.js';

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
  /** As in saved state's `entered`. */
  | {type: 'entered'; surfaceId: string; key: string; value: unknown}
  | {type: 'environment'; signedIn: boolean}
  | {type: 'action'; action: A2uiAction}
  | {type: 'error'; error: A2uiError}
  | {type: 'history'; outcome: 'undone' | 'redone' | 'rejected'; token?: number}
  | {type: 'clear'}
);

export type Observable = A2uiClient | {readonly client: A2uiClient};

export const clientOf = (target: Observable) => ('client' in target ? target.client : target);

export const isSignedIn = ({environment}: A2uiClient) => environment.signedIn === true;

/** The events that a user steps through: all but errors and timings. */
export const isStep = ({type}: ClientEvent) => type !== 'error' && type !== 'render';

function eventOf(trace: Trace): ClientEvent {
  const time = Date.now();
  if (trace.kind === 'reset') return {time, type: 'clear'};
  if (trace.kind === 'action') return {time, type: 'action', action: trace.action};
  if (trace.kind === 'local') {
    const {surface, place, key, value} = trace;
    return {time, type: 'entered', surfaceId: surface.id, key: pathKey(key, place), value};
  }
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

/** A refused message may be no JSON at all, and neither may a component's state. */
function copyOf(event: ClientEvent): ClientEvent {
  try {
    return toWire(event);
  } catch {
    return toWire({...event, message: null, value: undefined}) as ClientEvent;
  }
}

/** Whether saved state would show the change. */
const isEntry = ({key, before, value, place}: Trace & {kind: 'local'}) =>
  !key.startsWith(UNSAVED) &&
  !key.startsWith(SECRET) &&
  !place.isGone &&
  !sameJson(before ?? {}, value ?? {});

function redacted(event: ClientEvent, trace: Trace, {parts}: A2uiClient): ClientEvent {
  const {secrets} = parts.pipeline.settings;
  if (event.type === 'edit' && trace.kind === 'edit')
    return {...event, value: redactData(trace.surface, trace.write.path, event.value)};
  if (event.type === 'action') {
    // Its metadata may have the data of any surface.
    for (const surface of parts.pipeline.surfaces) secrets.noteFields(surface);
    return secrets.mask(event);
  }
  if (event.type !== 'message') return event;
  const message = redactMessage(event.message, secrets, parts.pipeline.find(event.surfaceId ?? ''));
  return toWire({
    ...event,
    message,
    errors: event.errors.map((each) => redactError(each, secrets)),
  });
}

/** @internal Tells each event while it happens, so the listener must neither throw nor change the client. */
export function follow(
  client: A2uiClient,
  listener: (event: ClientEvent) => void,
  options?: SecretOptions,
): () => void {
  const {pipeline} = client.parts;
  const {environment, secrets} = pipeline.settings;
  const showsSecrets = !!options?.secrets;
  let signedIn = isSignedIn(client);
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
    if (trace.kind === 'local' && (!isEntry(trace) || (!showsSecrets && isSecretState(trace))))
      return;
    const event = copyOf(eventOf(trace));
    listener(showsSecrets ? event : redacted(event, trace, client));
    if (trace.kind === 'audit' && trace.outcome === 'applied' && !unrendered++)
      void timeRendering(trace.began!);
  }

  function onError(event: Event): void {
    const {detail} = event as CustomEvent<A2uiError>;
    listener({
      time: Date.now(),
      type: 'error',
      error: showsSecrets ? detail : redactError(withoutHostData(detail), secrets),
    });
  }

  const ofEnvironment = {
    requestUpdate() {
      if (signedIn === isSignedIn(client)) return;
      signedIn = !signedIn;
      listener({time: Date.now(), type: 'environment', signedIn});
    },
  };
  environment.follow(ofEnvironment);
  const stopTap = pipeline.follow(tap);
  client.addEventListener('a2ui-error', onError);
  return () => {
    isFollowing = false;
    stopTap();
    environment.unfollow(ofEnvironment);
    client.removeEventListener('a2ui-error', onError);
  };
}

/** Tells a listener all that happens in a view or a client, in order. Gives a function that stops it. */
export const observe = (
  target: Observable,
  listener: (event: ClientEvent) => void,
  options?: SecretOptions,
): (() => void) =>
  follow(clientOf(target), (event) => queueMicrotask(() => listener(event)), options);
