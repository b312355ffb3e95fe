import fc from 'fast-check';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {codes, newClient} from '../support/client.js';
import {column, create, define, jsonLines, text, write} from '../support/messages.js';

const DATA = {word: 'Grüße "q" \\ data: [DONE]', list: [1, {a: null}]};
const PROSE = 'A list:\n\n- [one]\n- two, typing\n';
const REPLY = `${PROSE}<a2ui-json>${jsonLines([create(), write('/', DATA), define([text('root', 'Hi')])])}</a2ui-json>`;

const event = (data, name) =>
  `${name ? `event: ${name}\n` : ''}${(typeof data === 'string' ? data : JSON.stringify(data)).replace(/^/gm, 'data: ')}\n\n`;

/** For each format: the event of a token, one of reasoning, and one of an error. */
const FORMATS = {
  'the AI SDK': [
    (delta) => ({type: 'text-delta', id: '0', delta}),
    {type: 'reasoning-delta', id: 'r', delta: 'Hmm'},
    {type: 'error', errorText: 'Quota used up'},
  ],
  'OpenAI chat completions': [
    (content) => ({choices: [{index: 0, delta: {content}}]}),
    {choices: [{index: 0, delta: {reasoning_content: 'Hmm'}}]},
    {error: {message: 'Quota used up'}},
  ],
  'OpenAI Responses': [
    (delta) => ({type: 'response.output_text.delta', delta}),
    {type: 'response.reasoning_summary_text.delta', delta: 'Hmm'},
    {type: 'response.failed', response: {error: {message: 'Quota used up'}}},
  ],
  Anthropic: [
    (token) => ({type: 'content_block_delta', index: 1, delta: {type: 'text_delta', text: token}}),
    {type: 'content_block_delta', index: 0, delta: {type: 'thinking_delta', thinking: 'Hmm'}},
    {type: 'error', error: {type: 'overloaded_error', message: 'Quota used up'}},
  ],
  Gemini: [
    (token) => ({candidates: [{content: {parts: [{text: token}]}}]}),
    {candidates: [{content: {parts: [{text: 'Hmm', thought: true}]}}]},
    {error: {code: 429, message: 'Quota used up', status: 'RESOURCE_EXHAUSTED'}},
  ],
};

function cutUp(whole, sizes) {
  const pieces = [];
  for (let at = 0; at < whole.length; at += pieces.at(-1).length)
    pieces.push(whole.slice(at, at + sizes[pieces.length % sizes.length]));
  return pieces;
}

async function consumed(items) {
  const client = newClient();
  await client.consume(ReadableStream.from(items));
  return client;
}

const sizes = (max) => fc.array(fc.integer({min: 1, max}), {minLength: 1, maxLength: 9});

/** @param toItems Makes the source from the reply's tokens, and a function that cuts a text into chunks. */
const assertReads = (toItems, maxToken = 12) =>
  fc.assert(
    fc.asyncProperty(sizes(maxToken), sizes(80), async (tokenSizes, chunkSizes) => {
      const client = await consumed(
        toItems(cutUp(REPLY, tokenSizes), (whole) => cutUp(whole, chunkSizes)),
      );
      assert.deepEqual(
        [client.errors, client.prose.trim(), client.getData('s')],
        [[], PROSE.trim(), DATA],
      );
    }),
    {seed: 1, numRuns: 40},
  );

for (const [name, [tokenEvent, thought, failure]] of Object.entries(FORMATS)) {
  const eventsOf = (tokens) => [thought, ...tokens.map(tokenEvent)];

  test(`a stream of ${name} is read as events, as lines and as objects, however it is cut`, async () => {
    await assertReads((tokens, cut) =>
      cut(
        `: hi\n\n${eventsOf(tokens)
          .map((each) => event(each, each.type))
          .join('')}data: [DONE]\n\n`,
      ),
    );
    await assertReads((tokens, cut) => cut(jsonLines(eventsOf(tokens))));
    await assertReads(eventsOf);
  });

  test(`an error in a stream of ${name} has the server's words`, async () => {
    const {errors} = await consumed([event(tokenEvent('Hi')), event(failure)]);
    assert.deepEqual(
      [errors[0].code, errors[0].agentMessage],
      ['TRANSPORT_FAILED', 'Quota used up'],
    );
  });
}

test('one token in each event is read, raw or as a JSON string', async () => {
  const beat = event('ping', 'heartbeat');
  await assertReads((tokens, cut) => cut(tokens.map((token) => event(token)).join(beat)), 5);
  await assertReads((tokens, cut) =>
    cut(tokens.map((token) => event(JSON.stringify(token))).join('')),
  );
});

test('reasoning between think tags is not text', async () => {
  const client = await consumed(cutUp('<think>Hmm</think>Hello', [3]).map(FORMATS.Gemini[0]));
  assert.equal(client.prose, 'Hello');
});

