import {NOT_SENT} from '../catalog/catalog.js';
import {errorFrom} from '../common/errors.js';
import {isObject} from '../common/json.js';
import {performAction, type Gesture} from '../model/action.js';
import type {Action, FollowUp} from '../model/definition.js';
import {Evaluation} from '../model/evaluate.js';
import type {Instance} from '../model/instance.js';
import {confirmWith, type Asker, type Question} from './confirmation.js';
import {frozen, momentOf} from '../model/moment.js';

const gestureOn = (element: Asker): Gesture => ({
  announce(detail) {
    const {root, readonly} = element.context;
    const init = {detail, bubbles: true, composed: true, cancelable: true};
    // Its row may have scrolled out of view since the press.
    return (
      !readonly &&
      (element.isConnected ? element : root).dispatchEvent(new CustomEvent('a2ui-action', init))
    );
  },
  tell: (reason) =>
    element.context.notify(
      typeof reason === 'string' ? reason : element.context.strings[reason.word]!,
    ),
  openUrl(url) {
    if (navigator.userActivation?.isActive === false)
      throw new Error(`A URL opens only on a user's click or key press.`);
    window.open(url, '_blank', 'noopener,noreferrer');
  },
});

/** Gives the action's result, or a promise while it is under way. */
export function runAction(element: Asker, instance: Instance, action: Action): unknown {
  if (element.context.readonly) return NOT_SENT;
  const hasSteps = action.confirm || action.onSuccess || action.onError;
  if (hasSteps) return runInSteps(element, instance, action);
  return performAction(instance, action, gestureOn(element));
}

/** For an action that asks first or has follow-ups. */
async function runInSteps(element: Asker, instance: Instance, action: Action) {
  const {confirm, onSuccess, onError} = action;

  async function followUp({set, next}: FollowUp, placeholder: string, outcome: unknown) {
    for (const [binding, expression] of set) {
      const value = new Evaluation(instance).value(expression);
      const isPlaceholder = expression.kind === 'literal' && value === placeholder;
      instance.write(binding, isPlaceholder ? outcome : value);
    }
    if (next) await runAction(element, instance, next);
  }

  let moment = momentOf(instance);
  if (confirm) {
    moment = frozen(moment);
    const question = new Evaluation(instance).value(confirm);
    // A question that could not be read is still asked.
    const fallback = {title: element.context.strings.confirm};
    const asked = isObject(question) && question['title'] ? question : fallback;
    const isMoot = () => instance.isGone || element.context.readonly;
    if (!(await confirmWith(element, asked as unknown as Question, isMoot))) return;
  }
  let result: unknown;
  try {
    result = await performAction(instance, action, gestureOn(element), moment);
  } catch (error) {
    if (!onError) throw error;
    return followUp(onError, '$error.message', errorFrom(error, 'EXECUTION_ERROR').message);
  }
  if (onSuccess && result !== NOT_SENT) await followUp(onSuccess, '$result', result);
}
