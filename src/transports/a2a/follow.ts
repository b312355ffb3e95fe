import type {JsonObject} from '../../common/json.js';
import {cutOff} from '../request.js';
import type {Binding} from './binding.js';

const [FIRST_PAUSE_MS, MAX_PAUSE_MS] = [200, 3000];
/** An agent that has died leaves its task working for ever. */
const MAX_SILENCE_MS = 300_000;

const pause = (ms: number, signal: AbortSignal) =>
  new Promise((resolve) =>
    AbortSignal.any([signal, AbortSignal.timeout(ms)]).addEventListener('abort', resolve),
  );

/** Gives a task each time that it has changed. It asks, since not every agent can stream a task again. */
export async function* follow(
  binding: Binding,
  taskId: string,
  signal: AbortSignal,
): AsyncIterable<JsonObject> {
  let [known, silenceMs] = ['', 0];
  while (silenceMs < MAX_SILENCE_MS && !signal.aborted) {
    const pauseMs = Math.min(FIRST_PAUSE_MS + silenceMs / 2, MAX_PAUSE_MS);
    await pause(pauseMs, signal);
    const task = await binding.get(taskId, signal).catch((error: unknown) => {
      throw cutOff(error);
    });
    const text = JSON.stringify(task);
    silenceMs = text === known ? silenceMs + pauseMs : 0;
    known = text;
    if (!silenceMs) yield task;
  }
}
