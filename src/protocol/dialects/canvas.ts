import * as z from 'zod/mini';
import {syntax} from '../v0_9/syntax.js';
import {anything, list, surfaceId, deleteSurface} from '../shared-messages.js';
import {toText} from '../../common/coerce.js';
import {isArray, isObject, member, type JsonObject} from '../../common/json.js';
import {parsePointer} from '../../common/pointer.js';
import {CodedError} from '../../common/errors.js';
import {childIds, type Definition} from '../../model/definition.js';
import type {Operation} from '../../model/operations.js';
import type {Surface} from '../../model/surface.js';
import {readComponent, readComponents} from '../compile/components.js';
import {valueError, type Translation} from '../translation.js';
import type {SurfaceLookUp} from '../translate.js';
import {v0_9} from '../v0_9/index.js';
import {dialect, mergeWrites, ROOT, shapesOf, showing, TITLE} from './dialect.js';
import {noSurface} from '../../model/surface-store.js';

export const canvas = dialect('canvas', syntax, {
  functions: {$dataOr: {run: ({data, text}) => data ?? text}},
});

const POINTER = /^(\/[\p{L}\d_-]+)+$|^\/$/u;

/** A string that looks like a path is a binding. Where it could be text, it is one only while there is data. */
function withBindings(
  component: JsonObject,
  surface: Surface,
  translation: Translation,
): JsonObject {
  const shapes = shapesOf(component['component'], translation);
  const bind = (key: string, path: unknown) => {
    if (typeof path !== 'string' || !POINTER.test(path) || /^(id|component)$/.test(key))
      return path;
    const shape = shapes?.get(key);
    if (shape?.role === 'url')
      return typeof surface.data.peek(parsePointer(path)) === 'string' ? {path} : path;
    if (shape?.role) return path;
    if (shape?.type !== 'string' || key === 'value') return {path};
    return path === '/' ? path : {call: '$dataOr', args: {data: {path}, text: path}};
  };
  return Object.fromEntries(
    Object.entries(component).map(([key, value]) => [key, bind(key, value)]),
  );
}

/** Shows the title, then `root` if there is one, or else all that is no other component's child. */
function withRoot(
  change: Operation & {kind: 'define'},
  surface: Surface | undefined,
  translation: Translation,
): Operation[] {
  const {surfaceId, definitions, removed = []} = change;
  const given = new Map(definitions.map((each) => [each.id, each]));
  const gone = new Set([ROOT, ...removed]);
  // Each update goes through the whole canvas, so this is one pass.
  const ids: string[] = [];
  const held = new Set<string>();
  const add = (each: Definition) => {
    if (gone.has(each.id)) return;
    ids.push(each.id);
    if (each.children.length) for (const id of childIds(each)) held.add(id);
  };
  for (const old of surface?.definitions() ?? []) add(given.get(old.id) ?? old);
  for (const each of given.values()) if (!surface?.definitionOf(each.id)) add(each);
  const hadRoot = given.has(ROOT) || !!surface?.definitionOf(ROOT);
  const hasOwnRoot = ids.includes('root');
  if (hasOwnRoot && !ids.includes(TITLE) && !hadRoot) return [change];
  const children = ids.filter((id) => id === TITLE || (hasOwnRoot ? id === 'root' : !held.has(id)));
  const root = readComponent(ROOT, {id: ROOT, component: 'Column', children}, '/', translation);
  return [{...change, definitions: [...definitions, root]}, showing(surfaceId, ROOT, surface)];
}

const createSchema = z.object({
  surfaceId,
  title: z.optional(z.string()),
  catalogId: anything,
  metadata: anything,
});
const componentsSchema = z.object({surfaceId, components: list});
const removeSchema = z.object({surfaceId, componentIds: list});
const appendSchema = z.object({surfaceId, path: z.string(), items: list});
const patchSchema = z.object({surfaceId, path: z.optional(z.string()), patch: anything});

type CanvasTranslator = (body: unknown, translation: Translation, surface: Surface) => Operation[];

const MESSAGES: Record<string, CanvasTranslator> = {
  createSurface(body, translation) {
    const {surfaceId, title} = translation.parse(createSchema, body);
    const opening = canvas.messages['createSurface']!(body, translation);
    if (!title) return opening;
    const heading = readComponent(
      TITLE,
      {id: TITLE, component: 'Text', text: title, variant: 'h2'},
      '/title',
      translation,
    );
    return [
      ...opening,
      ...withRoot({kind: 'define', surfaceId, definitions: [heading]}, undefined, translation),
    ];
  },
  destroySurface: deleteSurface,
  updateDataModel: v0_9.messages['updateDataModel']!,
  updateComponents(body, translation, surface) {
    const {surfaceId, components} = translation.parse(componentsSchema, body);
    const bound = components.map((each) =>
      isObject(each) ? withBindings(each, surface, translation) : each,
    );
    return withRoot(
      {kind: 'define', surfaceId, definitions: readComponents(bound, translation)},
      surface,
      translation,
    );
  },
  removeComponents(body, translation, surface) {
    const {surfaceId, componentIds} = translation.parse(removeSchema, body);
    return withRoot(
      {kind: 'define', surfaceId, definitions: [], removed: componentIds.map(toText)},
      surface,
      translation,
    );
  },
  appendData(body, translation, {data}) {
    const {surfaceId, path: pointer, items} = translation.parse(appendSchema, body);
    const path = parsePointer(pointer);
    const old = data.peek(path) ?? undefined;
    if (old === undefined) return [{kind: 'write', surfaceId, path, value: items}];
    if (!isArray(old))
      throw new CodedError('DATA_ERROR', `Cannot append to ${pointer}: it is no list.`, {
        path: '/path',
      });
    return items.map((value, index) => ({
      kind: 'write',
      surfaceId,
      path: [...path, String(old.length + index)],
      value,
    }));
  },
  patchDataModel(body, translation, {data}) {
    const {surfaceId, path: pointer = '/', patch} = translation.parse(patchSchema, body);
    if (!isObject(patch)) throw valueError('/patch', 'an object', patch);
    const path = parsePointer(pointer);
    return mergeWrites(data.peek(path), patch, path).map((write) => ({
      kind: 'write',
      surfaceId,
      ...write,
    }));
  },
};

export function translateCanvas(
  message: JsonObject,
  translation: Translation,
  lookUp: SurfaceLookUp,
): Operation[] | undefined {
  const [key, ...others] = Object.keys(MESSAGES).filter((each) => each in message);
  if (!key || others.length) return undefined;
  const body = message[key];
  const id = toText(member(body, 'surfaceId'));
  const surface = lookUp(id);
  const isOwnKey = /^(destroy|remove|append|patch)/.test(key);
  if (
    !isOwnKey &&
    ('version' in message || (key !== 'createSurface' && surface?.version !== canvas.name))
  )
    return undefined;
  Object.assign(translation, {version: canvas, surfaceId: id, catalogId: surface?.catalogId});
  if (!surface && !/Surface$/.test(key)) throw noSurface(id);
  return MESSAGES[key]!(body, translation, surface!);
}
