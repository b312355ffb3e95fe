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

/** A control in a row, in terms that still hold when the row is sent again. */
interface RowControl {
  /** What holds the surfaces. */
  within: Element;
  surfaceId: string;
  id: string;
  item: string;
  /** Its position among the controls of its component. */
  stop: number;
  selection: [number | null, number | null];
}

const componentIn = (steps: Step[]) =>
  steps.find(({element}) => element.hasAttribute('data-a2ui-id'))?.element as
    ChildElement | undefined;

function rowControlOf(focused: HTMLElement, steps: Step[]): RowControl | undefined {
  const component = componentIn(steps);
  const item = component?.instance.scope.name;
  if (!item) return undefined;
  const {id, surface} = component.instance;
  const {selectionStart = null, selectionEnd = null} = focused as Partial<HTMLInputElement>;
  const stop = controlsOf(component).indexOf(focused);
  return {
    within: steps.at(-1)!.parent,
    surfaceId: surface.id,
    id,
    item,
    stop,
    selection: [selectionStart, selectionEnd],
  };
}

/** Unlike `tabStops`, it has the browser lay out nothing. */
const controlsOf = (component: Element) =>
  [component.shadowRoot!, component].flatMap((root) => [
    ...root.querySelectorAll<HTMLElement>('input, textarea, select, button'),
  ]);

/** The nearest element around a control that takes no keys. */
const boxAround = (control: HTMLElement): HTMLElement =>
  control.parentElement?.closest<HTMLElement>(':not(label)') ??
  ((control.getRootNode() as ShadowRoot).host.parentElement as HTMLElement);

/** False if the row is not there. */
function focusAgain({within, surfaceId, id, item, stop, selection}: RowControl): boolean {
  const component = [
    ...within.querySelectorAll<ChildElement>(`[data-a2ui-id="${CSS.escape(id)}"]`),
  ].find(({instance}) => instance.surface.id === surfaceId && instance.scope.name === item);
  const control = component && controlsOf(component)[stop];
  if (!control?.checkVisibility()) return false;
  control.focus({preventScroll: true});
  if (selection[0] !== null)
    (control as Partial<HTMLInputElement>).setSelectionRange?.(...selection);
  return true;
}

/** Keeps focus in a surface when the agent takes away what had it. */
export class FocusKeeper {
  #noted: {focused: HTMLElement; steps: Step[]; time: number} | undefined;
  /** Focus waits at `standIn` for its row to come back, as it does when a list is sent again row by row. */
  #awaited: {row: RowControl; standIn: HTMLElement; time: number} | undefined;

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
    const awaited = this.#awaited;
    const isWaiting = awaited?.standIn === focused && time - awaited.time < PATIENCE_MS;
    const row = isWaiting ? awaited.row : isLost ? rowControlOf(focused, steps) : undefined;
    if (!isWaiting) this.#awaited = undefined;
    if (row && focusAgain(row)) return void (this.#noted = undefined);
    const successor = isLost && steps.length ? successorIn(steps) : undefined;
    if (isLost && steps.length && !successor) return;
    this.#noted = undefined;
    // Without `moveBefore`, an element that moves loses focus.
    if (!isGone && !now) focused.focus({preventScroll: true});
    if (!successor) return;
    const [surface, next] = successor;
    // The rest of what the user is typing must not go into another row's field, or press its button.
    const wasTyping = row && (isWaiting || focused.matches('input, textarea'));
    const start = wasTyping && next.tabIndex >= 0 ? boxAround(next) : next;
    if (row) this.#awaited = {row, standIn: start, time};
    if (start.tabIndex < 0) {
      start.tabIndex = -1;
      start.addEventListener('blur', () => start.removeAttribute('tabindex'), {once: true});
    }
    start.focus({preventScroll: true});
    // A host that clears its view knows best what to say.
    if (!(steps.at(-1)!.element as SurfaceElement).surface?.wasCleared) surface.announceChange();
  }
}
