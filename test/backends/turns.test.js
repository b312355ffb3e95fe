// Files, reasoning, tools, approvals and replaced turns, with each back end that has them.
import './support/no-telemetry.js';
import './support/register-ai.js';
import {EventEncoder} from '@ag-ui/encoder';
import {BuiltInAgent, CopilotRuntime, defineTool} from '@copilotkit/runtime/v2';
import {createCopilotExpressHandler} from '@copilotkit/runtime/v2/express';
import {convertToModelMessages, stepCountIs, streamText, validateUIMessages} from 'ai';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {createAgent, toNodeHandler} from '../../dist/lib/server.js';
import {surface, text} from '../support/messages.js';
import {FILES, talkThrough} from '../support/talk.js';
import {whenDropped} from './support/model-apis.js';
import {shopModel} from './support/shop-model.js';
import {stage} from './support/stage.js';

const CARD = surface([text('root', 'Tea')]);
const input = {item: 'tea'};

function toolsFor(bought) {
  const inputSchema = z.object({item: z.string()});
  return {
    price: {inputSchema, execute: async () => ({euros: 3})},
    stock: {inputSchema, execute: () => Promise.reject(new Error('No list'))},
    card: {inputSchema, execute: async () => ({a2ui_operations: CARD})},
    buy: {
      inputSchema,
      needsApproval: true,
      execute: async ({item}) => (bought.push(item), 'bought'),
    },
  };
}

const BACK_ENDS = {
  'an AI SDK route': {
    transport: ['ai-sdk', '/chat'],
    mount: (app, model, tools) =>
      app.post('/chat', async ({body}, response) =>
        streamText({
          model,
          tools,
          messages: await convertToModelMessages(await validateUIMessages(body)),
          stopWhen: stepCountIs(5),
          experimental_toolApprovalSecret: 'for the test',
          abortSignal: whenDropped(response),
          onError() {},
        }).pipeUIMessageStreamToResponse(response, {onError: ({message}) => message}),
      ),
  },
  'our route': {
    transport: ['http', '/agent'],
    mount: (app, model, tools) =>
      app.post('/agent', toNodeHandler(createAgent({model, tools, onTurn() {}}))),
  },
  CopilotKit: {
    transport: ['ag-ui', '/kit/agent/default/run'],
    // It runs no tool after an interrupt, and gives its model the answer as the result.
    passesAnswerOn: true,
    mount(app, model, all) {
      const tools = Object.entries(all).map(
        ([name, {inputSchema: parameters, execute, needsApproval}]) =>
          defineTool({
            name,
            description: name,
            parameters,
            ...(needsApproval ? {interrupt: true} : {execute}),
          }),
      );
      const agents = {default: new BuiltInAgent({model, tools, maxSteps: 5})};
      const runtime = new CopilotRuntime({agents, a2ui: {}});
      app.use(createCopilotExpressHandler({runtime, basePath: '/kit'}));
    },
  },
};

