// A component's way to send text as if the user had typed it.
import {CodedError} from '../common/errors.js';
import {halfPathsOf} from '../model/cut.js';
import {hasNoAnswer} from '../model/freshness.js';
import type {Instance} from '../model/instance.js';
import {isPress} from './actions.js';
import type {Asker} from './confirmation.js';

/** Its name in the policy's `actions`. */
const NAME = 'prompt';
/** A prompt has no position among the component's actions. */
const NO_ACTION = -1;

/** The turn that each event has begun, so that two views of one client do not both send it. */
const turns = new WeakMap<Event, Promise<unknown>>();

/** For a view that hears `a2ui-prompt` from its client. */
export function takePrompt(event: Event, send: (prompt: string) => Promise<unknown>): void {
  if (!turns.has(event)) turns.set(event, send((event as CustomEvent).detail.prompt));
}

/** Throws if the text may not leave. */
function permit(instance: Instance): void {
  if (!isPress(instance)) throw new Error(`A prompt is sent only on a user's click or key press.`);
  if (!instance.definition?.trusted) instance.surface.host.guard.peek()?.permit('actions', NAME);
  if (instance.showsHiddenData)
    throw new CodedError('POLICY_VIOLATION', 'A component that shows hidden data sends no prompt.');
}

function isUnfinished(prompt: string, {surface}: Instance): boolean {
  return halfPathsOf(surface)
    .map((path) => String(surface.data.peek(path) ?? '').trim())
    .some((half) => half && prompt.includes(half));
}

export function sendPrompt(element: Asker & {requestUpdate(): void}, prompt: string): void {
  const {instance, context} = element;
  const {surface} = instance;
  if (context.readonly || instance.isDisabled || instance.isPending || surface.host.isTrial) return;
  if (hasNoAnswer(instance.freshness)) return context.notify(context.strings.dataLoading!);
  if (isUnfinished(prompt, instance)) return context.notify(context.strings.unfinishedValue!);
  try {
    permit(instance);
  } catch (error) {
    instance.report(error, 'EXECUTION_ERROR');
    return context.notify(context.strings.failed!, element);
  }
  const detail = {prompt, surfaceId: surface.id, sourceComponentId: instance.id};
  const init = {detail, bubbles: true, composed: true, cancelable: true};
  if (!element.dispatchEvent(new CustomEvent('a2ui-prompt', init))) return;
  const event = new CustomEvent('a2ui-prompt', {detail});
  surface.host.events.dispatchEvent(event);
  const turn = turns.get(event);
  if (!turn) return;
  surface.pending.add(instance, instance.scope.key, NO_ACTION, turn);
  element.requestUpdate();
}
