import {Instance, type Scope} from '../../model/instance.js';
import {instanceKey} from '../../model/instance-key.js';
import type {Surface} from '../../model/surface.js';
import {ExplicitPlan, isResize, type ChildPlan} from './child-plan.js';
import {typeOf, type ChildElement, type Kind, type RenderContext} from './context.js';
import type {SignalElement} from './signal-element.js';
import {wake, wakeIfNear} from './dormancy.js';
import {setAttribute} from './attributes.js';
import {pageAt} from './pages.js';
import {claim, release} from './pool.js';
import {schedulerFor, type Scheduler} from './scheduler.js';

export interface OutletHost extends SignalElement {
  readonly context: RenderContext;
  readonly instance?: Instance;
  /** It has a slot for each page of its children. See `pages.ts`. */
  readonly hasPages?: boolean;
  /** Readies a child before it renders here. `position` is given if it was just made. */
  adoptChild?(child: ChildElement, position?: number): void;
}

const MAX_PENDING = 1000;

type Movable = Element & {moveBefore?(node: Node, child: Node | null): void};

function insert(host: Movable, element: Element, before: Node | null): void {
  // `moveBefore` keeps focus, scroll positions, open dialogs and playing media.
  if (host.moveBefore && host.isConnected && element.isConnected) host.moveBefore(element, before);
  else host.insertBefore(element, before);
  // Firefox drops a key that comes before the moved field has been laid out again.
  if (element.isConnected && element.matches(':focus-within')) element.getBoundingClientRect();
}

/**
 * Keeps the children of one slot in step with a plan. They are light children of the host, so the
 * page's CSS and `::part()` reach them at any depth.
 */
export class Outlet {
  /** By position in the plan. A gap is a child that is yet to be made. */
  elements: (ChildElement | undefined)[] = [];
  readonly #scheduler: Scheduler;
  #plan: ChildPlan | undefined;
  /** There is no gap before this position. */
  #filled = 0;
  /** Children that wait to be appended together: each change makes the browser lay out the whole list. */
  #pending: DocumentFragment | undefined;

  constructor(
    readonly host: OutletHost,
    readonly surface: Surface,
    readonly slot: string,
    /** The host, or a node inside it. */
    readonly container: Element,
  ) {
    this.#scheduler = schedulerFor(surface.host.work);
  }

