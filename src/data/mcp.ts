import type {FunctionDefinition} from '../catalog/catalog.js';
import {messageOfError} from '../common/errors.js';
import {isObject, member, objectsAt, type JsonObject} from '../common/json.js';
import {callTool, type McpClient} from '../transports/mcp/server.js';
import {defineMutation, defineQuery} from './define.js';
import {functionNames} from './mcp-names.js';

/** The part of the official SDK's `Client` that is used, in version 1 or 2. */
export type McpToolClient = Required<Pick<McpClient, 'callTool' | 'listTools'>>;

const MAX_PAGES = 1000;

async function toolsOf(client: McpToolClient): Promise<Map<string, JsonObject>> {
  const tools = new Map<string, JsonObject>();
  const cursors = new Set<string>();
  let page = await client.listTools();
  for (;;) {
    for (const tool of objectsAt(page, 'tools')) tools.set(String(tool['name']), tool);
    const cursor = member(page, 'nextCursor');
    if (!cursor || typeof cursor !== 'string') return tools;
    if (cursors.has(cursor) || cursors.size >= MAX_PAGES)
      throw new Error("The MCP server's list of tools has no end.");
    cursors.add(cursor);
    page = await client.listTools({cursor});
  }
}

function valueIn(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    // A long id would lose digits.
    return typeof value === 'number' && String(value) !== text.trim() ? text : value;
  } catch {
    return text;
  }
}

function valueOf(result: unknown, toolName: string): unknown {
  const texts = objectsAt(result, 'content').flatMap(({type, text}) =>
    type === 'text' ? String(text) : [],
  );
  if (member(result, 'isError'))
    throw new Error(texts.join('\n') || `The tool ${toolName} failed.`);
  const values = () => (texts.length > 1 ? texts.map(valueIn) : texts.map(valueIn)[0]);
  return member(result, 'structuredContent') ?? values() ?? null;
}

function functionFor(client: McpToolClient, tool: JsonObject, name: string): FunctionDefinition {
  const {description, title, inputSchema, outputSchema, annotations} = tool;
  const toolName = String(tool['name']);
  const define = member(annotations, 'readOnlyHint') === true ? defineQuery : defineMutation;
  return define({
    name,
    description: (description ?? title) as string | undefined,
    args: {...(isObject(inputSchema) && inputSchema), type: 'object'},
    returns: isObject(outputSchema) ? outputSchema : undefined,
    async run(args: JsonObject, {signal}: {signal?: AbortSignal; locale: unknown}) {
      const params = {name: toolName, arguments: args};
      return valueOf(await callTool(client as McpClient, params, {signal}), toolName);
    },
  });
}

/**
 * The tools of a connected MCP client, for the `functions` of a catalog. One with `readOnlyHint: true`
 * is a query, and any other a mutation. Rejects if they cannot be listed.
 */
export async function fromMcpTools(client: McpToolClient): Promise<FunctionDefinition[]> {
  const tools = await toolsOf(client);
  const names = functionNames([...tools.keys()]);
  return [...tools].flatMap(([toolName, tool]) => {
    try {
      return functionFor(client, tool, names.get(toolName)!);
    } catch (error) {
      console.warn(`The MCP tool ${toolName} was left out. ${messageOfError(error)}`);
      return [];
    }
  });
}
