import {toList, toText} from '../../../common/coerce.js';
import {
  isArray,
  isObject,
  member,
  toWire,
  type JsonObject,
  type Path,
} from '../../../common/json.js';
import {below, parsePointer} from '../../../common/pointer.js';
import {childIds} from '../../../model/definition.js';
import {differences} from '../../../common/differences.js';
import type {Operation, Write} from '../../../model/operations.js';
import type {Surface} from '../../../model/surface.js';
import {valueError, type Translation} from '../../translation.js';
import type {SurfaceLookUp} from '../../translate.js';
import {
  defining,
  dialect,
  leftOver,
  merged,
  mergeWrites,
  ROOT,
  seeding,
  showing,
  type Part,
} from '../dialect.js';
import {partsOf} from './elements.js';
import {jsonRenderSyntax, mapValues} from './expressions.js';
import {jsonRenderFunctions} from './functions.js';
import {patched} from './patch.js';

export const jsonRender = dialect('json-render', jsonRenderSyntax, {
  functions: jsonRenderFunctions,
});

/** Numbers the elements of a nested spec in reading order, as json-render does. */
function flattened({state, ...root}: JsonObject): JsonObject {
  const elements: JsonObject = {};
  let count = 0;
  function visit(node: unknown): unknown {
    if (!isObject(node)) return node;
    const key =
      typeof node['key'] === 'string' && node['key'] !== '__proto__'
        ? node['key']
        : `el-${count++}`;
    const children = toList(node['children']).map(visit);
    elements[key] = {
      ...node,
      children,
      ...(isObject(node['slots']) && {
        slots: mapValues(node['slots'], (slot) => toList(slot).map(visit)),
      }),
    };
    return key;
  }
  return {root: visit(root), elements, state};
}

/** One surface, seen as a spec. The elements are kept with the components that they became. */
class SpecSurface {
  constructor(
    readonly id: string,
    readonly surface: Surface | undefined,
    readonly translation: Translation,
  ) {}

  /** What an unfinished spec has not reached yet stays as it is. */
  replace({root, elements, state}: JsonObject, isUnfinished: boolean): Operation[] {
    const {id, surface, translation} = this;
    if (!isObject(elements))
      throw valueError('/elements', 'an object of elements by key', elements);
    const parts = [
      this.#root(root, state),
      ...Object.entries(elements).flatMap(([key, element]) =>
        partsOf(key, element, below('/elements', key), translation),
      ),
    ];
    return [
      ...this.#opening(),
      ...(isUnfinished && !state ? [] : seeding(id, state, surface, translation)),
      defining(id, parts, translation, isUnfinished ? [] : leftOver(surface, parts)),
    ];
  }

  patch(line: JsonObject): Operation[] {
    const pointerAt = (key: string) => {
      if (typeof line[key] !== 'string') throw valueError(`/${key}`, 'a JSON Pointer', line[key]);
      return parsePointer(line[key]);
    };
    const [path, from] = [pointerAt('path'), 'from' in line ? pointerAt('from') : undefined];
    const before = this.#spec([path, ...(from ? [from] : [])]);
    const guard = this.translation.trusted ? undefined : this.translation.host.guard.peek();
    const read = (at: Path) =>
      at.reduce(member, guard ? {...before, state: guard.reveal([], before['state'])} : before);
    const after = patched(before, line, path, from, read);
    const writes = differences(before['state'], member(after, 'state') ?? {});
    // A write that changes nothing is still shown to the policy, or a right guess at hidden data would pass.
    const value = path.reduce(member, after);
    if (guard && line['op'] !== 'test' && (path[0] ?? 'state') === 'state') {
      const written = path.length ? value : member(after, 'state');
      if (written !== undefined) writes.push({path: path.slice(1), value: toWire(written)});
    }
    return this.#changes(before, after, writes);
  }

