// The less usual chunks of the AI SDK's UI message stream, from a stock route.
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {Connection} from '../../dist/lib/agent.js';
import {aiSdkTransport} from '../../dist/lib/transport-ai-sdk.js';
import {newClient} from '../support/client.js';
import {jsonLines, surface, text} from '../support/messages.js';
import {aiVersion, alsoWithAi7} from './support/ai-versions.js';

alsoWithAi7(import.meta.url);

const [ai, mocks] = [await import('ai'), await import('ai/test')];
const MockModel = aiVersion === 7 ? mocks.MockLanguageModelV4 : mocks.MockLanguageModelV3;
const only7 = {skip: aiVersion !== 7 && 'Version 6 does not have it.'};

const form = (words) =>
  `<a2ui-json>${jsonLines(surface([text('root', words)], {[words]: 1}))}</a2ui-json>`;
const written = (delta, id = '0') => [
  {type: 'text-start', id},
  {type: 'text-delta', id, delta},
  {type: 'text-end', id},
];
const finish = (unified = 'stop') => ({
  type: 'finish',
  finishReason: {unified, raw: unified},
  usage: {inputTokens: {total: 1}, outputTokens: {total: 1}},
});

/** @param respond Makes the response from the model's messages. */
function pageOn(respond) {
  const page = {client: newClient(), blocks: new Map(), events: [], tools: {}};
  const on = (type, note) => page.client.addEventListener(type, ({detail}) => note(detail));
  on('a2ui-text', ({text, block, replaces}) =>
    page.blocks.set(block, replaces ? text : (page.blocks.get(block) ?? '') + text),
  );
  on('a2ui-server-event', ({name}) => page.events.push(name));
  on('a2ui-tool', ({name, state}) => (page.tools[name] ??= new Set()).add(state));
  async function fetch(_, {body}) {
    page.told = await ai.convertToModelMessages(await ai.validateUIMessages(JSON.parse(body)));
    return respond(page.told);
  }
  const connection = new Connection(page.client, aiSdkTransport('http://app.test/', {fetch}));
  return Object.assign(page, {
    send: () => connection.send('Hi'),
    texts: () => [...page.blocks.values()].map((each) => each.trim()).filter(Boolean),
  });
}

/** Each of `calls` is the stream of one call of the model. */
function streaming(calls, options, forResponse) {
  const doStream = async () => ({
    stream: ReadableStream.from(calls.shift() ?? [...written('Fine.'), finish()]),
  });
  return (messages) =>
    ai
      .streamText({model: new MockModel({doStream}), messages, onError() {}, ...options})
      .toUIMessageStreamResponse(forResponse);
}

const writing = (chunks) => () =>
  ai.createUIMessageStreamResponse({
    stream: ai.createUIMessageStream({
      execute: ({writer}) => chunks.forEach((each) => writer.write(each)),
    }),
  });

async function assertFails(respond, pattern) {
  const {send, client} = pageOn(respond);
  assert.equal(await send(), false);
  assert.match(client.errors.map(({message}) => message).join('\n'), pattern);
}

