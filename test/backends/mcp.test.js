import {McpServer as McpServer1} from '@modelcontextprotocol/sdk/server/mcp.js';
import {WebStandardStreamableHTTPServerTransport} from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import {createMcpHandler, McpServer} from '@modelcontextprotocol/server';
import assert from 'node:assert/strict';
import {Readable} from 'node:stream';
import {pipeline} from 'node:stream/promises';
import {test} from 'node:test';
import {setTimeout} from 'node:timers/promises';
import * as z from 'zod';
import {create, define, write} from '../support/messages.js';
import {bundle} from './support/bundle.js';
import {holdConversation} from './support/conversation.js';
import {whenDropped} from './support/model-apis.js';
import {COMPONENTS, Model} from './support/model.js';
import {stage, until, viewPage} from './support/stage.js';

const mimeType = 'application/a2ui+json';
const resourceOf = (uri, messages) => ({uri, mimeType, text: JSON.stringify(messages)});

function withTools(server, model, actionTool) {
  const tool = (name, shape) =>
    server.registerTool(name, {inputSchema: z.object(shape)}, async (args, extra) => {
      const {signal, _meta} = extra.mcpReq ?? extra;
      let text = '';
      for await (const step of model.reply(args, signal, {args, _meta})) text += step.text ?? '';
      return {content: [{type: 'text', text}]};
    });
  tool('chat', {prompt: z.string()});
  tool(actionTool, {name: z.string(), context: z.any()});
  server.registerTool('slow', {inputSchema: z.object({prompt: z.string()})}, async (_, extra) => {
    const {_meta, sendNotification, notify = sendNotification} = extra.mcpReq ?? extra;
    for (let progress = 0; progress < 10; progress++) {
      const params = {
        progressToken: _meta.progressToken,
        progress,
        message: progress < 5 ? 'Reading' : 'Adding up',
      };
      await notify({method: 'notifications/progress', params});
      await setTimeout(250);
    }
    return {content: [{type: 'text', text: 'Done.'}]};
  });
  const template = 'a2ui://template';
  server.registerResource('template', template, {mimeType}, () => ({
    contents: [resourceOf(template, [create(), define(COMPONENTS)])],
  }));
  server.registerTool(
    'fill',
    {inputSchema: z.object({prompt: z.string()}), _meta: {ui: {resourceUri: template, mimeType}}},
    ({prompt}) => ({
      content: [{type: 'resource', resource: resourceOf('a2ui://data', [write('/state', prompt)])}],
    }),
  );
  return server;
}

/** Mounts a handler that takes a `Request`. */
const serving = (handle) => (app) =>
  app.all('/mcp', async ({method, headers, body}, response) => {
    if (method !== 'POST') return response.sendStatus(405);
    const init = {method, headers, body: JSON.stringify(body), signal: whenDropped(response)};
    const answer = await handle(new Request(`http://${headers.host}/mcp`, init));
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).flushHeaders();
    await pipeline(Readable.from(answer.body ?? []), response).catch(() => {});
  });

async function server1(model, actionTool) {
  const transport = new WebStandardStreamableHTTPServerTransport({sessionIdGenerator: () => 'one'});
  await withTools(new McpServer1({name: 'test', version: '1'}), model, actionTool).connect(
    transport,
  );
  return serving((request) => transport.handleRequest(request));
}

function server2(model, actionTool) {
  const factory = () => withTools(new McpServer({name: 'test', version: '1'}), model, actionTool);
  return serving(createMcpHandler(factory, {responseMode: 'sse'}).fetch);
}

const CONNECT = `
  const client = new Client({name: 'test', version: '1'}, {versionNegotiation: {mode: 'auto'}});
  await client.connect(new StreamableHTTPClientTransport(new URL('/mcp', location)));`;
const CLIENT_1 = `
  import {Client} from '@modelcontextprotocol/sdk/client/index.js';
  import {StreamableHTTPClientTransport} from '@modelcontextprotocol/sdk/client/streamableHttp.js';${CONNECT}`;
const CLIENT_2 = `import {Client, StreamableHTTPClientTransport} from '@modelcontextprotocol/client';${CONNECT}`;

async function withScript(context, code, mount, html = '') {
  const script = await bundle(`${code}; window.isReady = true;`);
  const staged = await stage(
    context,
    viewPage('', `${html}<script type="module" src="/page.js"></script>`),
    (app) => {
      app.get('/page.js', (_, response) => response.type('js').send(script));
      mount(app);
    },
  );
  await staged.page.waitForFunction('window.isReady');
  return staged;
}

