import type {Template} from '../../model/definition.js';
import type {Instance, Scope} from '../../model/instance.js';
import {ExplicitPlan, type ChildPlan} from '../rendering/child-plan.js';
import {Outlet, type OutletHost} from '../rendering/outlet.js';

/** One child, shown for one item. */
interface Shown {
  id: string;
  scope: Scope;
  /** What the component places: the box itself, or a slot for it. */
  node: HTMLElement;
  outlet: Outlet;
  wasPlaced: boolean;
}

/**
 * The children that a component shows for the items of its list. Each is made when it is asked for,
 * also between renders as on a scroll, and lasts until the component takes its node away.
 */
export class ItemChildren {
  readonly #shown = new Map<string, Shown>();
  /** Set while the host renders, when no child may be made. */
  #isHeld = false;
  #willSweep = false;

  /** @param usesSlots The component draws in the shadow root. */
  constructor(
    readonly host: OutletHost & {readonly instance: Instance},
    readonly usesSlots: boolean,
  ) {}

  /** Call it as the host renders. */
  hold(): void {
    this.#isHeld = true;
  }

  /** Call it when the host has rendered. */
  show(): void {
    this.#isHeld = false;
    this.#sweep();
    for (const {id, scope, outlet} of this.#shown.values()) outlet.show(this.#plan(id, scope));
  }

  nodeFor({template: id}: Template, slot: string, scope: Scope): Node {
    const name = `${slot}/${scope.key}`;
    const shown = this.#shown.get(name) ?? this.#add(name, id, scope);
    Object.assign(shown, {id, scope});
    if (this.#isHeld) return shown.node;
    if (!shown.outlet.elements.length) shown.outlet.show(this.#plan(id, scope));
    if (!this.#willSweep) queueMicrotask(() => this.#sweep());
    this.#willSweep = true;
    return shown.node;
  }

  #plan(id: string, scope: Scope): ChildPlan {
    const {instance, context} = this.host;
    return new ExplicitPlan({ids: [id], at: ''}, instance.surface, scope, context);
  }

  #add(name: string, id: string, scope: Scope): Shown {
    const {host} = this;
    const box = document.createElement('div');
    box.style.display = 'contents';
    let node: HTMLElement = box;
    if (this.usesSlots) {
      node = Object.assign(document.createElement('slot'), {name});
      host.append(Object.assign(box, {slot: name}));
    }
    const outlet = new Outlet(host, host.instance.surface, '', box);
    const shown = {id, scope, node, outlet, wasPlaced: this.usesSlots};
    this.#shown.set(name, shown);
    return shown;
  }

  /** A framework may place a node later than it asks for it, so that one waits for its item to go. */
  #sweep(): void {
    const {host} = this;
    this.#willSweep = false;
    for (const [name, shown] of this.#shown) {
      const {node, scope, outlet} = shown;
      if (node.isConnected || host.contains(node) || host.renderRoot.contains(node))
        shown.wasPlaced = true;
      else if (shown.wasPlaced || scope.isGone) {
        outlet.container.remove();
        this.#shown.delete(name);
      }
    }
  }
}
