import {toCapabilities} from '../protocol/export/to-capabilities.js';
import {isArray, isObject, member, objectsAt, type JsonObject} from '../common/json.js';
import {actionIn} from '../protocol/wire-action.js';
import {isA2uiType} from './carrier.js';
import type {Link, Transport, TransportOptions} from './transport.js';

/** The part of the official SDK's `Client` that is used. */
export interface McpClient {
  callTool(
    params: {name: string; arguments?: JsonObject; _meta?: JsonObject},
    schema?: undefined,
    options?: {signal?: AbortSignal},
  ): Promise<unknown>;
  readResource(params: {uri: string}, options?: {signal?: AbortSignal}): Promise<unknown>;
}

export interface McpOptions extends TransportOptions {
  /** The tool that `send(prompt)` calls, with `{prompt}`. */
  promptTool?: string;
  /** `action` by default. */
  actionTool?: string;
  /** `error` by default. */
  errorTool?: string;
  /** The URI of a resource to show at the start. */
  resource?: string;
}

function isForUser(item: JsonObject): boolean {
  const audience = member(item['annotations'], 'audience');
  return !isArray(audience) || !audience.length || audience.includes('user');
}

/** Talks through a connected MCP client. A function for it is asked before each call, so it can reconnect. */
export function mcpTransport(
  source: McpClient | (() => McpClient | Promise<McpClient>),
  options: McpOptions = {},
): Transport {
  const {promptTool, actionTool = 'action', errorTool = 'error', resource} = options;
  const mcp = async () => (typeof source === 'function' ? source() : source);

  function showResource({text, blob}: JsonObject, {client}: Link): void {
    client.push(
      typeof blob === 'string' ? Uint8Array.from(atob(blob), (byte) => byte.charCodeAt(0)) : text,
    );
  }

  async function read(uri: string, link: Link): Promise<void> {
    const result = await (await mcp()).readResource({uri}, {signal: link.signal});
    for (const each of objectsAt(result, 'contents'))
      if (isA2uiType(each['mimeType'])) showResource(each, link);
  }

  async function call(
    name: string,
    args: unknown,
    metadata: JsonObject | undefined,
    link: Link,
  ): Promise<void> {
    const [clientCapabilities] = Object.values(
      toCapabilities(link.client.catalogs, {version: 'v0.9'}),
    );
    const params = {
      name,
      arguments: args as JsonObject,
      _meta: {...metadata, a2ui: {clientCapabilities}},
    };
    const result = await (await mcp()).callTool(params, undefined, {signal: link.signal});
    link.connected();
    const content = objectsAt(result, 'content');
    const textOf = (items: JsonObject[]) =>
      items.flatMap(({text}) => (typeof text === 'string' ? text : [])).join('\n');
    if (member(result, 'isError')) throw new Error(`The tool "${name}" failed: ${textOf(content)}`);
    const items = content.filter(isForUser);
    const views = items.filter((item) => isA2uiType(member(item['resource'] ?? item, 'mimeType')));
    // Text beside a UI is the fallback for clients that cannot show one.
    if (!views.length && textOf(items)) link.say(textOf(items));
    for (const {resource: embedded, uri} of views) {
      if (isObject(embedded)) showResource(embedded, link);
      else await read(String(uri), link);
    }
  }

  return {
    options,
    async open(link) {
      if (resource) await read(resource, link);
      link.connected();
    },
    async send({prompt, messages, metadata}, link) {
      if (prompt !== undefined) {
        if (!promptTool) throw new Error('No promptTool was named.');
        await call(promptTool, {prompt}, metadata, link);
      }
      for (const message of messages) {
        const {error} = message;
        const body = actionIn(message) ?? error;
        if (!body) throw new Error('MCP carries only actions and errors.');
        await call(error ? errorTool : actionTool, body, metadata, link);
      }
    },
  };
}
