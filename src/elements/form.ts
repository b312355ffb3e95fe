// A2UI has no form element. These make the fields and buttons around a control behave as one.
import {sameJson} from '../common/json.js';
import {blamedPaths} from '../model/checks.js';
import {fieldFaults} from '../model/field-faults.js';
import type {Instance} from '../model/instance.js';
import type {ComponentElement} from './component-element.js';
import {tabStops} from './rendering/focus.js';

const COMPONENTS = '[data-a2ui-id]';

/** Whether the first is in the same item of a template as the second, or outside of any other. */
const governs = (outer: Instance, inner: Instance) =>
  outer.scope.path.every((key, depth) => key === inner.scope.path[depth]);

/** What a dialog shows is a form of its own. */
function boundaryOf(element: Element): Element {
  const parent = element.parentElement;
  if (!parent || parent.localName === 'a2ui-surface') return element;
  const isContent =
    parent.localName === 'a2ui-dialog' || (parent.localName === 'a2ui-modal' && !element.slot);
  return isContent ? element : boundaryOf(parent);
}

function shownIn(container: Element, selector: string): ComponentElement[] {
  const boundary = boundaryOf(container);
  return [...container.querySelectorAll<ComponentElement>(selector)].filter(
    (each) => !each.closest('[hidden]') && boundaryOf(each) === boundary,
  );
}

/** Presses the primary button of the nearest container that has one, if it has only one. False if it has not. */
export function pressPrimary(field: ComponentElement): boolean {
  const boundary = boundaryOf(field);
  for (let container: Element = field; container !== boundary;) {
    container = container.parentElement!;
    const [first, second] = shownIn(container, 'a2ui-button').flatMap((each) => {
      const button = each.shadowRoot?.querySelector<HTMLElement>('[part~=primary]');
      return button ? {button, instance: each.instance} : [];
    });
    if (!first) continue;
    // The button of a list's only row is not the search field's.
    if (second || !governs(first.instance, field.instance)) return false;
    first.button.click();
    return true;
  }
  return false;
}

/** For a button that its checks hold back: shows the form's messages, and goes to its first faulty field. */
export function showFaults(button: ComponentElement): void {
  const blamed = blamedPaths(button.instance);
  const faulty = shownIn(boundaryOf(button), COMPONENTS).filter(({instance}) => {
    const {definition} = instance;
    const isRelated = governs(instance, button.instance) || governs(button.instance, instance);
    if (!definition || !isRelated || instance.typeName === 'Button') return false;
    const path = instance.pathOf('value');
    if (path && blamed.some((each) => sameJson(each, path))) return true;
    const faults = fieldFaults(instance, instance.withDrafts(instance.props(definition)));
    return [...faults, ...instance.failedChecks()].some(({blocks}) => blocks);
  });
  for (const {instance} of [button, ...faulty]) instance.touch();
  // After the messages, so that a screen reader finds them with the field.
  void button.work.whenIdle().then(() => faulty.flatMap(tabStops)[0]?.focus());
}
