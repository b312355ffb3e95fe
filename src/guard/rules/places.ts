import {quote} from '../../common/errors.js';
import {member} from '../../common/json.js';
import type {ChildList, Definition} from '../../model/definition.js';
import {Instance, ROOT_SCOPE, type Scope} from '../../model/instance.js';
import type {Surface} from '../../model/surface.js';
import {holdersOf} from '../../model/walk.js';
import {dataOf} from './content.js';
import {policyError} from './policy-error.js';

/** The rows of a List count toward no limit, so the search has one of its own. */
const MAX_STEPS = 1_000_000;
const CHARACTERS_PER_STEP = 100;

export interface Place {
  scope: Scope;
  parentId: string | undefined;
  /** Stands for all that decides whether it can be seen and heard there. */
  cover: number;
}

/** A component on the way to the one that is looked for. */
interface Holder {
  definition: Definition | undefined;
  /** Its children that lead on. */
  ways: ChildList[];
  /** Stands for its properties, if they may hide its children. */
  cover: number | undefined;
}

function isPlain({type, constants, bound, visible}: Definition): boolean {
  return (
    !!type?.traits?.container &&
    !visible &&
    !member(constants['accessibility'], 'hidden') &&
    bound.every(([key]) => key !== 'accessibility')
  );
}

/** Finds where a component shows. Its numbers mean the same from one search to the next. */
export class PlaceFinder {
  readonly #numbers = new Map<string, number>();
  #steps = 0;

  constructor(
    readonly surface: Surface,
    readonly id: string,
  ) {}

  /**
   * Throws if there are too many to check.
   *
   * @param looksInside Whether the places inside the component itself count too.
   */
  find(looksInside: boolean): Place[] {
    const {surface} = this;
    const holders = this.#holders();
    const places: Place[] = [];
    const visit = (id: string, scope: Scope, above: number, depth: number, parent?: Instance) => {
      const holder = holders.get(id);
      if (!holder || parent?.isWithin(id, scope)) return;
      this.#spend(depth > surface.host.limits.componentDepth ? Infinity : 1);
      if (id === this.id) places.push({scope, parentId: parent?.id, cover: above});
      if (!holder.ways.length || (id === this.id && !looksInside)) return;
      const {definition, ways, cover: own} = holder;
      const instance = new Instance(surface, id, scope, definition?.type, parent);
      const cover =
        own === undefined
          ? above
          : this.numberFor([above, own, dataOf(definition, surface, [scope.path])]);
      for (const list of ways) {
        if ('ids' in list) {
          for (const child of list.ids) visit(child, scope, cover, depth + 1, instance);
          continue;
        }
        const {length, scopeAt} = instance.bareRowsOf(list);
        for (let index = 0; index < length; index++)
          visit(list.template, scopeAt(index), cover, depth + 1, instance);
      }
    };
    const rootId = surface.rootId.get();
    if (rootId !== undefined) visit(rootId, ROOT_SCOPE, -1, 0);
    return places;
  }

  /** The same number for equal values. */
  numberFor(value: unknown): number {
    const text = JSON.stringify(value);
    this.#spend(text.length / CHARACTERS_PER_STEP);
    if (!this.#numbers.has(text)) this.#numbers.set(text, this.#numbers.size);
    return this.#numbers.get(text)!;
  }

  #holders(): Map<string, Holder> {
    this.#steps = 0;
    const ids = holdersOf(this.surface, [this.id]);
    const describe = (definition: Definition | undefined): Holder => ({
      definition,
      ways: (definition?.children ?? [])
        .map((list) =>
          'ids' in list ? {...list, ids: list.ids.filter((it) => ids.has(it))} : list,
        )
        .filter((list) => ('ids' in list ? list.ids.length : ids.has(list.template))),
      // Its list of children may change: one that loses the component shows in the search.
      cover:
        !definition || isPlain(definition)
          ? undefined
          : this.numberFor({...definition.source, children: undefined}),
    });
    return new Map([...ids].map((id) => [id, describe(this.surface.definitionOf(id))]));
  }

  #spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps <= MAX_STEPS) return;
    const message = `${quote(this.id)} shows in too many places to check a change that may affect it.`;
    throw policyError(`protect.${this.id}`, message, {componentId: this.id});
  }
}
