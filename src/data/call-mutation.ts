import {isArray, type JsonObject} from '../common/json.js';
import type {Call} from '../model/definition.js';
import type {Evaluation, Press} from '../model/evaluate.js';
import {noteResult} from './note-result.js';
import {ClientQueries} from './queries.js';
import {checkResult, lackedArgument, type Request, type Source} from './source.js';

const DECLINED = Symbol();

/** By step, the calls that it has made. A step is worked out again whenever one of them ends. */
const made = new WeakMap<object, Call[]>();

/** Reading the arguments would drop such an item, and the mutation would do less than was asked. */
const hasHole = (list: unknown) =>
  isArray(list) && list.some((item) => item === undefined || item === null);

async function run(request: Request, press: Press): Promise<unknown> {
  const {source, args, surface} = request;
  const question: unknown =
    typeof source.confirm === 'function' ? await source.confirm(args) : source.confirm;
  if (
    question &&
    !(await press.confirm(typeof question === 'string' ? {title: question} : question))
  )
    return DECLINED;
  const queries = ClientQueries.of(surface.host);
  // Its failure is the host's data too.
  surface.confinement.noteResult();
  const result = await queries.throttle.run(request);
  checkResult(request, result);
  noteResult(request, result);
  // The control stays pending until the screen shows the change, and later steps read the new answers.
  await queries.invalidate(source.invalidates);
  return result;
}

export function callMutation(
  source: Source,
  call: Call,
  evaluation: Evaluation,
  args: () => JsonObject | undefined,
  isPerItem: boolean,
): unknown {
  const {press, instance} = evaluation;
  if (!press?.isPress || isPerItem)
    throw new Error(
      `${source.name} changes data, so it runs only once, as a step in the action of a control that the user presses.`,
    );
  const calls = made.get(press.answers) ?? [];
  let start = (): unknown => undefined;
  if (!calls.includes(call)) {
    const given = args();
    if (!given || evaluation.gap || evaluation.failures || evaluation.waits.length)
      return undefined;
    const lacked =
      lackedArgument(source, given) ?? Object.keys(given).find((name) => hasHole(given[name]));
    if (lacked) throw new Error(`The argument "${lacked}" of ${source.name} lacks a value.`);
    const {surface} = instance;
    const request = {source, call, surface, given, args: source.parse(given, {})};
    made.set(press.answers, calls);
    calls.push(call);
    start = () => run(request, press);
  }
  const result = evaluation.awaited(call, `mutation ${calls.indexOf(call)}`, start);
  return result === DECLINED ? evaluation.holdBack() : result;
}
