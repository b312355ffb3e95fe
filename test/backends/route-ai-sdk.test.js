import {APICallError, tool} from 'ai';
import * as mocks from 'ai/test';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {createAgent} from '../../dist/lib/server.js';
import {block, gate, poster, until} from '../support/route.js';
import {FILES} from '../support/talk.js';
import {aiVersion, alsoWithAi7} from './support/ai-versions.js';

alsoWithAi7(import.meta.url);

const MockModel = aiVersion === 7 ? mocks.MockLanguageModelV4 : mocks.MockLanguageModelV3;
const CARD = block('surface("s")', 'root = Text("Sunny")');

const written = (kind, delta) => [
  {type: `${kind}-start`, id: kind},
  {type: `${kind}-delta`, id: kind, delta},
  {type: `${kind}-end`, id: kind},
];
const finish = (reason = 'stop') => ({
  type: 'finish',
  finishReason: {unified: reason, raw: reason},
  usage: {inputTokens: {total: 100}, outputTokens: {total: 10}},
});
const toolCall = (toolCallId, toolName, input, more) => ({
  type: 'tool-call',
  toolCallId,
  toolName,
  input: typeof input === 'string' ? input : JSON.stringify(input),
  ...more,
});

/** Each of `calls` is an error to throw, or a list of texts, parts of a stream, and promises to wait for. */
function start(calls, options) {
  const model = new MockModel({
    async doStream() {
      const steps = calls.shift() ?? ['Fine.', finish()];
      if (steps instanceof Error) throw steps;
      async function* parts() {
        for (const step of steps.flat())
          if (step instanceof Promise) await step;
          else yield* typeof step === 'string' ? written('text', step) : [step];
      }
      return {stream: ReadableStream.from(parts())};
    },
  });
  const reports = [];
  const post = poster(createAgent({model, onTurn: (report) => reports.push(report), ...options}));
  return {post, reports, asked: model.doStreamCalls};
}

const textOf = (events) =>
  events
    .map((each) => each.type === 'text-delta' && each.delta)
    .filter(Boolean)
    .join('');

/** Each part of a prompt after the system's, as its role and what it says. */
const partsOf = ({prompt}) =>
  prompt
    .slice(1)
    .flatMap(({role, content}) => content.map((it) => [role, it.text ?? it.input ?? it.output]));

async function readUntil(reader, words) {
  let seen = '';
  await until(async () => (seen += (await reader.read()).value).includes(words));
}
const readerOf = ({body}) => body.pipeThrough(new TextDecoderStream()).getReader();

test('a reply streams, its tokens are counted, and its reasoning stays out of the history', async () => {
  const rest = gate();
  const {post, reports, asked} = start(
    [[written('reasoning', 'Hmm.'), 'Here.\n', rest, CARD, finish()]],
    {instructions: 'Tell the weather.'},
  );
  const reader = readerOf(await post.open('One'));
  await readUntil(reader, 'Here.');
  rest.open();
  await readUntil(reader, '"finish"');
  await post('Two');
  assert.deepEqual([reports[0].outcome, reports[0].tokens], ['done', {input: 100, output: 10}]);
  assert.equal(asked[0].prompt[0].role, 'system');
  assert.match(asked[0].prompt[0].content, /<a2ui>[^]*Tell the weather/);
  assert.deepEqual(partsOf(asked[1]), [
    ['user', 'One'],
    ['assistant', `Here.\n${CARD}`],
    ['user', 'Two'],
  ]);
});

const weather = (more) =>
  tool({
    inputSchema: z.object({city: z.string()}),
    execute({city}) {
      if (city === 'Atlantis') throw new Error('No station there.');
      return {degrees: 21, station: 'secret'};
    },
    ...more,
  });

