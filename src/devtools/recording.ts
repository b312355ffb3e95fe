import type {A2uiClient} from '../client/client.js';
import {isArray, member, sameJson} from '../common/json.js';
import type {SecretOptions} from '../model/secret-options.js';
import {restoreEntered, type SavedState} from '../protocol/saved-state.js';
import {
  clientOf,
  follow,
  isSignedIn,
  isStep,
  type ClientEvent,
  type Observable,
} from './observe.js';

/** With the state that it led to, where the events alone may not give that. */
type RecordedEvent = ClientEvent & {state?: SavedState};

/** All that happened in a client since some state. Plain JSON, which every later release replays. */
export interface Recording {
  format: 1;
  start: SavedState;
  /** At the start. */
  signedIn?: boolean;
  events: RecordedEvent[];
}

/** A recording keeps between one and two times this many events. */
const CHECKPOINT_EVERY = 2500;

/** Records a view or a client from now on. */
export class Recorder {
  readonly recording: Recording;
  readonly stop: () => void;
  readonly #client: A2uiClient;
  readonly #options: SecretOptions | undefined;
  #checkpoint: {start: SavedState; signedIn: boolean; count: number} | undefined;
  /** A reply has gone on since the state was last noted. */
  #isStale = false;
  /** The user has done something during the reply. */
  #wasInterrupted = false;
  /** Its state is there only until a later event has one, so that a recording stays small. */
  #provisional: RecordedEvent | undefined;

  /** @param onEvent Called after each event is added. */
  constructor(target: Observable, onEvent?: () => void, options?: SecretOptions) {
    const client = clientOf(target);
    this.#client = client;
    this.#options = options;
    this.recording = {format: 1, ...this.#present(), events: []};
    let wasBusy = client.busy;
    const onChange = () => {
      this.#isStale ||= wasBusy && !client.busy;
      wasBusy = client.busy;
      if (!wasBusy && this.#wasInterrupted) this.#noteState();
      else queueMicrotask(() => this.#noteState());
    };
    const stopFollowing = follow(
      client,
      (event) => {
        this.#add(event);
        if (onEvent) queueMicrotask(onEvent);
      },
      options,
    );
    client.addEventListener('a2ui-change', onChange);
    this.stop = () => {
      this.#isStale ||= wasBusy;
      this.#noteState();
      wasBusy = false;
      stopFollowing();
      client.removeEventListener('a2ui-change', onChange);
    };
  }

  #present() {
    return {start: this.#client.save(this.#options), signedIn: isSignedIn(this.#client)};
  }

  #add(event: ClientEvent): void {
    const {events} = this.recording;
    // An undo may reach back before `start`.
    const isTravel = event.type === 'history' && event.outcome !== 'rejected';
    events.push(isTravel ? {...event, state: this.#client.save(this.#options)} : event);
    const isInReply = this.#client.busy && (event.type === 'edit' || event.type === 'entered');
    this.#wasInterrupted ||= isInReply;
    if (!this.#isStale && (isInReply || event.type === 'message')) {
      this.#isStale = true;
      queueMicrotask(() => this.#noteState());
    }
    const {count = 0, ...older} = this.#checkpoint ?? {};
    if (events.length < count + CHECKPOINT_EVERY) return;
    Object.assign(this.recording, older);
    events.splice(0, count);
    this.#checkpoint = {...this.#present(), count: events.length};
  }

  /**
   * A reply is more than its messages: it yields to what is typed meanwhile and to a later reply, and
   * one that is cut leaves a part of a message.
   */
  #noteState(): void {
    if (!this.#isStale) return;
    this.#isStale = false;
    const last = this.recording.events.findLast(isStep);
    const state = this.#client.save(this.#options);
    if (!last) return void (this.recording.start = state);
    delete this.#provisional?.state;
    const hasEnded = !this.#client.busy;
    this.#provisional = last.state || (hasEnded && this.#wasInterrupted) ? undefined : last;
    last.state = state;
    if (hasEnded) this.#wasInterrupted = false;
  }
}

export function checkRecording(given: unknown): Recording {
  const events = member(given, 'events');
  const isWhole =
    isArray(events) &&
    events.every((each) => typeof member(each, 'type') === 'string') &&
    isArray(member(member(given, 'start'), 'messages'));
  if (member(given, 'format') !== 1 || !isWhole)
    throw new TypeError('This is not a recording of format 1.');
  return given as Recording;
}

function repeat(event: RecordedEvent, client: A2uiClient): void {
  const {intake} = client.parts;
  if (event.type === 'clear') client.clear();
  else if (event.type === 'environment')
    client.environment = {...client.environment, signedIn: event.signedIn};
  else if (event.type === 'message' && event.token)
    intake.push(event.message, event.trusted ? 'host' : 'saved');
  else if (event.type === 'entered')
    intake.inOrder(() =>
      restoreEntered({format: 1, messages: [], entered: [event]}, client.surfaces),
    );
  else if (event.type === 'edit') {
    // The surface may have been a preview. A later event's state has what was typed into it.
    if (intake.isWaiting || client.getSurface(event.surfaceId))
      client.setData(event.surfaceId, event.path, event.value);
  }
}

/**
 * Brings a view or a client to the state after a recording's first `count` events. Actions are not
 * sent again. Throws, changing nothing, on anything but a recording.
 */
export function replay(recording: Recording, target: Observable, count = Infinity): void {
  const {start, signedIn, events} = checkRecording(recording);
  const client = clientOf(target);
  if (signedIn !== undefined) client.environment = {...client.environment, signedIn};
  client.load(start);
  for (const event of events.slice(0, count)) {
    repeat(event, client);
    // Loading empties the history, so it is done only where it makes a difference.
    if (event.state && (client.parts.intake.isWaiting || !sameJson(client.save(), event.state)))
      client.load(event.state);
  }
}
