// A2UI has no form element. These make the fields and buttons around a control behave as one.
import {isArray, member, sameJson} from '../common/json.js';
import {blamedPaths} from '../model/checks.js';
import type {ChildList} from '../model/definition.js';
import type {Instance} from '../model/instance.js';
import {seekFirstFault, validatePart} from '../model/validate-form.js';
import {childrenOf} from '../model/walk.js';
import type {ButtonHost} from './inner-button.js';
import {tabStops} from './rendering/focus.js';
import {isSubmitKey} from './rendering/submit-key.js';

/** A component's element, as a form sees it. */
interface Member extends HTMLElement {
  readonly instance: Instance;
  readonly context: {enterKey: string | undefined};
  press(): void;
  /** For Enter in one of its own forms that has no button to press. */
  onEnter?: (() => void) | undefined;
}

const COMPONENTS = '[data-a2ui-id]';

/** Whether the first is in the same item of a template as the second, or outside of any other. */
const governs = (outer: Instance, inner: Instance) =>
  outer.scope.path.every((key, depth) => key === inner.scope.path[depth]);

/** What a dialog shows is a form of its own. */
function boundaryOf(element: Element): Element {
  const parent = element.parentElement;
  if (!parent || parent.localName === 'a2ui-surface') return element;
  const {instance} = element as Partial<Member>;
  const prop = instance?.parent?.traits.ownForm;
  if (prop === true) return element;
  const content = prop && member(instance.parent?.definition?.constants[prop], 'ids');
  return isArray(content) && content.includes(instance!.id) ? element : boundaryOf(parent);
}

function shownIn(container: Element): Member[] {
  const boundary = boundaryOf(container);
  return [...container.querySelectorAll<Member>(COMPONENTS)].filter(
    (each) => !each.closest('[hidden]') && boundaryOf(each) === boundary,
  );
}

/** Presses the primary button of the nearest container that has one, if it has only one. False if it has not. */
function pressPrimary(field: Member): boolean {
  const boundary = boundaryOf(field);
  for (let container: Element = field; container !== boundary;) {
    container = container.parentElement!;
    const [first, second] = shownIn(container).filter((each) => each.instance.submits);
    if (!first) continue;
    // The button of a list's only row is not the search field's.
    if (second || !governs(first.instance, field.instance)) return false;
    first.press();
    return true;
  }
  return false;
}

/** For each key in a field. */
export function submitOnEnter(field: Member, event: KeyboardEvent): void {
  if (!isSubmitKey(event) || field.context.enterKey === 'ignore') return;
  if (pressPrimary(field)) return event.preventDefault();
  const owner = boundaryOf(field).parentElement?.closest<Member>(COMPONENTS);
  if (!owner?.onEnter) return;
  event.preventDefault();
  owner.onEnter();
}

/** For a button that its checks hold back: shows the form's messages, and goes to its first faulty field. */
export function showFaults(button: Member): void {
  const blamed = blamedPaths(button.instance);
  const faulty = shownIn(boundaryOf(button)).filter(({instance}) => {
    const isRelated = governs(instance, button.instance) || governs(button.instance, instance);
    if (!isRelated || instance.traits.button) return false;
    if (instance.enteredPaths.some((path) => blamed.some((each) => sameJson(each, path))))
      return true;
    return [...instance.ownFaults(), ...instance.failedChecks()].some(({blocks}) => blocks);
  });
  for (const {instance} of [button, ...faulty]) instance.touch();
  // After the messages, so that a screen reader finds them with the field.
  void button.instance.surface.host.work
    .whenIdle()
    .then(() => faulty.flatMap(tabStops)[0]?.focus());
}

/** After `validateForm`: goes to the first field of the surface that shows a failed check. */
export function focusFirstFault(root: Element, {surface}: Instance): void {
  const isFaulty = ({instance}: Member) =>
    !instance.traits.button &&
    instance.isTouched &&
    [...instance.ownFaults(), ...instance.failedChecks()].some(({blocks}) => blocks);
  const first = seekFirstFault(surface);
  void surface.host.work.whenIdle().then(() => {
    const faulty = [...root.querySelectorAll<Member>(COMPONENTS)].filter(isFaulty);
    // The cells of a table are not in the DOM in reading order.
    const sought = faulty.filter(({instance}) => instance.key === first?.key);
    [...sought, ...faulty].flatMap(tabStops)[0]?.focus();
  });
}

/** The same checks for some of a component's children. True if they pass. */
export function validateChildren(owner: ButtonHost, list: ChildList | undefined): boolean {
  if (!list) return true;
  const {instance, context} = owner;
  const {valid, reason} = validatePart(instance.surface, [...childrenOf(instance, [list])]);
  if (reason) context.notify(reason);
  if (!valid) focusFirstFault(owner, instance);
  return valid;
}