test('a model that runs out of tokens is not taken to have finished', async () => {
  const {errors} = await consumed([
    {choices: [{delta: {content: 'Hel'}, finish_reason: 'length'}]},
  ]);
  assert.match(errors[0].message, /stopped early \(length\)/);
});

test("the render tool's arguments show as they arrive, and other tools' never", () => {
  const client = newClient();
  const components = [column('root', ['a', 'b']), text('a', 'First'), text('b', 'Second')];
  const whole = JSON.stringify({surfaceId: 's', components, data: {n: 1}});
  const middle = whole.indexOf('{"id":"b"');
  const piece = (toolCallId, inputTextDelta) =>
    client.write({type: 'tool-input-delta', toolCallId, inputTextDelta});
  client.write({type: 'tool-input-start', toolCallId: 'other', toolName: 'search'});
  piece('other', whole);
  assert.equal(client.surfaces.length, 0);
  client.write({type: 'tool-input-start', toolCallId: 'ours', toolName: 'render_a2ui'});
  piece('ours', whole.slice(0, middle));
  assert.match(JSON.stringify(client.save()), /^(?!.*Second).*First/);
  piece('ours', whole.slice(middle));
  client.end();
  assert.deepEqual([codes(client), client.getData('s')], [[], {n: 1}]);
});

/** The reasoning in some events, and the last state of each tool call. */
async function heardIn(items) {
  const client = newClient();
  const [calls, nothing] = [new Map(), () => {}];
  let reasoning = '';
  client.parts.pipeline.listener = {
    reasoned: (piece) => (reasoning += piece),
    said: nothing,
    usedTool: nothing,
    willChange: nothing,
    reported: nothing,
  };
  client.addEventListener('a2ui-tool', ({detail}) => calls.set(detail.id, detail));
  await client.consume(ReadableStream.from(items));
  const tools = [...calls.values()].map(({name, state, input}) => [name, state, input]);
  return {reasoning, tools, prose: client.prose, surfaces: client.surfaces.length};
}

test('reasoning is told apart in each format, and between think tags however they are cut', async () => {
  for (const [tokenEvent, thought] of Object.values(FORMATS)) {
    const {reasoning, prose} = await heardIn([thought, tokenEvent('Hi')]);
    assert.deepEqual([reasoning, prose], ['Hmm', 'Hi']);
  }
  assert.equal((await heardIn([event('Hmm', 'reasoning'), event('Hi')])).reasoning, 'Hmm');
  for (let size = 1; size < 30; size++) {
    const tokens = cutUp(' <think>a < b </th</think>Hi', [size]);
    const {reasoning, prose} = await heardIn(tokens.map(FORMATS.Gemini[0]));
    assert.deepEqual([reasoning, prose], ['a < b </th', 'Hi']);
  }
});

test('calls that an API numbers anew in each step stay apart, each with its input', async () => {
  const steps = [
    (q) => [
      {choices: [{delta: {tool_calls: [{index: 0, id: q, function: {name: 'find'}}]}}]},
      ...['{"q":', `"${q}"}`].map((piece) => ({
        choices: [{delta: {tool_calls: [{index: 0, function: {arguments: piece}}]}}],
      })),
    ],
    (q) => [
      {
        type: 'content_block_start',
        index: 0,
        content_block: {type: 'tool_use', id: q, name: 'find'},
      },
      {type: 'content_block_delta', index: 0, delta: {partial_json: `{"q":"${q}"}`}},
    ],
    (q) => [{candidates: [{content: {parts: [{functionCall: {name: 'find', args: {q}}}]}}]}],
  ];
  for (const step of steps)
    assert.deepEqual(
      (await heardIn(['a', 'b'].flatMap(step))).tools,
      ['a', 'b'].map((q) => ['find', 'running', {q}]),
    );
});

test("a vendor's own tools end as done or failed, and what they give never renders", async () => {
  const output = JSON.stringify({a2ui_operations: [create()]});
  const item = {type: 'mcp_call', id: 'm', name: 'find', arguments: '{"q":1}', output};
  const block = (index, content_block) => ({type: 'content_block_start', index, content_block});
  const {tools, surfaces} = await heardIn([
    {type: 'response.output_item.added', item},
    {type: 'response.output_item.done', item},
    block(0, {type: 'server_tool_use', id: 's', name: 'web_search'}),
    block(1, {
      type: 'web_search_tool_result',
      tool_use_id: 's',
      content: {error_code: 'unavailable'},
    }),
    {
      type: 'tool-input-error',
      toolCallId: 'e',
      toolName: 'buy',
      input: {n: 'x'},
      errorText: output,
    },
  ]);
  assert.deepEqual(
    [surfaces, ...tools],
    [0, ['find', 'done', {q: 1}], ['web_search', 'failed', undefined], ['buy', 'failed', {n: 'x'}]],
  );
});