for (const [name, {transport, mount, passesAnswerOn}] of Object.entries(BACK_ENDS)) {
  test(name, async (context) => {
    const [model, bought] = [shopModel(), []];
    const {page} = await stage(context, '<!doctype html>', (app) =>
      mount(app, model, toolsFor(bought)),
    );
    const check = (title, run) =>
      context.test(title, async () => {
        bought.length = 0;
        await run(await talkThrough(page, ...transport));
      });
    const answering = ({tools}, ...answers) => ({
      approvals: tools.map(({question: {id}}, index) => ({id, approved: answers[index]})),
    });
    const statesIn = ({tools}) => tools.map(({name, state}) => `${name} ${state}`);

    await check(
      'files reach the model, also for a question that follows',
      async ({send, reload}) => {
        assert.equal((await send({prompt: '', attachments: FILES})).text, 'Done.');
        const files = [
          'user: The user attached the file "dot.png":',
          'user: [image/png picture]',
          'user: The user attached the file "bill.pdf":',
          'user: [application/pdf document]',
          'user: The user attached the file "list.csv":',
          'user: Grüße,1',
        ];
        assert.deepEqual(model.seen, files);
        await reload();
        await send({prompt: 'And?'});
        assert.deepEqual(model.seen, [...files, 'assistant: Done.', 'user: And?']);
      },
    );

    await check('a file that the model has failed on is not sent again', async ({send}) => {
      model.failures = 1;
      assert.ok((await send({prompt: 'Read', attachments: [FILES[1]]})).failure);
      await send({prompt: 'Hi'});
      assert.match(model.seen.join(), /^(?!.*document).*Read.*bill\.pdf.*no longer.*Hi$/s);
    });

    await check('reasoning, results and failures are told', async ({send}) => {
      const {reasoning, text, tools} = await send({prompt: 'use price stock'});
      assert.deepEqual([reasoning, text], ['Hmm.Hmm.', 'Done.']);
      assert.deepEqual(statesIn({tools}), ['price done', 'stock failed']);
      assert.deepEqual([tools[0].input, tools[1].input], [input, input]);
      if (name !== 'our route') assert.deepEqual(tools[0].output, {euros: 3});
      await send({prompt: 'And?'});
      assert.match(model.seen.join(), /call price.*result.*euros\W+3.*And\?$/);
    });

    if (name !== 'our route')
      await check('a result that holds A2UI renders once', async ({send}) => {
        await page.evaluate(() => {
          window.applied = [];
          window.talk.client.parts.pipeline.listener.willChange = (all) => window.applied.push(all);
        });
        await send({prompt: 'use card'});
        assert.deepEqual(await page.evaluate('[talk.client.surfaces.length, applied.length]'), [
          1,
          CARD.length,
        ]);
      });

    await check(
      'one call is approved and one declined, after a reload, and only once',
      async ({send, reload}) => {
        const asked = await send({prompt: 'use buy buy'});
        assert.deepEqual(
          [statesIn(asked), asked.failure, bought],
          [['buy asking', 'buy asking'], undefined, []],
        );
        await reload();
        const answered = await send(answering(asked, true, false));
        assert.deepEqual(
          [statesIn(answered), answered.text],
          [['buy done', 'buy declined'], 'Done.'],
        );
        assert.deepEqual(
          answered.tools.map((each) => [each.id, each.input]),
          asked.tools.map(({id}) => [id, input]),
        );
        const results = passesAnswerOn
          ? /approved\W+true.*approved\W+false/
          : /^(?=.*bought).*denied/s;
        assert.match(model.seen.join(), results);
        assert.match((await send(answering(asked, true, true))).failure, /no longer/);
        assert.equal((await send({prompt: 'Thanks'})).text, 'Done.');
        assert.match(model.seen.join(), results);
        assert.deepEqual(bought, passesAnswerOn ? [] : ['tea']);
      },
    );

    await check(
      'an answer whose reply has failed is tried again, and the tool runs once',
      async ({send}) => {
        const turn = answering(await send({prompt: 'use buy'}), true);
        model.failures = 1;
        assert.ok((await send(turn, 'first')).failure);
        assert.equal((await send({...turn, replaces: 'first'})).text, 'Done.');
        assert.match(
          model.seen.join(),
          /^user: use buy,(user: [^,]*,)?assistant: \[call buy],tool: .*(bought|true)[^,]*$/,
        );
        assert.deepEqual(bought, passesAnswerOn ? [] : ['tea']);
      },
    );

    if (!passesAnswerOn)
      await check('a prompt in place of an answer declines', async ({send}) => {
        const asked = await send({prompt: 'use buy'});
        const next = await send({prompt: 'Yes'});
        assert.deepEqual([statesIn(next), next.text], [['buy declined'], 'Done.']);
        assert.match(model.seen.join(), /(call buy.*denied|declined your call of "buy").*Yes$/s);
        assert.ok((await send(answering(asked, true))).failure);
        assert.deepEqual(bought, []);
      });

    await check('a turn takes the place of the one that it names', async ({send, reload}) => {
      await send({prompt: 'One'});
      await send({prompt: 'use buy'}, 'second');
      await reload();
      await send({prompt: 'Two', replaces: 'second'});
      await send({prompt: 'Three', replaces: 'unknown'});
      const done = 'assistant: Done.';
      assert.deepEqual(model.seen, ['user: One', done, 'user: Two', done, 'user: Three']);
    });

    if (name === 'our route') return;

    await check(
      'a reload in mid-reply, or Stop, keeps the prompt and the reply so far',
      async (talk) => {
        for (const interrupt of [talk.reload, talk.stop]) {
          const sent = talk.send({prompt: 'stall'});
          await talk.hears('Half');
          await interrupt();
          await sent;
          await talk.send({prompt: 'Go on'});
          assert.deepEqual(model.seen.slice(-3), ['user: stall', 'assistant: Half', 'user: Go on']);
        }
        assert.equal(model.seen.length, 7);
      },
    );

    await check('a prompt with no reply stays, and is not said twice', async ({send}) => {
      await send({prompt: 'fail'});
      await send({prompt: 'fail'});
      await send({prompt: 'Hi'});
      assert.deepEqual(model.seen, ['user: fail', 'user: Hi']);
    });
  });
}

