import {isObject, type Path} from '../../common/json.js';
import {childIds, type Binding, type Definition} from '../../model/definition.js';
import type {Operation} from '../../model/operations.js';
import type {Surface} from '../../model/surface.js';
import {holdersOf} from '../../model/walk.js';
import {usesOf} from '../../model/uses.js';

function familyOf(surface: Surface, id: string): Set<string> {
  const inside = new Set([id]);
  for (const each of inside) {
    const definition = surface.definitionOf(each);
    for (const child of definition ? childIds(definition) : []) inside.add(child);
  }
  const family = new Set([...inside, ...holdersOf(surface, [id])]);
  // By name, since a formula that is not there yet would change what reads it.
  for (const each of family) {
    const definition = surface.definitionOf(each);
    for (const name of definition ? usesOf(definition).formulas : []) family.add(name);
  }
  return family;
}

/** What a template's item reads lies under the template's list, which is among these. */
const bindingsOf = (definition: Definition): Binding[] => [
  ...usesOf(definition).bindings,
  ...definition.children.flatMap((list) => ('ids' in list || list.isPerItem ? [] : [list.items])),
];

/** A write into a list, or through a plain value, may change more than its own path. */
function extentOf(path: Path, {data}: Surface): Path {
  const depth = path.findIndex((_, at) => !isObject(data.peek(path.slice(0, at))));
  return depth < 0 ? path : path.slice(0, depth);
}

const overlap = (a: Path, b: Path) => a.every((key, at) => at >= b.length || key === b[at]);

/**
 * False only where the operations cannot affect a component, what it holds or what holds it.
 * It is told from definitions, and so costs the same for a list of any length.
 */
export function mayReach(operations: Operation[], surface: Surface, id: string): boolean {
  const family = familyOf(surface, id);
  const isRead = (path: Path) =>
    [...family]
      .flatMap((each) => surface.definitionOf(each) ?? [])
      .some(
        (definition) =>
          usesOf(definition).readsAnything ||
          bindingsOf(definition).some((binding) => overlap(binding.path, path)),
      );
  return operations.some((operation) => {
    if (operation.kind === 'write') return isRead(extentOf(operation.path, surface));
    if (operation.kind !== 'define') return true;
    const {definitions, removed = []} = operation;
    const named = [...removed, ...definitions.flatMap((each) => [each.id, ...childIds(each)])];
    return named.some((each) => family.has(each)) || definitions.some(({seeds}) => seeds.length);
  });
}
