import {Client} from '@modelcontextprotocol/sdk/client/index.js';
import {InMemoryTransport} from '@modelcontextprotocol/sdk/inMemory.js';
import {Server} from '@modelcontextprotocol/sdk/server/index.js';
import {McpServer} from '@modelcontextprotocol/sdk/server/mcp.js';
import {CallToolRequestSchema, ListToolsRequestSchema} from '@modelcontextprotocol/sdk/types.js';
import {fromMcpTools} from 'a2ui-elements/data';
import {extendedCatalog} from 'a2ui-elements/extended';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {press, startPress} from '../support/press.js';

const annotations = {readOnlyHint: true};
const said = (...texts) => ({content: texts.map((text) => ({type: 'text', text}))});

async function toolsOf(server, context) {
  const [near, far] = InMemoryTransport.createLinkedPair();
  const client = new Client({name: 'test', version: '1'});
  await Promise.all([server.connect(far), client.connect(near)]);
  context.after(() => client.close());
  return fromMcpTools(client);
}

function serverWith(tools) {
  const server = new McpServer({name: 'test', version: '1'});
  for (const [name, {run, ...config}] of Object.entries(tools))
    server.registerTool(name, config, run);
  return server;
}

/** Lists two tools on each page. Each answers with its own name. */
function pagedServer(names, {nextCursor, inputSchemas = {}} = {}) {
  const server = new Server({name: 'test', version: '1'}, {capabilities: {tools: {}}});
  server.setRequestHandler(ListToolsRequestSchema, ({params}) => {
    const start = Number(params?.cursor ?? 0);
    return {
      tools: names
        .slice(start, start + 2)
        .map((name) => ({name, inputSchema: inputSchemas[name] ?? {type: 'object'}})),
      nextCursor: nextCursor ?? (start + 2 < names.length ? `${start + 2}` : undefined),
    };
  });
  server.setRequestHandler(CallToolRequestSchema, ({params}) => said(params.name));
  return server;
}

test('only a read-only tool is a query, and its schemas hold', async (context) => {
  const calls = [];
  const rows = [{id: 'a', note: null}];
  const server = serverWith({
    expenses: {
      description: 'Expense claims.',
      annotations,
      inputSchema: {limit: z.number().int().max(10), status: z.enum(['open']).optional()},
      outputSchema: {rows: z.array(z.object({id: z.string(), note: z.string().nullable()}))},
      run: (args) => calls.push(args) && {...said('One claim.'), structuredContent: {rows}},
    },
    unmarked: {run: () => said()},
    harmless: {annotations: {destructiveHint: false, idempotentHint: true}, run: () => said()},
  });
  const functions = await toolsOf(server, context);
  assert.deepEqual(
    functions.map(({name, kind, returnType}) => `${name} ${kind} ${returnType}`),
    ['expenses query object', 'unmarked mutation any', 'harmless mutation any'],
  );
  assert.equal(functions[0].description, 'Expense claims.');
  assert.equal(z.safeParse(functions[0].returns, {rows: [{id: 1, note: ''}]}).success, false);
  assert.deepEqual(await press(functions, 'expenses($/n)', {n: '5'}), {out: {rows}, problem: ''});
  assert.match((await press(functions, 'expenses($/n)', {n: 11})).problem, /"limit" of expenses/);
  assert.deepEqual(calls, [{limit: 5}]);
});

test('text is read as JSON where it is that, and an error is a failure', async (context) => {
  let result;
  const functions = await toolsOf(serverWith({act: {run: () => result}}), context);
  for (const [texts, out] of [
    [['[{"a":1}]'], [{a: 1}]],
    [
      ['{"a":1}', '{"a":2}'],
      [{a: 1}, {a: 2}],
    ],
    [['Done.'], 'Done.'],
    [['12'], 12],
    [['12345678901234567891'], '12345678901234567891'],
  ]) {
    result = said(...texts);
    assert.deepEqual(await press(functions, 'act()'), {out, problem: ''});
  }
  result = {...said('Over budget.'), isError: true};
  const {out, problem} = await press(functions, 'act()');
  assert.equal(out, undefined);
  assert.match(problem, /Over budget\./);
});

test('a query that is given up is cancelled on the server', {timeout: 20_000}, async (context) => {
  let start;
  const started = new Promise((resolve) => (start = resolve));
  const run = ({signal}) => new Promise(() => start(signal));
  const functions = await toolsOf(serverWith({slow: {annotations, run}}), context);
  const {client} = startPress(functions, 'slow()');
  const signal = await started;
  const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
  await client.invalidate('slow');
  await aborted;
});

test('all pages are read, and each tool gets a name that a reply can call', async (context) => {
  const names = {
    'list-rows': 'list_rows_2',
    'list.rows': 'list_rows_3',
    list_rows: 'list_rows',
    search: 'search_tool',
    '2fa': 'tool_2fa',
    Table: 'table',
    _template: 'tool__template',
    Event: 'event',
    surface: 'surface_tool',
  };
  for (const order of [Object.keys(names), Object.keys(names).reverse()]) {
    const functions = await toolsOf(pagedServer(order), context);
    assert.deepEqual(
      functions.map(({name}) => name),
      order.map((name) => names[name]),
    );
    for (const [out, name] of Object.entries(names))
      assert.deepEqual(await press(functions, `${name}()`), {out, problem: ''});
  }
});

test('no tool replaces a built-in function', async (context) => {
  const builtIn = [...extendedCatalog.functions.keys()];
  const functions = await toolsOf(pagedServer(builtIn), context);
  assert.deepEqual(
    functions.map(({name}) => name),
    builtIn.map((name) => `${name}_tool`),
  );
});

test('a tool whose schema cannot be read is left out, and an endless list is an error', async (context) => {
  const warn = context.mock.method(console, 'warn', () => {});
  const bad = {type: 'object', properties: {a: {type: 'string', pattern: '(?P<a>.)'}}};
  const functions = await toolsOf(pagedServer(['bad', 'good'], {inputSchemas: {bad}}), context);
  assert.deepEqual(
    functions.map(({name}) => name),
    ['good'],
  );
  assert.match(warn.mock.calls[0].arguments[0], /The MCP tool bad was left out/);
  await assert.rejects(toolsOf(pagedServer(['a'], {nextCursor: '0'}), context), /has no end/);
});
