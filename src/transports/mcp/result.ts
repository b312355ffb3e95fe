import {isArray, isObject, member, objectsAt, type JsonObject} from '../../common/json.js';
import type {ReplyPart} from '../../input/reply-part.js';
import {isA2uiType} from '../carrier.js';

/** Gives the A2UI texts of a resource. */
export type Read = (uri: string, isTemplate: boolean) => Promise<string[]>;

function isForUser(item: JsonObject): boolean {
  const audience = member(item['annotations'], 'audience');
  return !isArray(audience) || !audience.length || audience.includes('user');
}

export const textOf = (items: JsonObject[]) =>
  items.flatMap(({text}) => (typeof text === 'string' ? text : [])).join('\n');

export function contentOf({text, blob}: JsonObject): string {
  if (typeof blob !== 'string') return String(text);
  return new TextDecoder().decode(Uint8Array.from(atob(blob), (byte) => byte.charCodeAt(0)));
}

/** The resource with the layout for a tool's data. An MCP App's own page stands in the same place. */
function templateOf(holder: unknown): string | undefined {
  const ui = member(member(holder, '_meta'), 'ui');
  const [uri, mimeType] = [member(ui, 'resourceUri'), member(ui, 'mimeType')];
  if (typeof uri !== 'string') return undefined;
  return (mimeType ? isA2uiType(mimeType) : !uri.startsWith('ui://')) ? uri : undefined;
}

/** @param tool Its definition, which may name the template. */
export async function partsOfResult(
  result: unknown,
  tool: unknown,
  read: Read,
): Promise<ReplyPart[]> {
  const items = objectsAt(result, 'content').filter(isForUser);
  const template = templateOf(result) ?? templateOf(tool);
  // A template is sent for every call, and its surface may be there already.
  const layouts = template ? await read(template, true) : [];
  const parts = layouts.map((value): ReplyPart => ({kind: 'messages', value, before: []}));
  for (const item of items) {
    const {resource, uri} = item;
    if (!isA2uiType(member(resource ?? item, 'mimeType'))) continue;
    const texts = isObject(resource) ? [contentOf(resource)] : await read(String(uri), false);
    for (const value of texts) parts.push({kind: 'messages', value});
  }
  // Text beside a UI is the fallback for clients that cannot show one, unless it holds the UI's data.
  const text = textOf(items);
  const isShown =
    !parts.length || (parts.length === layouts.length && text.includes('"surfaceId"'));
  return text && isShown ? [...parts, {kind: 'text', text}, {kind: 'end'}] : parts;
}