test('a stream that ends with no finish, or is aborted on the server, fails the turn', async () => {
  await assertFails(streaming([], {}, {sendFinish: false}), /^The agent's reply was cut off/);
  const abortSignal = AbortSignal.abort(new DOMException('Too slow', 'TimeoutError'));
  await assertFails(streaming([], {abortSignal}), /stopped early \(.*Too slow/);
});

test('a model that is interrupted fails the turn', async () => {
  const interrupted = /stopped early \(interrupted\)/;
  await assertFails(streaming([written('Hal').slice(0, 2)]), interrupted);
  if (aiVersion === 7)
    await assertFails(streaming([[...written('Hal'), finish('interrupted')]]), interrupted);
  assert.equal(await pageOn(streaming([[...written('Hi'), finish('other')]])).send(), true);
});

test('a message that citations have split is read whole', async () => {
  const parts = form('Final')
    .match(/[^]{1,60}/g)
    .flatMap((piece, at) => written(piece, String(at)));
  const {send, client} = pageOn(streaming([[...parts, finish()]]));
  assert.deepEqual([await send(), client.errors, client.getData('s')], [true, [], {Final: 1}]);
});

test('text parts that run side by side stay apart', async () => {
  const halves = (id, whole) =>
    [whole.slice(0, 30), whole.slice(30)].map((delta) => ({type: 'text-delta', id, delta}));
  const [[a1, a2], [b1, b2]] = [halves('a', form('Final')), halves('b', 'Words. '.repeat(6))];
  const marks = (type) => ['a', 'b'].map((id) => ({type, id}));
  const {send, client, texts} = pageOn(
    writing([...marks('text-start'), a1, b1, a2, b2, ...marks('text-end')]),
  );
  assert.deepEqual([await send(), client.errors, client.getData('s')], [true, [], {Final: 1}]);
  assert.deepEqual(texts(), ['Words. '.repeat(6).trim()]);
});

test(
  'a call that is tried again shows its form, wherever the first try broke off',
  only7,
  async () => {
    const [first, second] = ['First', 'Final'].map((words) => `Here.${form(words)}`);
    const error = {type: 'error', error: new Error('Overloaded')};
    const cuts = Array.from({length: Math.ceil(first.length / 9)}, (_, index) => index * 9 + 1);
    const tryAt = async (cut) => {
      const calls = [
        [...written(first.slice(0, cut)).slice(0, 2), error],
        [...written(second), finish()],
      ];
      const {send, client, texts} = pageOn(
        streaming(calls, {streamRetries: 0, onError: () => ({retry: true})}),
      );
      assert.deepEqual(
        [await send(), client.errors, client.getData('s')],
        [true, [], {Final: 1}],
        `${cut}`,
      );
      // Prose alone does not show that a try has failed.
      if (cut > 'Here.<a2ui-json>'.length) assert.deepEqual(texts(), ['Here.']);
    };
    await Promise.all(cuts.map(tryAt));
  },
);

test('a step that is reset leaves the page and the history', only7, async () => {
  const page = pageOn(
    writing([
      {type: 'start'},
      ...[{type: 'start-step'}, ...written('One.'), {type: 'finish-step'}],
      ...[{type: 'start-step'}, ...written(`Lost.${form('Lost')}`)],
      {type: 'data-a2ui', data: {version: '1.0', createSurface: {surfaceId: 'lost'}}},
      ...[{type: 'reset-step'}, ...written(`Two.${form('Final')}`), {type: 'finish-step'}],
      {type: 'finish'},
    ]),
  );
  const {send, client, texts} = page;
  assert.deepEqual([await send(), client.errors, texts()], [true, [], ['One.', 'Two.']]);
  assert.deepEqual([client.surfaces.length, client.getData('s')], [1, {Final: 1}]);
  await send();
  assert.match(JSON.stringify(page.told), /^(?!.*Lost).*One.*Two/);
});

test('custom parts and steering messages go to the host and into the history', only7, async () => {
  const custom = {type: 'custom', kind: 'vendor.note', providerMetadata: {vendor: {id: 'kept'}}};
  const page = pageOn((messages) => {
    const steering = ai.experimental_createSteering();
    void steering.steer('In Texas.');
    return streaming([[custom, ...written('Done.'), finish()]], {experimental_steering: steering})(
      messages,
    );
  });
  assert.deepEqual([await page.send(), page.client.errors, page.texts()], [true, [], ['Done.']]);
  assert.deepEqual(page.events, ['steering-message', 'custom']);
  await page.send();
  assert.deepEqual(
    page.told.map(({role}) => role),
    ['user', 'user', 'assistant', 'user'],
  );
  assert.match(JSON.stringify(page.told), /In Texas.*kept.*Done/);
});

test('a call that a rule approves or denies asks the user nothing', only7, async () => {
  const tool = {inputSchema: ai.jsonSchema({type: 'object'}), execute: async () => 'ran'};
  const calls = ['read', 'drop'].map((toolName) => ({
    type: 'tool-call',
    toolCallId: toolName,
    toolName,
    input: '{}',
  }));
  const page = pageOn(
    streaming([[...calls, finish('tool-calls')]], {
      tools: {read: tool, drop: tool},
      toolApproval: {read: 'approved', drop: {type: 'denied', reason: 'Not here'}},
      stopWhen: ai.isStepCount(2),
    }),
  );
  assert.deepEqual([await page.send(), page.client.errors], [true, []]);
  assert.deepEqual(page.tools, {
    read: new Set(['running', 'done']),
    drop: new Set(['running', 'declined']),
  });
  assert.equal(await page.send(), true);
  assert.match(JSON.stringify(page.told), /"ran".*Not here/);
});
