import {TurnFailure} from '../../server/models/model.js';
import type {RouteSettings} from '../route.js';
import {tryRequest, type Trial} from './trial.js';
import {progressEnd, progressLead} from './words.js';

/** Tries one request at a time, since a local model would queue the others and spoil their times. Ctrl+C ends it early. */
export async function tryAll(
  requests: string[],
  settings: RouteSettings,
  progress: (text: string) => void,
): Promise<Trial[]> {
  await settings.model.probe();
  const trials: Trial[] = [];
  const stop = new AbortController();
  const interrupt = () => stop.abort();
  process.once('SIGINT', interrupt);
  try {
    for (const [index, request] of requests.entries()) {
      progress(progressLead(request, index, requests.length));
      const trial = await tryRequest(request, settings, stop.signal);
      const cause = trial?.cause;
      // A wrong name or path says nothing about the model.
      const isSetUpWrongly =
        !index && cause instanceof TurnFailure && cause.kind === 'misconfigured';
      progress(trial && !isSetUpWrongly ? progressEnd(trial.result) : '– stopped\n');
      if (isSetUpWrongly) throw cause;
      if (!trial) break;
      trials.push(trial);
    }
  } finally {
    process.off('SIGINT', interrupt);
  }
  if (!trials.length) throw new Error('It was stopped before the first reply had ended.');
  return trials;
}
