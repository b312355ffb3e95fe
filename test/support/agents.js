// One small agent behind each protocol, each on that protocol's official server SDK.
import {
  AgentCard,
  Task,
  TaskArtifactUpdateEvent,
  TaskStatusUpdateEvent,
  Message,
} from '@a2a-js/sdk';
import {AgentEvent, DefaultRequestHandler, InMemoryTaskStore} from '@a2a-js/sdk/server';
import {jsonRpcHandler, UserBuilder} from '@a2a-js/sdk/server/express';
import {EventEncoder} from '@ag-ui/encoder';
import {McpServer} from '@modelcontextprotocol/sdk/server/mcp.js';
import {StreamableHTTPServerTransport} from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import express from 'express';
import {once} from 'node:events';
import {createServer} from 'node:http';
import {WebSocketServer} from 'ws';
import * as z from 'zod';
import {button, column, create, define, field, jsonLines, text, write} from './messages.js';

export const FORM = [
  create({sendDataModel: true}),
  define([
    column('root', ['Name', 'go', 'state']),
    field('Name', '/name'),
    ...button('go', 'Go', {action: {event: {name: 'go', context: {name: {path: '/name'}}}}}),
    text('state', {path: '/state'}),
  ]),
  write('/', {name: '', state: 'Ready'}),
];

const never = new Promise(() => {});

/** The agent's steps for a turn. The name "stall" makes it stop halfway, to be killed. */
async function* answer(agent, {prompt, action, errors, raw}) {
  agent.turns.push({prompt, action, errors, raw});
  if (prompt === 'express')
    return yield {text: '<a2ui>root = Column([Text("Tides"), note]); note = Txt("Calm")</a2ui>'};
  if (errors?.message.startsWith('note:'))
    return yield {text: '<a2ui>surface("default_surface", update=true) note = Text("Calm")</a2ui>'};
  if (prompt === 'broken' || errors) return yield {messages: [write('/a~2', 1)]};
  if (prompt) return yield* [{text: 'Hello.'}, {messages: FORM}];
  yield {messages: [write('/state', 'Working')]};
  if (action.context.name === 'stall') await never;
  yield {messages: [write('/state', `Thanks, ${action.context.name}`)]};
}

const turnOf = (prompt, [first] = [], raw) => ({
  prompt,
  action: first?.action,
  errors: first?.error,
  raw,
});

function a2a(app, agent, {isLegacy, streaming}) {
  const url = `${agent.origin}/agent/rpc`;
  const capabilities = {
    streaming,
    extensions: [{uri: `https://a2ui.org/a2a-extension/a2ui/${isLegacy ? 'v0.9' : 'v0.9.1'}`}],
  };
  const supportedInterfaces = ['1.0', '0.3'].map((protocolVersion) => ({
    url,
    protocolBinding: 'JSONRPC',
    protocolVersion,
  }));
  const card = {name: 'Test', version: '1', capabilities, supportedInterfaces};
  const executor = {
    async execute({userMessage, taskId, contextId, context}, bus) {
      const sent = Message.toJSON(userMessage);
      const status = (state, parts) => {
        const message = parts && {messageId: crypto.randomUUID(), role: 'ROLE_AGENT', parts};
        bus.publish(
          AgentEvent.statusUpdate(
            TaskStatusUpdateEvent.fromJSON({taskId, contextId, status: {state, message}}),
          ),
        );
      };
      bus.publish(
        AgentEvent.task(
          Task.fromJSON({id: taskId, contextId, status: {state: 'TASK_STATE_WORKING'}}),
        ),
      );
      const [{text: prompt, data}] = sent.parts;
      if (prompt === 'fail') return status('TASK_STATE_FAILED');
      const raw = {...sent, activated: context.requestedExtensions};
      for await (const {text, messages} of answer(
        agent,
        turnOf(prompt, [data ?? []].flat(), raw),
      )) {
        // Both MIME types, and both a list and one message for a part.
        if (text) status('TASK_STATE_WORKING', [{text}]);
        else {
          const part =
            messages.length > 1
              ? {data: messages, metadata: {mimeType: 'application/a2ui+json'}}
              : {data: messages[0], metadata: {mimeType: 'application/json+a2ui'}};
          const artifact = {artifactId: crypto.randomUUID(), parts: [part]};
          bus.publish(
            AgentEvent.artifactUpdate(
              TaskArtifactUpdateEvent.fromJSON({taskId, contextId, artifact}),
            ),
          );
        }
      }
      status(prompt ? 'TASK_STATE_INPUT_REQUIRED' : 'TASK_STATE_COMPLETED');
      bus.finished();
    },
  };
  const requestHandler = new DefaultRequestHandler(
    AgentCard.fromJSON(card),
    new InMemoryTaskStore(),
    executor,
  );
  const served = isLegacy ? {name: 'Test', protocolVersion: '0.3.0', url, capabilities} : card;
  app.get('/agent/.well-known/agent-card.json', (_, response) => response.json(served));
  app.use(
    '/agent/rpc',
    jsonRpcHandler({
      requestHandler,
      userBuilder: UserBuilder.noAuthentication,
      legacyCompat: {enabled: isLegacy},
    }),
  );
}

const post = (app, handle) => app.post('/agent', express.json(), handle);

