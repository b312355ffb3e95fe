import {isArray, isContainer, sizeOf, type Path} from '../common/json.js';
import type {Binding, Definition, Template} from '../model/definition.js';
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
import {ANYTHING, NO_DATA, OWN_ITEM, STRETCH, tallyOf, type Part, type Subtree} from './tally.js';

/** The count of a row that depends on nothing but its item and the definitions. */
interface CountedRow {
  list: Template;
  revision: number;
  subtree: Subtree;
}

const LEAF: Subtree = {elements: 1, height: 1, fixed: true, reach: NO_DATA};

const reachOf = ({absolute}: Binding) => (absolute ? ANYTHING : OWN_ITEM);

function include(whole: Subtree, part: Subtree, levels: number): void {
  whole.height = Math.max(whole.height, part.height + levels);
  whole.fixed &&= part.fixed;
  whole.reach = Math.max(whole.reach, part.reach);
}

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
    reach: Math.max(NO_DATA, ...definition.boundLists.map(reachOf)),
  };
}

/** With `items` if the rows are simply those of a list in the data. */
function rowsOf(
  list: Template,
  {id, type}: Definition,
  surface: Surface,
  scope: Scope,
): Rows & {items?: unknown} {
  if (list.formula || list.isPerItem || scope.data)
    return new Instance(surface, id, scope, type, undefined).bareRowsOf(list);
  // Unlike an instance, this reports nothing: the data may still be on its way.
  const path = locate(list.items, surface.data, scope.path);
  const items = surface.data.peek(path) ?? null;
  const {length, keys} = itemKeys(list, items);
  return {length, items, scopeAt: (index) => ({path: itemPath(path, keys, index), index})};
}

/**
 * Counts what a surface would render without rendering it, and throws as soon as that passes a
 * limit. A fixed subtree is counted once, so a plain list costs the same at any length. What has not
 * changed since the last census is not counted again.
 *
 * @returns The components that contain themselves.
 */
export function takeCensus(surface: Surface, limits: Limits): Set<Definition> {
  const tally = tallyOf(surface);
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

  function visit(
    id: string,
    scope: Scope,
    scopeKey: string,
    depth: number,
    holder?: Part,
  ): Subtree {
    const part = tally.partOf(id);
    if (holder) part.holders.add(holder);
    const known = part.subtree ?? counted.get(id);
    if (known) return count(known, depth);
    const subtree = countAnew(id, scope, scopeKey, depth, part);
    if (subtree.reach === NO_DATA) part.subtree = subtree;
    else if (subtree.fixed) counted.set(id, subtree);
    return subtree;
  }

  function countAnew(
    id: string,
    scope: Scope,
    scopeKey: string,
    depth: number,
    part: Part,
  ): Subtree {
    const definition = surface.definitionOf(id);
    const own = ownPart(definition, surface, scope.path);
    if (!definition?.children.length) return count(own, depth);

    const before = total;
    const subtree = {...count(own, depth)};
    const key = `${id}\x1f${scopeKey}`;
    if (ancestors.has(key)) {
      cyclic.add(definition);
      return {...LEAF, fixed: false, reach: ANYTHING};
    }

    ancestors.add(key);
    for (const list of definition.children) {
      if (!('ids' in list)) addRows(subtree, list, definition, scope, depth + 1);
      else if (list.ids.length <= STRETCH || definition.children.length > 1)
        for (const childId of list.ids)
          include(subtree, visit(childId, scope, scopeKey, depth + 1, part), 1);
      else
        for (let start = 0; start < list.ids.length; start += STRETCH)
          include(
            subtree,
            countStretch(part.stretchAt(list.ids, start), scope, scopeKey, depth + 1),
            1,
          );
    }
    ancestors.delete(key);
    subtree.elements = total - before;
    return subtree;
  }

  function countStretch(stretch: Part, scope: Scope, scopeKey: string, depth: number): Subtree {
    if (stretch.subtree) return count(stretch.subtree, depth);
    const before = total;
    const children = {...LEAF};
    for (const id of stretch.ids) include(children, visit(id, scope, scopeKey, depth, stretch), 0);
    children.elements = total - before;
    if (children.reach === NO_DATA) stretch.subtree = children;
    return children;
  }

  function addRows(
    subtree: Subtree,
    list: Template,
    definition: Definition,
    scope: Scope,
    depth: number,
  ): void {
    const {length, items, scopeAt} = rowsOf(list, definition, surface, scope);
    subtree.fixed = false;
    subtree.reach = Math.max(subtree.reach, items === undefined ? ANYTHING : reachOf(list.items));
    // Only our own element leaves children out: any other is handed all, unless it asks for each.
    const {traits, implementation} = definition.type ?? {};
    const isWindowed = traits?.windowed && (list.isPerItem || !implementation);
    const shown = isWindowed ? Math.min(length, WINDOW_THRESHOLD) : length;
    const {revision} = tally;
    const {notes} = surface.data;
    for (let index = 0; index < shown; index++) {
      const item: unknown = isArray(items) && items[index];
      const known = isContainer(item) && (notes.get(item) as CountedRow | undefined);
      if (known && known.list === list && known.revision === revision) {
        include(subtree, count(known.subtree, depth), 1);
        continue;
      }
      const itemScope = scopeAt(index);
      const row = visit(list.template, itemScope, itemScope.path.join('\x1f'), depth);
      include(subtree, row, 1);
      if (row.fixed) return void count(row, depth, shown - index - 1);
      if (row.reach === OWN_ITEM && isContainer(item))
        notes.set(item, {list, revision, subtree: row} satisfies CountedRow);
    }
  }

  const rootId = surface.rootId.get();
  if (rootId !== undefined) visit(rootId, ROOT_SCOPE, '', 0);
  return cyclic;
}
