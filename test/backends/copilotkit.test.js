import './support/no-telemetry.js';
import {copilotRuntimeNodeHttpEndpoint, CopilotRuntime as UsualRuntime} from '@copilotkit/runtime';
import {
  BuiltInAgent,
  CopilotRuntime,
  createSurfaceWriter,
  defineTool,
} from '@copilotkit/runtime/v2';
import {createCopilotExpressHandler} from '@copilotkit/runtime/v2/express';
import {MockLanguageModelV3} from 'ai/test';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {CATALOGS} from '../support/messages.js';
import {holdConversation} from './support/conversation.js';
import {languageModel} from './support/language-model.js';
import {Model} from './support/model.js';
import {stage, viewPage} from './support/stage.js';

const PAGE = viewPage('agent="/api/copilotkit/agent/default/run" agent-protocol="ag-ui"');

const running = (context, agent) =>
  stage(context, PAGE, (app) => {
    const runtime = new CopilotRuntime({agents: {default: new BuiltInAgent(agent)}, a2ui: {}});
    app.use(createCopilotExpressHandler({runtime, basePath: '/api/copilotkit'}));
  });

/** A model that calls one tool, and then repeats its last input. */
function calling(toolName, input) {
  const usage = {inputTokens: {total: 1}, outputTokens: {total: 1}};
  let hasCalled = false;
  return new MockLanguageModelV3({
    async doStream({prompt}) {
      const parts = hasCalled
        ? [
            {type: 'text-start', id: 't'},
            {
              type: 'text-delta',
              id: 't',
              delta: `Got ${prompt.flatMap(({content}) => content).flatMap((part) => part.output?.value ?? [])}`,
            },
            {type: 'text-end', id: 't'},
          ]
        : [{type: 'tool-call', toolCallId: 'call_1', toolName, input: JSON.stringify(input)}];
      hasCalled = true;
      return {
        stream: ReadableStream.from([
          ...parts,
          {type: 'finish', finishReason: {unified: 'stop'}, usage},
        ]),
      };
    },
  });
}

for (const style of ['tool', 'text']) {
  test(`CopilotKit's runtime, with UI in the model's ${style}`, async (context) => {
    const model = new Model(style);
    const staged = await running(context, {model: languageModel(model)});
    // Its middleware turns the tool's call into whole messages, which hold no half string.
    await holdConversation(context, staged, model, {streamsData: style === 'text'});
    const {prompt, tools} = JSON.parse(model.calls[0].input);
    assert.match(prompt[0].content, /ChoicePicker/);
    assert.ok(tools.some(({name}) => name === 'render_a2ui'));
  });
}

test("CopilotKit's usual Node endpoint, which is a single route", async (context) => {
  const model = new Model();
  const page = viewPage('agent="/api/copilotkit" agent-protocol="ag-ui"');
  const staged = await stage(context, page, (app) => {
    const runtime = new UsualRuntime({
      agents: {default: new BuiltInAgent({model: languageModel(model)})},
      a2ui: {},
    });
    const handle = copilotRuntimeNodeHttpEndpoint({runtime, endpoint: '/api/copilotkit'});
    app.post('/api/copilotkit', (request, response) => handle(request, response));
  });
  await holdConversation(context, staged, model);
});

test('a run that is stopped from elsewhere fails the turn', async (context) => {
  const model = new Model();
  const {page, send, shows, notice} = await running(context, {model: languageModel(model)});
  const [asked, sent] = [page.waitForRequest('**/run'), send('DO_form')];
  await shows('A table');
  const run = await asked;
  await fetch(run.url().replace(/run$/, `stop/${run.postDataJSON().threadId}`), {method: 'POST'});
  assert.deepEqual([await sent, await notice()], [false, "The agent's run was cancelled."]);
});

test("a v1.0 surface from CopilotKit's surface writer shows", async (context) => {
  const {send, shows, news} = await running(context, {
    type: 'custom',
    async *factory() {
      const events = [];
      const surface = createSurfaceWriter((event) => events.push(event)).openSurface({
        target: 'chat',
        surfaceId: 's',
        catalog: CATALOGS['1.0'],
      });
      surface.setRoot({component: 'Text', text: {'@path': '/state'}});
      surface.updateData('/state', 'Written');
      surface.close();
      yield* events;
    },
  });
  assert.equal(await send('Hi'), true);
  await shows('Written');
  assert.deepEqual(await news(), {prose: '', errors: []});
});

test('an interrupt pauses the turn in its own words, and the next prompt answers it', async (context) => {
  const ask = defineTool({
    name: 'ask',
    description: 'Asks the user',
    parameters: z.object({}),
    interrupt: true,
    interruptMessage: 'Which day?',
  });
  const {send, notice, news} = await running(context, {model: calling('ask', {}), tools: [ask]});
  assert.equal(await send('Book'), true);
  assert.equal(await notice(), 'Which day?');
  assert.match((await news()).errors.join(), /^TURN_PAUSED/);
  assert.equal(await send('Friday'), true);
  const {prose, errors} = await news();
  assert.deepEqual([errors, /^Got .*Friday/.test(prose)], [[], true]);
});

test('a surface that the middleware refuses fails the turn, and the conversation goes on', async (context) => {
  const components = [{id: 'root', component: 'Column', children: ['missing']}];
  const {send, notice} = await running(context, {
    model: calling('render_a2ui', {surfaceId: 's', components}),
  });
  assert.equal(await send('Book'), false);
  assert.match(await notice(), /missing/);
  assert.equal(await send('Again'), true);
});