const PROTOCOLS = {
  http(app, agent) {
    post(app, async ({body}, response) => {
      response.type('text/event-stream');
      for await (const {text, messages} of answer(
        agent,
        turnOf(body.prompt, body.messages, body),
      )) {
        response.write(`data: ${text ?? JSON.stringify(messages)}\n\n`);
      }
      response.end();
    });
  },

  sse(app, agent) {
    const feeds = [];
    const eventFor = (id) => `id: ${id}\ndata: ${agent.feed[id]}\n\n`;
    app.get('/agent', (request, response) => {
      response.type('text/event-stream').flushHeaders();
      for (let id = Number(request.get('last-event-id') ?? -1) + 1; id < agent.feed.length; id++)
        response.write(eventFor(id));
      feeds.push(response);
    });
    post(app, async ({body}, response) => {
      response.status(202).end();
      for await (const {text, messages} of answer(
        agent,
        turnOf(body.prompt, body.messages, body),
      )) {
        const id = agent.feed.push(text ?? JSON.stringify(messages)) - 1;
        for (const feed of feeds) feed.write(eventFor(id));
      }
    });
  },

  websocket(_app, agent, server) {
    new WebSocketServer({server}).on('connection', (socket) => {
      socket.on('message', async (data) => {
        const body = JSON.parse(data);
        for await (const {text, messages} of answer(
          agent,
          turnOf(body.prompt, body.messages, body),
        ))
          socket.send(text ?? jsonLines(messages));
      });
    });
  },

  'a2a 1.0': (app, agent) => a2a(app, agent, {isLegacy: false, streaming: true}),
  'a2a 1.0, not streaming': (app, agent) => a2a(app, agent, {isLegacy: false, streaming: false}),
  'a2a 0.3': (app, agent) => a2a(app, agent, {isLegacy: true, streaming: true}),
  'a2a 0.3, not streaming': (app, agent) => a2a(app, agent, {isLegacy: true, streaming: false}),

  'ag-ui'(app, agent) {
    post(app, async ({body}, response) => {
      const {
        threadId,
        runId,
        forwardedProps: {a2uiAction, a2uiMessages},
      } = body;
      const encoder = new EventEncoder();
      const emit = (type, event) => response.write(encoder.encodeSSE({type, ...event}));
      const activity = {messageId: 'surface', activityType: 'a2ui-surface'};
      const prompt = a2uiAction || a2uiMessages ? undefined : body.messages.at(-1).content;
      response.type(encoder.getContentType());
      emit('RUN_STARTED', {threadId, runId});
      for await (const {text, messages} of answer(
        agent,
        turnOf(prompt, a2uiMessages ?? [{action: a2uiAction?.userAction}], body),
      )) {
        const state = messages?.[0].updateDataModel?.value;
        if (text) emit('TEXT_MESSAGE_CHUNK', {messageId: runId, role: 'assistant', delta: text});
        else if (state === 'Working')
          emit('ACTIVITY_DELTA', {
            ...activity,
            patch: [
              {op: 'replace', path: '/a2ui_operations/2/updateDataModel/value/state', value: state},
            ],
          });
        else if (state === 1)
          emit('ACTIVITY_SNAPSHOT', {
            ...activity,
            messageId: runId,
            content: {a2ui_operations: messages},
          });
        else
          emit('ACTIVITY_SNAPSHOT', {
            ...activity,
            content: {
              a2ui_operations: [
                ...FORM.slice(0, 2),
                write('/', {name: '', state: state ?? 'Ready'}),
              ],
            },
          });
      }
      emit('RUN_FINISHED', {threadId, runId});
      response.end();
    });
  },

  mcp(app, agent) {
    const resource = (messages) => ({
      uri: 'a2ui://form',
      mimeType: 'application/a2ui+json',
      text: JSON.stringify(messages),
    });
    async function result(turn) {
      const content = [
        {type: 'resource', resource: resource([create()]), annotations: {audience: ['assistant']}},
      ];
      for await (const {text, messages} of answer(agent, turn))
        content.push(
          text ? {type: 'text', text} : {type: 'resource', resource: resource(messages)},
        );
      return {content};
    }
    post(app, async (request, response) => {
      const server = new McpServer({name: 'test', version: '1'});
      const tool = (name, inputSchema, toTurn) =>
        server.registerTool(name, {inputSchema}, (args, {_meta}) =>
          result({...toTurn(args), raw: {metadata: _meta}}),
        );
      tool('chat', {prompt: z.string()}, (args) => args);
      tool('action', {name: z.string(), context: z.any()}, (action) => ({action}));
      tool('error', {code: z.string(), message: z.string()}, (errors) => ({errors}));
      server.registerResource('form', 'a2ui://form', {}, () => ({contents: [resource(FORM)]}));
      const transport = new StreamableHTTPServerTransport({enableJsonResponse: true});
      await server.connect(transport);
      await transport.handleRequest(request, response, request.body);
    });
  },
};

/** Serves the checkout and an agent at `/agent`. `kill` drops every socket; `start` forgets all but the log. */
export async function startAgent(protocol, page, extend) {
  const sockets = new Set();
  let server;
  const agent = {
    turns: [],
    feed: [],
    tokens: new Set(),
    async start() {
      const app = express();
      server = createServer(app).on('connection', (socket) => sockets.add(socket));
      await once(server.listen(agent.port ?? 0, '127.0.0.1'), 'listening');
      agent.port = server.address().port;
      agent.origin = `http://127.0.0.1:${agent.port}`;
      app.get('/', (_, response) => response.send(page));
      app.use('/dist', express.static('dist'));
      app.use(
        '/agent',
        (request, _, next) => (agent.tokens.add(request.get('authorization')), next()),
      );
      extend?.(app);
      PROTOCOLS[protocol](app, agent, server);
    },
    async kill() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
  await agent.start();
  return agent;
}
