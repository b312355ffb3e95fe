import {NOT_SENT} from '../catalog/catalog.js';
import {CodedError, errorFrom, messageOfError, quote, ReportedError} from '../common/errors.js';
import {isObject, toWire, type JsonObject} from '../common/json.js';
import {Answers} from './answers.js';
import {literal, type Action, type Expression, type Steps} from './definition.js';
import {Evaluation, type Press} from './evaluate.js';
import type {Announce} from './host.js';
import type {Instance} from './instance.js';
import {frozen, LastItems, momentOf, type Moment} from './moment.js';

/** What the element does for an action, since the model has no DOM. */
export interface Gesture extends Pick<
  Press,
  'openUrl' | 'offerUrl' | 'tell' | 'focusFault' | 'confirm' | 'isPress'
> {
  announce: Announce;
  readonly isReadOnly: boolean;
  /** What the component adds to the context of the action's first event, such as a Table's row. */
  details?(): JsonObject;
}

/** Yields what it waits for. With nothing to wait for, an action runs within the press. */
type Running<Result = unknown> = Generator<Promise<unknown>, Result, unknown>;

function drive(running: Running, next = running.next()): unknown {
  if (next.done) return next.value;
  return next.value.then(
    (value) => drive(running, running.next(value)),
    (error: unknown) => drive(running, running.throw(error)),
  );
}

/** One press of a control, from its first step to its last. */
class ActionRun {
  /** Set from a question on: later steps use the values that there were when it opened. */
  #asked: Moment | undefined;
  #outcome: Evaluation['outcome'] = {};
  #hasSentEvent = false;
  readonly #items = new LastItems();

  constructor(
    readonly instance: Instance,
    readonly gesture: Gesture,
  ) {}

  *run(action: Action): Running {
    const {instance, gesture} = this;
    if ('steps' in action) return yield* this.#steps(action);
    if ('target' in action) {
      const evaluation = Object.assign(new Evaluation(instance), {outcome: this.#outcome});
      return void instance.write(action.target, evaluation.value(action.value));
    }
    if (gesture.isReadOnly) return NOT_SENT;
    if ('confirm' in action) {
      const moment = frozen(this.#now());
      this.#asked ??= moment;
      // Not as a press: the question stays on the page, so it may show hidden data.
      const question = new Evaluation(instance).value(action.confirm);
      return (yield gesture.confirm(question)) ? undefined : NOT_SENT;
    }
    const given = yield* 'name' in action ? this.#send(action) : this.#evaluate([action.call]);
    const [pending] = given === NOT_SENT ? [given] : given;
    const result = pending instanceof Promise ? yield pending : pending;
    this.#outcome = {...this.#outcome, result};
    return result;
  }

  #now(): Moment {
    return this.#items.standIn(momentOf(this.instance), this.instance.surface.host.limits);
  }

  *#steps({steps, onError, isFollowUp}: Steps): Running {
    if (isFollowUp) this.#asked = undefined;
    try {
      for (const step of steps) if ((yield* this.run(step)) === NOT_SENT) return NOT_SENT;
      return this.#outcome.result;
    } catch (error) {
      if (!onError) throw error;
      this.#outcome = {errorMessage: errorFrom(error, 'EXECUTION_ERROR').message};
      yield* this.run(onError);
      return NOT_SENT;
    }
  }

  /** Gives `NOT_SENT` if one reads a value that is still being written, or that its field cannot read. */
  *#evaluate(expressions: Expression[], sendsAll = false): Running<unknown[] | typeof NOT_SENT> {
    const {instance, gesture} = this;
    const {openUrl, offerUrl, tell, focusFault, confirm, isPress} = gesture;
    const answers = new Answers();
    let moment = this.#asked ?? this.#now();
    for (;;) {
      const press = {openUrl, offerUrl, tell, focusFault, confirm, isPress, answers, moment};
      const evaluation = new Evaluation(instance, press);
      evaluation.outcome = this.#outcome;
      const values = expressions.map((each) =>
        evaluation.waits.length || evaluation.failures ? undefined : evaluation.value(each),
      );
      if (evaluation.waits.length) {
        if (moment.data === instance.surface.data) moment = frozen(moment);
        yield Promise.all(evaluation.waits);
        if (gesture.isReadOnly) return NOT_SENT;
        continue;
      }
      for (const {error, code, at} of evaluation.errors) instance.report(error, code, at);
      const gap =
        evaluation.gap ??
        (sendsAll ? moment.gaps.find(({isTyped, reason}) => isTyped || reason) : undefined);
      if (gap?.reason) tell(gap.reason);
      if (gap) return NOT_SENT;
      const [first] = evaluation.errors;
      if (first) throw new ReportedError(messageOfError(first.error));
      return values;
    }
  }

  *#send(event: Extract<Action, {name: string}>): Running<unknown[] | typeof NOT_SENT> {
    const {instance, gesture} = this;
    const {surface} = instance;
    if (!instance.definition?.trusted) surface.host.guard.peek()?.permit('actions', event.name);
    // With `sendDataModel`, a form's button sends the fields without naming them.
    const sendsAll = surface.sendDataModel && instance.submits;
    const values = yield* this.#evaluate(
      [event.context, event.userMessage ?? literal('')],
      sendsAll,
    );
    if (values === NOT_SENT) return values;
    const [context, userMessage] = [values[0], values[1] ?? ''];
    if (typeof userMessage !== 'string')
      throw new CodedError(
        'INVALID_ACTION',
        `The userMessage is ${quote(userMessage)}; it must be a string.`,
      );
    const details = this.#hasSentEvent ? undefined : gesture.details?.();
    // A later event follows the agent's answer, whose changes older data would take back.
    const moment = this.#hasSentEvent ? undefined : this.#asked;
    this.#hasSentEvent = true;
    const action = {
      name: event.name,
      surfaceId: surface.id,
      sourceComponentId: instance.id,
      timestamp: new Date().toISOString(),
      context: toWire({...details, ...(isObject(context) && context)}),
      ...(userMessage && {userMessage}),
    };
    return [surface.host.sendAction(surface, action, gesture.announce, moment)];
  }
}

/**
 * Performs an action for a user's gesture.
 *
 * @returns Its result or `NOT_SENT`, or a promise of that if a step takes time. Throws if a step fails.
 */
export function performAction(instance: Instance, action: Action, gesture: Gesture): unknown {
  const {surface} = instance;
  surface.host.secrets.noteAction(surface);
  return drive(new ActionRun(instance, gesture).run(action));
}