  merge({__json_edit: _flag, surfaceId: _id, state, ...edit}: JsonObject): Operation[] {
    const before = this.#spec([[]]);
    return this.#changes(
      before,
      merged(before, edit),
      state === undefined ? [] : mergeWrites(before['state'], state, []),
    );
  }

  /** The spec, with only the elements that these paths lead into. */
  #spec(paths: Path[]): JsonObject {
    const {surface} = this;
    const isWhole = paths.some(
      ([section = 'elements', key]) => section === 'elements' && key === undefined,
    );
    const definitions = isWhole
      ? surface?.definitions()
      : paths.map(([section, key]) =>
          section === 'elements' ? surface?.definitionOf(key!) : undefined,
        );
    const elements = (definitions ?? []).flatMap((each) => {
      const element = member(each?.source['metadata'], 'element');
      return element ? [[each!.id, element]] : [];
    });
    return {
      root: member(surface?.definitionOf(ROOT)?.source['metadata'], 'root'),
      elements: Object.fromEntries(elements),
      state: surface?.data.peek([]) ?? {},
    };
  }

  #changes(before: JsonObject, after: unknown, writes: Write[]): Operation[] {
    const {id, surface, translation} = this;
    const [old, next] = [before['elements'] as JsonObject, member(after, 'elements')];
    const keys = Object.keys({...old, ...(isObject(next) && next)}).filter(
      (key) => member(old, key) !== member(next, key),
    );
    const parts = keys.flatMap((key) =>
      member(next, key) === undefined ? [] : partsOf(key, member(next, key), '/value', translation),
    );
    const root = surface?.definitionOf(ROOT);
    // Once the state is patched, the next whole spec must write all of its own.
    const hasStaleSeed = writes.length > 0 && member(root?.source['metadata'], 'state');
    if (!root || hasStaleSeed || member(after, 'root') !== before['root'])
      parts.push(this.#root(member(after, 'root')));
    const removed = keys
      .flatMap((key) => [...this.#idsOf(key)])
      .filter((each) => !parts.some(([part]) => part.id === each));
    return [
      ...this.#opening(),
      ...writes.map((write): Operation => ({kind: 'write', surfaceId: id, ...write})),
      ...(parts.length || removed.length ? [defining(id, parts, translation, removed)] : []),
    ];
  }

  /** The components that an element became. */
  #idsOf(key: string): Set<string> {
    const ids = new Set([key]);
    for (const id of ids) {
      const definition = this.surface?.definitionOf(id);
      for (const child of definition ? childIds(definition) : [])
        if (child.startsWith(`${key}#`)) ids.add(child);
    }
    return ids;
  }

  #opening(): Operation[] {
    const {id, surface} = this;
    if (surface?.rootId.get() === ROOT) return [];
    return [
      {kind: 'create', surfaceId: id, version: jsonRender.name, ifAbsent: true},
      showing(id, ROOT, surface),
    ];
  }

  #root(root: unknown, state?: unknown): Part {
    return [
      {id: ROOT, component: 'Column', children: [root ?? 'root'], metadata: {root, state}},
      '/root',
    ];
  }
}

export function translateJsonRender(
  message: JsonObject,
  translation: Translation,
  lookUp: SurfaceLookUp,
): Operation[] | undefined {
  const {type, data, patch, spec} = message;
  const inner =
    type === 'data-spec'
      ? data
      : type === 'patch'
        ? patch
        : type === 'flat' || type === 'nested'
          ? spec
          : undefined;
  if (isObject(inner)) return translateJsonRender(inner, translation, lookUp);
  const isNested =
    typeof type === 'string' && (isObject(message['props']) || isArray(message['children']));
  if (!isNested && !['op', 'root', 'elements', '__json_edit'].some((key) => key in message))
    return undefined;
  const id = toText(message['surfaceId']) || jsonRender.name;
  Object.assign(translation, {version: jsonRender, surfaceId: id});
  const target = new SpecSurface(id, lookUp(id), translation);
  if ('op' in message) return target.patch(message);
  return '__json_edit' in message
    ? target.merge(message)
    : target.replace(isNested ? flattened(message) : message, translation.isPreview);
}
