import {sizeOf, type Path} from '../common/json.js';
import type {Definition, Template} from '../model/definition.js';
import {locate} from '../model/evaluate.js';
import {
  Instance,
  itemKeys,
  itemPath,
  ROOT_SCOPE,
  type Rows,
  type Scope,
} from '../model/instance.js';
import type {Surface} from '../model/surface.js';
import {enforce, WINDOW_THRESHOLD, type Limits} from '../common/limits.js';

interface Subtree {
  elements: number;
  height: number;
  /** The same wherever it is shown: it has no template and no cycle. */
  fixed: boolean;
}

const LEAF: Subtree = {elements: 1, height: 1, fixed: true};

/** A component with all that it repeats, such as its options. */
function ownPart(definition: Definition | undefined, surface: Surface, scope: Path): Subtree {
  if (!definition?.listItems && !definition?.boundLists.length) return LEAF;
  let items = definition.listItems;
  const countItems = definition.type?.traits?.countItems ?? sizeOf;
  for (const binding of definition.boundLists)
    items += countItems(surface.data.peek(locate(binding, surface.data, scope)));
  return {
    elements: 1 + (definition.type?.traits?.windowed ? Math.min(items, WINDOW_THRESHOLD) : items),
    height: 1,
    fixed: definition.boundLists.every(({absolute, itemPaths}) => absolute && !itemPaths),
  };
}

function rowsOf(list: Template, {id, type}: Definition, surface: Surface, scope: Scope): Rows {
  if (list.formula || list.isPerItem || scope.data)
    return new Instance(surface, id, scope, type, undefined).bareRowsOf(list);
  // Unlike an instance, this reports nothing: the data may still be on its way.
  const path = locate(list.items, surface.data, scope.path);
  const {length, keys} = itemKeys(list, surface.data.peek(path));
  return {length, scopeAt: (index) => ({path: itemPath(path, keys, index), index})};
}

/**
 * Counts what a surface would render without rendering it, and throws as soon as that passes a
 * limit. A fixed subtree is counted once, so a plain list costs the same at any length.
 *
 * @returns The components that contain themselves.
 */
export function takeCensus(surface: Surface, limits: Limits): Set<Definition> {
  const counted = new Map<string, Subtree>();
  const ancestors = new Set<string>();
  const cyclic = new Set<Definition>();
  let total = 0;

  function count(subtree: Subtree, depth: number, times = 1): Subtree {
    total += subtree.elements * times;
    enforce(limits, 'elementsPerSurface', total);
    enforce(limits, 'componentDepth', depth + subtree.height);
    return subtree;
  }

  function visit(id: string, scope: Scope, scopeKey: string, depth: number): Subtree {
    const definition = surface.definitionOf(id);
    const own = ownPart(definition, surface, scope.path);
    if (!definition?.children.length) return count(own, depth);
    const known = counted.get(id);
    if (known) return count(known, depth);

    const before = total;
    const subtree = {...count(own, depth)};
    const key = `${id}\x1f${scopeKey}`;
    if (ancestors.has(key)) {
      cyclic.add(definition);
      return {...LEAF, fixed: false};
    }
    const include = (child: Subtree) => {
      subtree.height = Math.max(subtree.height, child.height + 1);
      subtree.fixed &&= child.fixed;
      return child;
    };

    ancestors.add(key);
    for (const list of definition.children) {
      if ('ids' in list) {
        for (const childId of list.ids) include(visit(childId, scope, scopeKey, depth + 1));
        continue;
      }
      subtree.fixed = false;
      const {length, scopeAt} = rowsOf(list, definition, surface, scope);
      // Only our own element leaves children out: any other is handed all, unless it asks for each.
      const {traits, implementation} = definition.type ?? {};
      const isWindowed = traits?.windowed && (list.isPerItem || !implementation);
      const shown = isWindowed ? Math.min(length, WINDOW_THRESHOLD) : length;
      for (let index = 0; index < shown; index++) {
        const itemScope = scopeAt(index);
        const item = include(
          visit(list.template, itemScope, itemScope.path.join('\x1f'), depth + 1),
        );
        if (item.fixed) {
          count(item, depth + 1, shown - index - 1);
          break;
        }
      }
    }
    ancestors.delete(key);

    subtree.elements = total - before;
    if (subtree.fixed) counted.set(id, subtree);
    return subtree;
  }

  const rootId = surface.rootId.get();
  if (rootId !== undefined) visit(rootId, ROOT_SCOPE, '', 0);
  return cyclic;
}