test("the host's tools run over several steps, and are in the next turn's history", async () => {
  const users = [];
  const {post, reports, asked} = start(
    [
      ['Let me look.', toolCall('a', 'weather', {city: 'Atlantis'}), finish('tool-calls')],
      [toolCall('b', 'weather', {city: 'Oslo'}), finish('tool-calls')],
      [CARD, finish()],
    ],
    {context: () => ({user: 'ada'}), tools: ({user}) => (users.push(user), {weather: weather()})},
  );
  const {events, raw} = await post('One');
  assert.deepEqual([textOf(events), events.at(-1).type], [`Let me look.${CARD}`, 'finish']);
  assert.doesNotMatch(raw, /secret|No station/);
  assert.deepEqual([reports[0].tokens, users], [{input: 300, output: 30}, ['ada']]);
  await post('Two');
  assert.deepEqual(partsOf(asked[3]), [
    ['user', 'One'],
    ['assistant', 'Let me look.'],
    ['assistant', {city: 'Atlantis'}],
    ['tool', {type: 'error-text', value: 'No station there.'}],
    ['assistant', {city: 'Oslo'}],
    ['tool', {type: 'json', value: {degrees: 21, station: 'secret'}}],
    ['assistant', CARD],
    ['user', 'Two'],
  ]);
});

test('what a tool keeps from the model stays out of later turns too', async () => {
  const toModelOutput = ({output}) => ({type: 'text', value: `${output.degrees} degrees`});
  const store = new Map();
  const {post, asked} = start([[toolCall('a', 'weather', {city: 'Oslo'}), finish('tool-calls')]], {
    tools: {weather: weather({toModelOutput})},
    store,
  });
  await post('One');
  await post('Two');
  assert.deepEqual(partsOf(asked[2])[2], ['tool', {type: 'text', value: '21 degrees'}]);
  assert.doesNotMatch([...store.values()].join(), /secret/);
});

test("the history has no call that an API would refuse: one with broken JSON, or of the provider's own", async () => {
  const own = {providerExecuted: true, dynamic: true};
  const {post, asked} = start(
    [
      [
        toolCall('a', 'web_search', {query: 'Oslo'}, own),
        {type: 'tool-result', toolCallId: 'a', toolName: 'web_search', result: ['A page'], ...own},
        toolCall('b', 'weather', '{"city": "Os'),
        finish('tool-calls'),
      ],
    ],
    {tools: {weather: weather()}},
  );
  await post('One');
  await post('Two');
  const calls = asked[2].prompt.flatMap(({content}) => content).filter(({input}) => input);
  assert.deepEqual(
    calls.map(({toolName, input}) => [toolName, input]),
    [['weather', {}]],
  );
});

test('a model that never stops using its tools is stopped', async () => {
  const step = (id) => [toolCall(id, 'weather', {city: 'Oslo'}), finish('tool-calls')];
  const options = {tools: {weather: weather()}, limits: {steps: 2}};
  const {post, asked} = start(['a', 'b', 'c'].map(step), options);
  assert.match((await post('One')).words, /too many steps/);
  assert.equal(asked.length, 2);
});

test('a reply that the token limit cuts is mended, with the tools turned off', async () => {
  const {post, reports, asked} = start(
    [
      ['<a2ui>\nsurface("s")\nroot = Column([a])\na = Text("Su', finish('length')],
      [block('surface("s", update=true)', 'a = Text("Sunny")'), finish()],
    ],
    {tools: {weather: weather()}},
  );
  assert.equal((await post('One')).events.at(-1).type, 'finish');
  const [{outcome, repairs, tokens}] = reports;
  assert.deepEqual([outcome, repairs, tokens], ['done', 1, {input: 200, output: 20}]);
  assert.deepEqual(
    asked.map(({toolChoice}) => toolChoice.type),
    ['auto', 'none'],
  );
});

const refused = (statusCode) =>
  new APICallError({
    message: 'Incorrect API key provided: sk-secret',
    url: 'http://model.test/',
    statusCode,
    responseHeaders: {'retry-after-ms': '1'},
  });

