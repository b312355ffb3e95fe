import {NOT_SENT} from '../catalog/catalog.js';
import {CodedError, messageOfError, quote, ReportedError} from '../common/errors.js';
import {isObject, toWire} from '../common/json.js';
import {Answers} from './answers.js';
import type {Action} from './definition.js';
import {Evaluation} from './evaluate.js';
import type {Announce} from './host.js';
import type {Instance} from './instance.js';
import {frozen, momentOf, type Reason} from './moment.js';

/** What the element does for an action, since the model has no DOM. */
export interface Gesture {
  announce: Announce;
  openUrl(url: string): void;
  /** Says why nothing was sent. */
  tell(reason: Reason): void;
}

/**
 * Performs an action for a user's gesture, unless it reads a value that is still being written or
 * that its field cannot read.
 *
 * @returns Its result or a promise of it, or `NOT_SENT`. Throws if a part of it fails.
 */
export function performAction(
  instance: Instance,
  action: Action,
  gesture: Gesture,
  moment = momentOf(instance),
  answers = new Answers(),
): unknown {
  const {surface} = instance;
  surface.host.secrets.noteAction(surface);
  const isEvent = 'name' in action;
  if (isEvent && !instance.definition?.trusted)
    surface.host.guard.peek()?.permit('actions', action.name);

  const evaluation = new Evaluation(instance, {openUrl: gesture.openUrl, answers, moment});
  const value = evaluation.value(isEvent ? action.context : action.call);
  const goesOn = isEvent && !evaluation.waits.length && !evaluation.failures;
  const userMessage =
    goesOn && action.userMessage ? (evaluation.value(action.userMessage) ?? '') : '';
  if (evaluation.waits.length) {
    const then = frozen(moment);
    const again = () => performAction(instance, action, gesture, then, answers);
    return Promise.all(evaluation.waits).then(again);
  }
  for (const {error, code, at} of evaluation.errors) instance.report(error, code, at);
  // With `sendDataModel`, a form's button sends the fields without naming them.
  const sendsAll = isEvent && surface.sendDataModel && instance.submits;
  const gap = evaluation.gap ?? (sendsAll ? moment.gaps.find(({reason}) => reason) : undefined);
  if (gap?.reason) gesture.tell(gap.reason);
  if (gap) return NOT_SENT;
  const [first] = evaluation.errors;
  if (first) throw new ReportedError(messageOfError(first.error));
  if (!isEvent) return value;

  if (typeof userMessage !== 'string')
    throw new CodedError(
      'INVALID_ACTION',
      `The userMessage is ${quote(userMessage)}; it must be a string.`,
    );
  const context = toWire(value);
  const details = {
    name: action.name,
    surfaceId: surface.id,
    sourceComponentId: instance.id,
    timestamp: new Date().toISOString(),
    context: isObject(context) ? context : {},
    ...(userMessage && {userMessage}),
  };
  return surface.host.sendAction(surface, details, gesture.announce);
}
