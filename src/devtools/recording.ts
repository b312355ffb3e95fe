import {isArray, member} from '../common/json.js';
import type {SavedState} from '../protocol/saved-state.js';
import {clientOf, follow, type ClientEvent, type Observable} from './observe.js';

/** All that happened in a client since some state. Plain JSON, which every later release replays. */
export interface Recording {
  format: 1;
  start: SavedState;
  /** An undo may reach back before `start`, so its event has the state that it led to. */
  events: (ClientEvent & {state?: SavedState})[];
}

/** A recording keeps between one and two times this many events. */
const CHECKPOINT_EVERY = 2500;

/** Records a view or a client from now on. */
export class Recorder {
  readonly recording: Recording;
  readonly stop: () => void;

  /** @param onEvent Called after each event is added. */
  constructor(target: Observable, onEvent?: () => void) {
    const client = clientOf(target);
    const recording: Recording = {format: 1, start: client.save(), events: []};
    this.recording = recording;
    const {events} = recording;
    let checkpoint: {state: SavedState; count: number} | undefined;
    this.stop = follow(client, (event) => {
      events.push(
        event.type === 'history' && event.outcome !== 'rejected'
          ? {...event, state: client.save()}
          : event,
      );
      if (events.length >= (checkpoint?.count ?? 0) + CHECKPOINT_EVERY) {
        if (checkpoint) recording.start = checkpoint.state;
        events.splice(0, checkpoint?.count ?? 0);
        checkpoint = {state: client.save(), count: events.length};
      }
      if (onEvent) queueMicrotask(onEvent);
    });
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

/**
 * Brings a view or a client to the state after a recording's first `count` events. Actions are not
 * sent again. Throws, changing nothing, on anything but a recording.
 */
export function replay(recording: Recording, target: Observable, count = Infinity): void {
  const {start, events} = checkRecording(recording);
  const client = clientOf(target);
  const {intake} = client.parts;
  client.load(start);
  for (const event of events.slice(0, count)) {
    if (event.state) client.load(event.state);
    else if (event.type === 'clear') client.clear();
    else if (event.type === 'edit') client.setData(event.surfaceId, event.path, event.value);
    else if (event.type === 'message' && event.token)
      intake.push(event.message, event.trusted ? 'host' : 'saved');
  }
}
