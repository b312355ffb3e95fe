import type {Surface} from '../../model/surface.js';
import type {ChildElement} from './context.js';
import {focusedElement, tabStops} from './focus.js';

/** A surface that is deleted and made anew comes within this time. After it, focus is left alone. */
const PATIENCE_MS = 10_000;

/** An `<a2ui-surface>`. */
interface SurfaceElement extends HTMLElement {
  readonly surface: Surface | undefined;
  readonly renderRoot: ParentNode;
  announceChange(): void;
}

/** An ancestor of what had focus, and where it stood. */
interface Step {
  element: Element;
  parent: Element;
  previous: Element | null;
}

function stepsUpFrom(node: Element): Step[] {
  const steps: Step[] = [];
  for (let element: Element | undefined = node; element;) {
    const parent: Element | undefined =
      element.parentElement ?? (element.getRootNode() as ShadowRoot).host;
    if (parent) steps.push({element, parent, previous: element.previousElementSibling});
    if (element.localName === 'a2ui-surface') return steps;
    element = parent;
  }
  return [];
}

const isText = (element: Element) =>
  element.hasAttribute('data-a2ui-id') &&
  !!(element as Partial<ChildElement>).instance?.traits.text;

/** The first text or control in a component, which a screen reader will read out. */
function startOf(component: Element | null): HTMLElement | undefined {
  if (!component?.isConnected) return undefined;
  for (const each of [component, ...component.querySelectorAll('*')]) {
    if (!each.checkVisibility()) continue;
    const text = isText(each) && each.shadowRoot?.firstElementChild;
    const start =
      text ||
      (each.shadowRoot && tabStops(each).find((it) => it.getRootNode() === each.shadowRoot));
    if (start) return start as HTMLElement;
  }
  return undefined;
}

/** What now stands where focus was, or else the nearest thing before it. */
function successorIn(steps: Step[]): [SurfaceElement, HTMLElement] | undefined {
  const outermost = steps.at(-1)!;
  let surface = outermost.element as SurfaceElement;
  if (!surface.isConnected) {
    const others = [...outermost.parent.children].filter(
      (it) => it.localName === 'a2ui-surface' && it.isConnected,
    );
    const successor = (others as SurfaceElement[]).find(
      (it) => it.surface?.id === surface.surface?.id,
    );
    surface = successor ?? (others.at(-1) as SurfaceElement);
    const start = surface && startOf(surface);
    return start && [surface, start];
  }
  for (const {parent, previous} of steps.slice(0, -1)) {
    if (!parent.isConnected) continue;
    const before = previous?.parentElement === parent ? previous : null;
    const next = before ? before.nextElementSibling : parent.firstElementChild;
    const start = startOf(next) ?? startOf(next?.nextElementSibling ?? null) ?? startOf(before);
    if (start) return [surface, start];
  }
  return [surface, surface.renderRoot.querySelector('[part=surface]')!];
}

/** Keeps focus in a surface when the agent takes away what had it. */
export class FocusKeeper {
  #noted: {focused: HTMLElement; steps: Step[]; time: number} | undefined;

  /** Call it before a change. */
  note(): void {
    const focused = focusedElement();
    if (!focused) return;
    const steps = document.hasFocus() ? stepsUpFrom(focused) : [];
    this.#noted = {focused, steps, time: performance.now()};
  }

  /** Call it after the change. If nothing has taken the place yet, it tries again after the next. */
  restore(): void {
    if (!this.#noted) return;
    const {focused, steps, time} = this.#noted;
    const now = focusedElement();
    const isGone =
      !focused.isConnected || steps.some(({element}) => (element as HTMLElement).hidden);
    const isLost = isGone && (!now || now === focused) && performance.now() - time < PATIENCE_MS;
    const successor = isLost && steps.length ? successorIn(steps) : undefined;
    if (isLost && steps.length && !successor) return;
    this.#noted = undefined;
    // Without `moveBefore`, an element that moves loses focus.
    if (!isGone && !now) focused.focus({preventScroll: true});
    if (!successor) return;
    const [surface, start] = successor;
    if (start.tabIndex < 0) {
      start.tabIndex = -1;
      start.addEventListener('blur', () => start.removeAttribute('tabindex'), {once: true});
    }
    start.focus({preventScroll: true});
    // A host that clears its view knows best what to say.
    if (!(steps.at(-1)!.element as SurfaceElement).surface?.wasCleared) surface.announceChange();
  }
}
