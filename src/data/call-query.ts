import type {JsonObject} from '../common/json.js';
import type {Call} from '../model/definition.js';
import type {Evaluation, Press} from '../model/evaluate.js';
import {noteResult} from './note-result.js';
import {ClientQueries, keyOf} from './queries.js';
import {checkResult, lackedArgument, type Request, type Source} from './source.js';

/** What an action reads is what the screen showed, so it does not go with a value that is out of date. */
function readForPress(request: Request, evaluation: Evaluation, press: Press): unknown {
  const key = keyOf(request);
  const shown = press.moment.queries?.get(key);
  noteResult(request, shown?.value);
  if (shown && !shown.isBusy && !shown.error) return shown.value;
  if (shown) return evaluation.holdBack({word: shown.error ? 'dataMissing' : 'dataLoading'});
  return evaluation.awaited(request.call, key, async () => {
    const result = await ClientQueries.of(request.surface.host).fetch(request);
    checkResult(request, result);
    noteResult(request, result);
    return result;
  });
}

export function callQuery(
  source: Source,
  call: Call,
  evaluation: Evaluation,
  args: () => JsonObject | undefined,
  isPerItem: boolean,
): unknown {
  const {instance, press} = evaluation;
  const {surface} = instance;
  const given = args();
  if (!given || lackedArgument(source, given)) return undefined;
  const request: Request = {source, call, surface, given, args: source.parse(given, {})};
  if (press) return readForPress(request, evaluation, press);
  const {value: answer, isBusy, error} = ClientQueries.of(surface.host).read(request);
  if (answer !== undefined) noteResult(request, answer);
  // The answer for the arguments before stays until the next one comes.
  const lastValues = isPerItem ? undefined : (instance.lastValues ??= new WeakMap());
  const value = answer === undefined ? lastValues?.get(call) : answer;
  lastValues?.set(call, value);
  if (value === undefined) evaluation.noteFreshness(error ? 'failed' : 'loading');
  else evaluation.noteFreshness(error ? 'old' : isBusy ? 'busy' : undefined);
  return value;
}