const inView = (client, promptTool, timeoutMs = 6000) => `${client}
  import {mcpTransport} from '../../dist/lib/transport-mcp.js';
  view.transport = mcpTransport(client, {promptTool: '${promptTool}', timeoutMs: ${timeoutMs}})`;

for (const [name, client, server, actionTool] of [
  ['client 1.x and a server with "action"', CLIENT_1, server1, 'action'],
  ['client 2.x and a 2.x server with "a2ui_action"', CLIENT_2, server2, 'a2ui_action'],
  ['client 2.x and a 1.x server', CLIENT_2, server1, 'a2ui_action'],
]) {
  test(`MCP ${name}`, async (context) => {
    const model = new Model();
    const staged = await withScript(
      context,
      inView(client, 'chat'),
      await server(model, actionTool),
    );
    await holdConversation(context, staged, model, {streams: false});
  });
}

for (const [version, client, server] of [
  [1, CLIENT_1, server1],
  [2, CLIENT_2, server2],
])
  test(`a tool that tells of its progress may outlast the timeout, in version ${version}`, async (context) => {
    const {page, send, news} = await withScript(
      context,
      inView(client, 'slow', 2000),
      await server(new Model(), 'action'),
    );
    await page.evaluate(`window.told = new Set();
      addEventListener('a2ui-server-event', ({detail}) => told.add(detail.data.message))`);
    assert.deepEqual([await send('Go'), await news()], [true, {prose: 'Done.', errors: []}]);
    assert.deepEqual(await page.evaluate('[...told]'), ['Reading', 'Adding up']);
  });

test("a tool's template resource is fetched, and each result fills it", async (context) => {
  const {page, send, shows, news} = await withScript(
    context,
    inView(CLIENT_2, 'fill'),
    server2(new Model(), 'action'),
  );
  await send('First');
  await page.getByLabel('Name').fill('Ada');
  await send('Second');
  await shows('Second');
  assert.deepEqual(
    [await page.getByLabel('Name').inputValue(), await news()],
    ['Ada', {prose: '', errors: []}],
  );
});

test('an MCP App is one inlined file in a sandboxed frame', async (context) => {
  const script = await bundle(`
    import {App} from '@modelcontextprotocol/ext-apps';
    import '../../dist/lib/index.js';
    import {mcpTransport} from '../../dist/lib/transport-mcp.js';
    document.querySelector('a2ui-view').transport = mcpTransport(new App({name: 'app', version: '1'}));`);
  const policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'";
  const app = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><a2ui-view></a2ui-view>
    <script type="module">${script.replace(/<(\/script|!--)/g, '\\x3C$1')}</script>`;
  const host = `${CLIENT_2}
    import {AppBridge, PostMessageTransport} from '@modelcontextprotocol/ext-apps/app-bridge';
    const frame = document.querySelector('iframe');
    const result = await client.callTool({name: 'chat', arguments: {prompt: 'DO_form'}});
    const bridge = new AppBridge(client, {name: 'host', version: '1'}, {serverTools: {}, message: {text: {}}});
    window.bridge = bridge;
    bridge.oninitialized = () => bridge.sendToolResult(result);
    bridge.onmessage = async ({content}) => ((window.told = content), {});
    await bridge.connect(new PostMessageTransport(frame.contentWindow, frame.contentWindow));
    frame.srcdoc = await (await fetch('/app.html')).text()`;
  const model = new Model();
  const release = async () => until(() => model.isHeld).then(() => model.release());
  const staging = withScript(
    context,
    host,
    (server) =>
      server2(model, 'action')(server.get('/app.html', (_, response) => response.send(app))),
    '<iframe sandbox="allow-scripts" height="500"></iframe>',
  );
  await release();
  const {page} = await staging;
  const frame = page.frameLocator('iframe');
  const click = (name) => frame.getByRole('button', {name}).click();
  const view = frame.locator('a2ui-view');
  await frame.getByLabel('Name').fill('Ada');
  await click('Go');
  await frame.getByText('Thanks, Ada').waitFor();

  await click('Slow');
  await click('Quick');
  await release();
  await frame.getByText('quick done').waitFor();

  await click('Slow');
  await until(() => model.isHeld);
  await view.evaluate((it) => it.abort());
  await until(() => model.timesAborted === 1);
  assert.equal(await view.evaluate((it) => it.send('And a cake')), true);
  assert.deepEqual(await page.evaluate('told'), [{type: 'text', text: 'And a cake'}]);
  assert.deepEqual(
    model.calls.map(({intent}) => intent),
    ['form', 'go', 'slow', 'quick', 'slow'],
  );
  await page.evaluate("bridge.sendToolCancelled({reason: 'timeout'})");
  await frame.getByText('The tool was cancelled (timeout).').waitFor();
});
