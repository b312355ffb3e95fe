import {agentFailure} from '../../common/errors.js';
import {parseJson, wordsIn} from '../../input/failure-words.js';
import {eventsOf, hasType} from '../request.js';

/** The JSON of a reply, or of each of its events. */
export async function* bodiesOf(response: Response): AsyncIterable<unknown> {
  if (!hasType(response, 'event-stream')) return yield await response.json();
  for await (const {name, data} of eventsOf(response)) {
    if (name === 'error') throw agentFailure(wordsIn(data));
    if (data) yield parseJson(data);
  }
}
