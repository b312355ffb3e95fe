// The tool `render_a2ui`, whose arguments are `{surfaceId, components, data}`.
import {isArray, isObject, member, type JsonObject} from '../common/json.js';
import {parseJson} from '../input/failure-words.js';
import type {Unfinished} from '../input/json-parser.js';

export const RENDER_TOOL = 'render_a2ui';

export interface RenderTarget {
  /** Undefined if there is no such surface. */
  versionOf(surfaceId: unknown): string | undefined;
  defaultCatalogId: string;
}

/** Some models write a nested argument as JSON text. */
const unquoted = (value: unknown) =>
  typeof value === 'string' ? (parseJson(value) ?? value) : value;

export const componentsOfCall = (args: unknown) => unquoted(member(args, 'components'));

/** A call for a surface that exists updates it. */
export function messagesOfCall(args: unknown, target: RenderTarget): JsonObject[] {
  const {surfaceId, catalogId, data} = isObject(args) ? args : ({} as JsonObject);
  const components = componentsOfCall(args);
  const known = target.versionOf(surfaceId);
  const isLatest = /"@(path|call)":/.test(JSON.stringify(components) ?? '');
  const version = isLatest || known === '1.0' ? '1.0' : 'v0.9';
  const creation = {surfaceId, catalogId: catalogId ?? target.defaultCatalogId};
  return [
    ...(known ? [] : [{version, createSurface: creation}]),
    {version, updateComponents: {surfaceId, components: components ?? (data ? [] : undefined)}},
    ...(data ? [{version, updateDataModel: {surfaceId, value: unquoted(data)}}] : []),
  ];
}

/** Unfinished arguments as one unfinished message. */
export function previewOfCall(
  {message, open, text}: Unfinished,
  target: RenderTarget,
): Unfinished | undefined {
  if (typeof member(message, 'surfaceId') !== 'string') return undefined;
  const [argument, ...inside] = open;
  const body =
    argument === 'data' ? ['updateDataModel', 'value'] : ['updateComponents', argument ?? ''];
  const merged: unknown = Object.assign({}, ...messagesOfCall(message, target));
  return {message: merged, open: [...body, ...inside], text};
}

/** The messages in a tool's result or an AG-UI activity, under either key that is in use. */
export function operationsIn(given: unknown): unknown[] | undefined {
  const content = unquoted(given);
  const operations = member(content, 'a2ui_operations') ?? member(content, 'operations');
  const isOurs = (list: unknown[]) => member(content, 'a2ui_operations') || list.some(namesSurface);
  return isArray(operations) && isOurs(operations) ? operations : undefined;
}

/** Whether a value looks like a message, for carriers that do not label theirs. */
export const namesSurface = (value: unknown): boolean =>
  isObject(value) &&
  Object.entries(value).some(
    ([key, body]) =>
      /surface|component|datamodel|rendering/i.test(key) && !!member(body, 'surfaceId'),
  );
