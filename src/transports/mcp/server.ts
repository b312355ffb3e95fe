import {member, objectsAt, type JsonObject} from '../../common/json.js';

interface RequestOptions {
  signal?: AbortSignal;
  timeout?: number;
  resetTimeoutOnProgress?: boolean;
  onprogress?(progress: {message?: string}): void;
}

interface ToolCall {
  name: string;
  arguments?: JsonObject;
  _meta?: JsonObject;
}

/** The part of the official SDK's `Client` that is used, in version 1 or 2. */
export interface McpClient {
  callTool(params: ToolCall, ...options: never[]): Promise<unknown>;
  readResource(params: {uri: string}, options?: RequestOptions): Promise<unknown>;
  listTools?(params?: {cursor?: string}, options?: RequestOptions): Promise<unknown>;
}

/** The part of the `App` of `@modelcontextprotocol/ext-apps` that is used. */
export interface McpApp {
  readonly transport?: unknown;
  connect(): Promise<unknown>;
  callServerTool(params: ToolCall, options?: RequestOptions): Promise<unknown>;
  readServerResource(params: {uri: string}, options?: RequestOptions): Promise<unknown>;
  sendMessage(
    params: {role: 'user'; content: {type: 'text'; text: string}[]},
    options?: RequestOptions,
  ): Promise<unknown>;
  addEventListener(
    event: 'toolresult' | 'toolcancelled',
    listener: (params: unknown) => void,
  ): void;
  removeEventListener(
    event: 'toolresult' | 'toolcancelled',
    listener: (params: unknown) => void,
  ): void;
}

export type McpPeer = McpClient | McpApp;

const MAX_TOOL_PAGES = 20;

export const isApp = (peer: McpPeer): peer is McpApp => 'callServerTool' in peer;

export function callTool(
  peer: McpPeer,
  params: ToolCall,
  options: RequestOptions,
): Promise<unknown> {
  if (isApp(peer)) return peer.callServerTool(params, options);
  // Version 1 takes a schema before the options. Only version 2 has this method.
  const rest = 'getProtocolEra' in peer ? [options] : [undefined, options];
  return peer.callTool(params, ...(rest as never[]));
}

export const readResource = (peer: McpPeer, uri: string, signal: AbortSignal) =>
  isApp(peer) ? peer.readServerResource({uri}, {signal}) : peer.readResource({uri}, {signal});

/** Undefined where they cannot be listed, as in an app. */
export async function listTools(
  peer: McpPeer,
  signal: AbortSignal,
): Promise<JsonObject[] | undefined> {
  if (isApp(peer) || !peer.listTools) return undefined;
  const tools: JsonObject[] = [];
  let cursor: string | undefined;
  try {
    for (let page = 0; page < MAX_TOOL_PAGES && (!page || cursor); page++) {
      const result = await peer.listTools(cursor ? {cursor} : undefined, {signal});
      tools.push(...objectsAt(result, 'tools'));
      cursor = member(result, 'nextCursor') as string | undefined;
    }
    return tools;
  } catch {
    return undefined;
  }
}
