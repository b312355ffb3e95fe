import type {Step} from '../model/history.js';
import type {Surface} from '../model/surface.js';
import type {Pipeline} from './pipeline.js';
import type {Review} from './review.js';

/** What one stream has done. */
export interface Doings {
  steps: WeakSet<Step>;
  created: ReadonlySet<Surface>;
}

/** Notes how things stand. The function that it gives takes back what the stream has done since. */
export function checkpoint(
  pipeline: Pipeline,
  review: Review | undefined,
  {steps, created}: Doings,
): () => void {
  const {history} = pipeline;
  const [token, createdCount, proposal] = [history.lastToken, created.size, review?.proposal];
  const isTakenBack = (step: Step | undefined) => step && step.token > token && steps.has(step);
  return () => {
    if (!proposal) review?.proposal?.reject();
    while (isTakenBack(history.done.at(-1))) {
      pipeline.travel('undone');
      history.undone.length = 0;
    }
    // Another's change has come between, or the history does not reach that far.
    for (const surface of [...created].slice(createdCount))
      if (pipeline.find(surface.id) === surface)
        pipeline.apply({deleteSurface: {surfaceId: surface.id}}, 'saved');
  };
}
