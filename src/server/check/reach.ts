import {isContainer, member, objectsAt} from '../../common/json.js';
import {childIds, type Definition} from '../../model/definition.js';
import type {Surface} from '../../model/surface.js';
import {usesOf} from '../../model/uses.js';
import type {SavedState} from '../../protocol/saved-state.js';

/**
 * Whether Express has made the id up, as it does for a component that is written inside another:
 * `_inline_3`, or `root_children_0` from the other's id and property.
 */
export function isInline(id: string, sourceOf: (id: string) => unknown): boolean {
  const parts = id.split('_');
  return parts.some((key, index) => {
    if (!index) return !key;
    const held = member(sourceOf(parts.slice(0, index).join('_')), key);
    return held === id || isContainer(held);
  });
}

export const isInlineOn = (surface: Surface, id: string) =>
  isInline(id, (other) => surface.definitionOf(other)?.source);

/** The ids that a definition needs: its children and the formulas that it reads. */
export const idsUsedBy = (definition: Definition) => [
  ...childIds(definition),
  ...usesOf(definition).formulas,
];

/** The name of the statement in which the model wrote a component. */
export function statementOf(surface: Surface, id: string): string {
  const passed = new Set([id]);
  for (const each of passed) {
    if (!isInlineOn(surface, each)) return each;
    const holder = surface.definitions().find((other) => idsUsedBy(other).includes(each));
    if (holder) passed.add(holder.id);
  }
  return id;
}

/** These ids, and all that they need in turn. */
function reachedFrom(surface: Surface, ids: string[]): Set<string> {
  const reached = new Set(ids);
  for (const id of reached) {
    const definition = surface.definitionOf(id);
    for (const used of definition ? idsUsedBy(definition) : []) reached.add(used);
  }
  return reached;
}

/** The ids of all that has a part in what the user sees. */
export const idsOnScreen = (surface: Surface) => reachedFrom(surface, [surface.rootId.get() ?? '']);

export const definitionsOnScreen = (surface: Surface): Definition[] =>
  [...idsOnScreen(surface)].flatMap((id) => surface.definitionOf(id) ?? []);

/** A component that is written anew leaves its inline parts behind, and nothing can name those again. */
export function withoutLeftovers(state: SavedState, surface: Surface): SavedState {
  const named = surface.definitions().flatMap(({id}) => (isInlineOn(surface, id) ? [] : id));
  const kept = reachedFrom(surface, named);
  for (const message of state.messages) {
    const update = member(message, 'updateComponents');
    const components = objectsAt(update, 'components').filter(({id}) => kept.has(String(id)));
    if (update) Object.assign(update, {components});
  }
  return state;
}