for (const [what, calls, words] of [
  ['a refused key', [refused(401)], /not set up rightly/],
  ['a provider that stays busy', [429, 429, 429].map(refused), /is busy/],
  ['an error in the stream', [['Here', {type: 'error', error: 'sk-secret'}]], /model failed/],
  ['a stream with no finish', [['Here']], /broke off/],
  ['a content filter', [[finish('content-filter')]], /declined/],
])
  test(`${what} gives plain words, and no key`, async () => {
    const {post, reports} = start(calls);
    const answer = await post('One');
    assert.match(answer.words, words);
    assert.doesNotMatch(answer.raw, /sk-secret/);
    assert.equal(reports[0].outcome, 'failed');
    assert.equal((await post('Two')).events.at(-1).type, 'finish');
  });

test('a client that leaves aborts the model, and the history has what it saw', async () => {
  const {post, reports, asked} = start([['So far', gate()]]);
  const reader = readerOf(await post.open('One'));
  await readUntil(reader, 'So far');
  await reader.cancel();
  await until(() => reports.length);
  assert.deepEqual([reports[0].outcome, asked[0].abortSignal.aborted], ['stopped', true]);
  await post('Two');
  assert.match(partsOf(asked[1])[1][1], /^So far[^]*broke off/);
});

test('a tool that stalls is aborted', async () => {
  let signal;
  const execute = (_, {abortSignal}) => ((signal = abortSignal), gate());
  const {post} = start([[toolCall('a', 'weather', {city: 'Oslo'}), finish('tool-calls')]], {
    tools: {weather: weather({execute})},
    limits: {stallMs: 1500},
  });
  assert.match((await post('One')).words, /stopped answering/);
  assert.ok(signal.aborted);
});

test('a tool that needs approval runs once, on its own input, and only for its conversation', async () => {
  const ran = [];
  const pay = tool({
    inputSchema: z.object({euros: z.number().transform((each) => each * 100)}),
    needsApproval: true,
    execute: async (input) => (ran.push(input), 'paid'),
  });
  const calls = [
    toolCall('a', 'pay', {euros: 1}),
    toolCall('b', 'pay', {euros: 2}),
    finish('tool-calls'),
  ];
  const broken = [block('surface("s")', 'root = Txt("Paid")'), finish()];
  const {post, asked} = start([calls, broken, [CARD, finish()]], {tools: {pay}});
  const {events} = await post('Pay');
  const [id, other] = events.flatMap(({approvalId}) => approvalId ?? []);
  const approvals = [{id, approved: true}];
  assert.equal((await post({approvals, conversationId: 'another'})).status, 403);
  assert.equal((await post({approvals: [...approvals, {id: 'x', approved: true}]})).status, 403);
  assert.equal((await post({approvals, prompt: 'Hi'})).status, 400);
  assert.deepEqual(ran, []);

  const both = await Promise.all([post({approvals}), post({approvals})]);
  assert.deepEqual(
    both.map(({status, events}) => [status, events.at(-1)?.type]),
    [
      [200, 'finish'],
      [403, undefined],
    ],
  );
  assert.equal((await post({approvals: [{id: other, approved: true}]})).status, 403);
  assert.deepEqual(ran, [{euros: 100}]);
  const resultsIn = (call) =>
    partsOf(call)
      .flatMap(([role, output]) => (role === 'tool' ? (output.value ?? output.type) : []))
      .sort();
  // The reply, and then its repair.
  assert.deepEqual(asked.slice(1).map(resultsIn), Array(2).fill(['execution-denied', 'paid']));
});

test('a file reaches the model as its bytes', async () => {
  const {post, asked} = start([]);
  assert.equal((await post({attachments: [FILES[1]]})).words, undefined);
  const {type, mediaType, filename, data} = asked[0].prompt[1].content[1];
  assert.deepEqual(
    [type, mediaType, filename, atob(data.data ?? data)],
    ['file', 'application/pdf', 'bill.pdf', 'document'],
  );
});