test('each kind of AG-UI interrupt gets the answer that its schema asks for', async (context) => {
  const flag = {type: 'boolean'};
  const interrupts = [
    {id: 'call', reason: 'tool_call', toolCallId: 'c'},
    {id: 'sure', reason: 'confirmation', message: 'Sure?'},
    {id: 'named', reason: 'x', responseSchema: {type: 'object', properties: {accepted: flag}}},
    {id: 'late', reason: 'confirmation', expiresAt: '2001-01-01T00:00:00Z'},
    {id: 'day', reason: 'input_required'},
  ];
  let resume;
  const {page} = await stage(context, '<!doctype html>', (app) =>
    app.post('/agent', ({body}, response) => {
      const [{threadId, runId}, encoder] = [body, new EventEncoder()];
      const emit = (type, event) => response.write(encoder.encodeSSE({type, ...event}));
      resume = body.resume?.map(({status, payload}) => payload ?? status);
      response.type(encoder.getContentType());
      emit('RUN_STARTED', {threadId, runId});
      if (resume) emit('TEXT_MESSAGE_CHUNK', {messageId: runId, delta: 'Done.'});
      else emit('TOOL_CALL_CHUNK', {toolCallId: 'c', toolCallName: 'buy', delta: '{}'});
      const outcome = resume ? undefined : {type: 'interrupt', interrupts};
      emit('RUN_FINISHED', {threadId, runId, outcome});
      response.end();
    }),
  );
  const {send, reload} = await talkThrough(page, 'ag-ui', '/agent');
  const ids = (await send({prompt: 'Go'})).tools.map(({question}) => question.id);
  assert.deepEqual(ids, ['call', 'sure', 'named', 'late']);
  await reload();
  const {tools} = await send({approvals: ids.map((id) => ({id, approved: id !== 'sure'}))});
  assert.deepEqual(resume, [{approved: true}, false, {accepted: true}, 'cancelled', 'cancelled']);
  assert.deepEqual(
    tools.map(({state}) => state),
    ['done', 'declined', 'done', 'failed'],
  );
  await send({prompt: 'Again'});
  await send({prompt: 'No'});
  assert.deepEqual(resume, [...Array(4).fill('cancelled'), 'No']);
  await send({prompt: 'Again'}, 'edited');
  await send({prompt: 'Other', replaces: 'edited'});
  assert.deepEqual(resume, Array(5).fill('cancelled'));
});

test('MCP fails a turn with files, and calls no tool', async (context) => {
  const {page} = await stage(context, '<!doctype html>', () => {});
  const {send} = await talkThrough(page, 'mcp', {});
  assert.match((await send({prompt: 'Read', attachments: FILES})).failure, /cannot take files/);
});
