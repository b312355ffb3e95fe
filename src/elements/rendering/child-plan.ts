import type {ChildList} from '../../model/definition.js';

import {type Instance, type Scope} from '../../model/instance.js';
import type {Surface} from '../../model/surface.js';
import type {Kind, RenderContext} from './context.js';

/** The children that a list stands for right now. A template's are worked out only when asked for. */
export interface ChildPlan {
  list: ChildList | undefined;
  length: number;
  /** Set for a template over an array. While it is the same, so are the first children at any length. */
  order?: string;
  idAt(index: number): string;
  kindAt(index: number): Kind;
  scopeAt(index: number): Scope;
}

/** Reactive. */
export function kindOf(id: string, surface: Surface, context: RenderContext): Kind {
  const kind = surface.typeOf(id);
  const element = context.classFor(kind);
  return element ? kind : element === null ? 'unloadable' : 'missing';
}

const NO_IDS: string[] = [];

/** It follows no child's kind, or each arrival would cost as much as the whole list. A child tells its outlet. */
export class ExplicitPlan implements ChildPlan {
  readonly #ids: readonly string[];

  constructor(
    readonly list: (ChildList & {ids: readonly string[]}) | undefined,
    readonly surface: Surface,
    readonly scope: Scope,
    readonly context: RenderContext,
  ) {
    this.#ids = list?.ids ?? NO_IDS;
  }

  get length() {
    return this.#ids.length;
  }

  idAt(index: number) {
    return this.#ids[index]!;
  }

  kindAt(index: number) {
    const id = this.#ids[index];
    return id === undefined ? 'missing' : kindOf(id, this.surface, this.context);
  }

  scopeAt() {
    return this.scope;
  }
}

/** Reads the signals that decide the children, so call it while rendering. */
export function planChildren(
  list: ChildList | undefined,
  parent: Instance,
  context: RenderContext,
): ChildPlan {
  const {surface, scope} = parent;
  if (!list || 'ids' in list) return new ExplicitPlan(list, surface, scope, context);
  const {length, order, scopeAt} = parent.rowsOf(list);
  const kind = kindOf(list.template, surface, context);
  return {
    list,
    // One skeleton stands for all the rows of a template that has not arrived.
    length: typeof kind === 'string' ? Math.min(length, 1) : length,
    order,
    idAt: () => list.template,
    kindAt: () => kind,
    scopeAt,
  };
}

/** Only the children at these positions. */
export const pickChildren = (plan: ChildPlan, positions: number[]): ChildPlan => ({
  list: plan.list,
  length: positions.length,
  idAt: (index) => plan.idAt(positions[index]!),
  kindAt: (index) => plan.kindAt(positions[index]!),
  scopeAt: (index) => plan.scopeAt(positions[index]!),
});

/** Whether two plans differ in length at most. */
export const isResize = (a: ChildPlan, b: ChildPlan) =>
  !!a.order && a.order === b.order && a.idAt(0) === b.idAt(0) && a.kindAt(0) === b.kindAt(0);