  show(plan: ChildPlan): void {
    const previous = this.#plan;
    this.#insertPending();
    this.#plan = plan;
    if (previous && isResize(previous, plan)) {
      for (const surplus of this.elements.splice(plan.length)) surplus?.remove();
      this.#filled = Math.min(this.#filled, plan.length);
    } else if (previous) this.#rearrange(plan);
    if (this.#filled < plan.length) this.#scheduler.requestFill(this);
  }

  /** For a child whose component now needs another kind of element. */
  replace(child: ChildElement): void {
    const {position} = child;
    if (this.elements[position] !== child || !(this.#plan instanceof ExplicitPlan))
      return this.host.requestUpdate();
    this.#insertPending();
    release(child);
    this.elements[position] = undefined;
    this.#filled = Math.min(this.#filled, position);
    this.#scheduler.requestFill(this);
  }

  fill(): boolean {
    const {host, container, elements} = this;
    const plan = this.#plan!;
    const from = this.#filled;
    const last = elements[from - 1];
    // A host that is out of the page, or has lost its last child to another, plans again first.
    if (
      last &&
      (!host.isConnected || (last.parentNode !== container && last.parentNode !== this.#pending))
    ) {
      this.#insertPending();
      host.requestUpdate();
      return true;
    }
    if (from >= MAX_PENDING / 2 && elements.length === from)
      this.#pending ??= new DocumentFragment();
    const {length} = plan;
    for (let position = from; position < length; position++) {
      if (elements[position]) continue;
      this.#filled = position;
      // A short rest is not worth another frame.
      const mayYield = position > from && length - position > (position - from) / 2;
      if (mayYield && this.#scheduler.isOutOfTime) {
        if (this.#pending && this.#pending.childElementCount >= MAX_PENDING) this.#insertPending();
        return false;
      }
      elements[position] = this.#make(plan, position);
    }
    this.#filled = length;
    this.#insertPending();
    return true;
  }

  #insertPending(): void {
    if (this.#pending) this.container.append(this.#pending);
    this.#pending = undefined;
  }

  #slotAt(position: number): string {
    return this.host.hasPages ? pageAt(position) : this.slot;
  }

  /** Keeps the elements that the new plan still lists, in its order, and releases the others. */
  #rearrange(plan: ChildPlan): void {
    const {container, elements} = this;
    const fits = (element: ChildElement | undefined, position: number) =>
      element?.parentNode === container &&
      element.instance.id === plan.idAt(position) &&
      element.instance.scope === plan.scopeAt(position) &&
      (plan instanceof ExplicitPlan
        ? (element.kind === 'cyclic') === this.#isCyclic(plan, position, plan.scope)
        : element.kind === this.#kindAt(plan, position));
    let same = 0;
    while (same < plan.length && fits(elements[same], same)) same++;
    this.#filled = same;

    const rest = elements.splice(same);
    const spare = new Map<string, number[]>();
    for (let index = rest.length; index--;) {
      const element = rest[index];
      if (element?.parentNode !== container) rest[index] = undefined;
      else {
        const key = element.instance.key;
        if (!spare.get(key)?.push(index)) spare.set(key, [index]);
      }
    }
    let lastIndex = -1;
    let previous = elements[same - 1];
    for (let position = same; spare.size && position < plan.length; position++) {
      const scope = plan.scopeAt(position);
      const index = spare.get(instanceKey(plan.idAt(position), scope))?.pop() ?? -1;
      const element = rest[index];
      if (element?.kind !== this.#kindAt(plan, position, scope)) continue;
      if (index > lastIndex) lastIndex = index;
      else insert(container, element, previous!.nextSibling);
      setAttribute(element, 'slot', this.#slotAt(position));
      wakeIfNear(element, position);
      rest[index] = undefined;
      elements[position] = element;
      element.position = position;
      previous = element;
    }
    for (const element of rest) if (element) release(element);
  }

  #kindAt(plan: ChildPlan, position: number, scope = plan.scopeAt(position)): Kind {
    return this.#isCyclic(plan, position, scope) ? 'cyclic' : plan.kindAt(position);
  }

  #isCyclic(plan: ChildPlan, position: number, scope: Scope): boolean {
    return !!this.host.instance?.isWithin(plan.idAt(position), scope);
  }

  #make(plan: ChildPlan, position: number): ChildElement {
    const {host, container} = this;
    const {context} = host;
    const [id, scope] = [plan.idAt(position), plan.scopeAt(position)];
    const kind = this.#kindAt(plan, position, scope);
    const slot = this.#slotAt(position);
    let element = claim(context, id, scope, kind);
    if (element) {
      this.#insertPending();
      element.reparent(host.instance, slot);
      if (element.isDormant && !host.isDormant) wake(element);
      host.adoptChild?.(element);
    } else {
      this.#scheduler.countElements();
      element = new (context.classFor(kind)!)();
      element.attach(
        new Instance(this.surface, id, scope, typeOf(kind), host.instance),
        context,
        kind,
      );
      if (slot) element.slot = slot;
      element.isDormant = host.isDormant;
      host.adoptChild?.(element, position);
      // Built apart and inserted whole, a subtree costs the page one insertion.
      element.renderDetached();
    }
    element.outlet = this;
    element.position = position;
    if (this.#pending) return this.#pending.appendChild(element);
    // Looked up last, because the new subtree may have claimed a neighbour.
    const before = position ? this.elements[position - 1]!.nextSibling : container.firstChild;
    if (element !== before) insert(container, element, before);
    return element;
  }
}
