import type {FunctionType} from '../../catalog/catalog.js';
import {toText} from '../../common/coerce.js';
import {isObject, member, toWire, type JsonObject, type Path} from '../../common/json.js';
import {checkKeys} from '../../common/pointer.js';
import {enforce} from '../../common/limits.js';
import {differences} from '../../common/differences.js';
import type {Operation, Write} from '../../model/operations.js';
import type {Surface} from '../../model/surface.js';
import {catalogFor} from '../catalogs.js';
import {readComponent} from '../compile/components.js';
import {membersOf, type Shape} from '../../catalog/shape.js';
import type {Translation} from '../translation.js';
import {updateComponents} from '../shared-messages.js';
import {v0_9} from '../v0_9/index.js';
import type {Syntax, Version} from '../version.js';

/** Ids with `#` are made by a translator. This one holds what a dialect shows side by side. */
export const ROOT = '#root';
export const TITLE = '#title';

/** A component in the model's words, with the place of its origin in the message. */
export type Part = [component: JsonObject & {id: string}, at: string];

/**
 * A dialect's name, its way to write values, and its replies. Its own messages hold components
 * that are translated already, as saved state has them.
 */
export function dialect(
  name: string,
  syntax: Syntax,
  options: Partial<Version> & {functions?: Record<string, FunctionType>} = {},
): Version {
  const {functions: own = {}, ...rest} = options;
  return {
    name,
    syntax,
    envelope: v0_9.envelope,
    functionsOf: ({functions}) => ({
      keys: () => functions.keys(),
      get: (key) => (member(own, key) as FunctionType | undefined) ?? functions.get(key),
    }),
    messages: {
      createSurface(body) {
        const surfaceId = toText(member(body, 'surfaceId'));
        return [{kind: 'create', surfaceId, version: name}, showing(surfaceId, 'root')];
      },
      updateComponents: (body, translation) =>
        updateComponents(body, translation).flatMap((each) =>
          each.kind === 'define' && each.definitions.some(({id}) => id === ROOT)
            ? [each, showing(each.surfaceId, ROOT)]
            : each,
        ),
    },
    ...rest,
  };
}

export const showing = (surfaceId: string, rootId: string, surface?: Surface): Operation => ({
  kind: 'show',
  surfaceId,
  rootId,
  theme: surface?.theme.get() ?? {},
});

export function defining(
  surfaceId: string,
  parts: Part[],
  translation: Translation,
  removed?: string[],
): Operation & {kind: 'define'} {
  enforce(translation.limits, 'componentsPerSurface', parts.length);
  const definitions = parts.map(([component, at]) =>
    readComponent((translation.componentId = component.id), toWire(component), at, translation),
  );
  translation.componentId = undefined;
  return {kind: 'define', surfaceId, definitions, removed};
}

/** The ids that a surface has and the parts lack. */
export function leftOver(surface: Surface | undefined, parts: Part[]): string[] {
  const kept = new Set(parts.map(([{id}]) => id));
  return (surface?.definitions() ?? []).map(({id}) => id).filter((id) => !kept.has(id));
}

/** Writes starting data. When it is sent again only what differs is written, so that typed text stays. */
export function seeding(
  surfaceId: string,
  state: unknown,
  surface: Surface | undefined,
  translation: Translation,
): Operation[] {
  const root = surface?.definitionOf(ROOT);
  // Held against the host's values, an agent's would be guesses that a refusal confirms or denies.
  const last = root?.trusted === translation.trusted && member(root.source['metadata'], 'state');
  const writes = differences(isObject(last) ? last : {}, isObject(state) ? state : {});
  return writes.map((write) => ({
    kind: 'write',
    surfaceId,
    ...write,
    path: checkKeys(write.path),
    force: true,
  }));
}

/** The catalog's description of a component's properties, if it has the type. */
export function shapesOf(type: unknown, translation: Translation): Map<string, Shape> | undefined {
  const found = catalogFor(undefined, '', translation).components.get(toText(type));
  return found && membersOf(found.props);
}

/** The host's own components get their properties as they were sent. */
export function isHostsOwn(name: string, translation: Translation): boolean {
  const type = catalogFor(undefined, '', translation).components.get(name);
  return !!type && !type.builtIn;
}

/** A JSON merge patch (RFC 7386), which leaves its target as it was. */
export function merged(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const result = isObject(target) ? {...target} : {};
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) delete result[key];
    else result[key] = merged(member(result, key), value);
  }
  return result;
}

/** The same as writes, one for each value that the patch names. */
export function mergeWrites(target: unknown, patch: unknown, path: Path): Write[] {
  if (!isObject(patch) || !isObject(target))
    return [{path: checkKeys(path), value: merged(undefined, patch) ?? undefined}];
  return Object.entries(patch).flatMap(([key, value]) =>
    mergeWrites(member(target, key), value, [...path, key]),
  );
}
