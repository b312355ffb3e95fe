import {isObject, type JsonObject} from '../common/json.js';
import type {Gesture} from '../model/action.js';
import type {Instance} from '../model/instance.js';
import {confirmWith, type Asker, type Question} from './confirmation.js';
import {focusFirstFault} from './form.js';

/** Our controls act only when they are pressed. For a host's component, the browser has to vouch for that. */
export function isPress({traits, type}: Instance): boolean {
  if (traits.actsByItself) return false;
  return !!(type?.builtIn || traits.button) || navigator.userActivation?.isActive !== false;
}

function checkActivation(): void {
  if (navigator.userActivation?.isActive === false)
    throw new Error(`A URL opens only on a user's click or key press.`);
}

const openTab = (url: string) => void window.open(url, '_blank', 'noopener,noreferrer');

/** Shows an address that may carry the host's data, and opens it if the user agrees. */
export async function offerUrl(element: Asker, url: string): Promise<boolean> {
  const question = {
    title: element.context.strings.openAddress!,
    message: new URL(url, document.baseURI).href,
  };
  const isAgreed = await confirmWith(element, question, () => element.instance.isGone);
  if (isAgreed) openTab(url);
  return isAgreed;
}

/** What an element does for the steps of an action. @param instance Its own, or that of one of its rows. */
export const gestureOn = (
  element: Asker,
  instance: Instance,
  details?: () => JsonObject,
): Gesture => ({
  details,
  isPress: isPress(instance),
  get isReadOnly() {
    return element.context.readonly;
  },
  announce(detail) {
    const init = {detail, bubbles: true, composed: true, cancelable: true};
    // Its row may have scrolled out of view since the press.
    const target = element.isConnected ? element : element.context.root;
    return target.dispatchEvent(new CustomEvent('a2ui-action', init));
  },
  confirm(question) {
    // A question that could not be read is still asked.
    const fallback = {title: element.context.strings.confirm};
    const asked = isObject(question) && question['title'] ? question : fallback;
    const isMoot = () => instance.isGone || element.context.readonly;
    return confirmWith(element, asked as unknown as Question, isMoot);
  },
  tell(reason) {
    const {context} = element;
    context.notify(typeof reason === 'string' ? reason : context.strings[reason.word]!);
  },
  focusFault: () => focusFirstFault(element.context.root, instance),
  openUrl(url) {
    checkActivation();
    openTab(url);
  },
  offerUrl(url) {
    checkActivation();
    return offerUrl(element, url);
  },
});
