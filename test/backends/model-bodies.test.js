// What each vendor's library gives for a reply, streamed or whole, and for one that ends badly.
import Anthropic from '@anthropic-ai/sdk';
import {GoogleGenAI} from '@google/genai';
import {Mistral} from '@mistralai/mistralai';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {Ollama} from 'ollama';
import OpenAI from 'openai';
import {newClient} from '../support/client.js';
import {column, jsonLines, text} from '../support/messages.js';
import {listen} from '../support/route.js';

const DATA = {n: 0, on: false, none: null, 'a.b': 'say "hi"', rows: [[1, 2], [{x: 'y'}]]};
const ARGS = {surfaceId: 's', components: [column('root', ['a']), text('a', 'First')], data: DATA};
const [JSON_ARGS, name] = [JSON.stringify(ARGS), 'render_a2ui'];
const asked = {model: 'mock', messages: [{role: 'user', content: 'Hi'}]};

const events = (...all) => ({
  type: 'text/event-stream',
  body: all.map((each) => `data: ${JSON.stringify(each)}\n\n`).join(''),
});
const whole = (value) => ({type: 'application/json', body: JSON.stringify(value, null, 1)});

const openAi = (baseURL) => new OpenAI({baseURL, apiKey: 'none'});
const google = (baseUrl) =>
  new GoogleGenAI({apiKey: 'none', vertexai: false, httpOptions: {baseUrl}});
const gemini = (url) => google(url).models.generateContentStream({model: 'mock', contents: 'Hi'});
const interaction = (stream) => (url) =>
  google(url).interactions.create({model: 'mock', input: 'Hi', stream});
const response = (stream) => (url) => openAi(url).responses.create({model: 'mock', stream});
const message = (baseURL) =>
  new Anthropic({baseURL, apiKey: 'none'}).messages.create({...asked, max_tokens: 9});
const ollama = (host) => new Ollama({host}).chat({...asked, stream: true});

const candidate = (parts, finishReason) => ({candidates: [{content: {parts}, finishReason}]});
const chunk = (delta, reason = null) => ({
  id: 'c',
  model: 'mock',
  choices: [{index: 0, delta, finish_reason: reason}],
});
const ollamaLines = (reason, ...messages) => ({
  type: 'application/x-ndjson',
  body: jsonLines([
    ...messages.map((each) => ({model: 'mock', message: {content: '', ...each}, done: false})),
    {model: 'mock', message: {content: ''}, done: true, done_reason: reason},
  ]),
});
const step = (index, started, ...deltas) => [
  {event_type: 'step.start', index, step: started},
  ...deltas.map((delta) => ({event_type: 'step.delta', index, delta})),
  {event_type: 'step.stop', index},
];
const interactionEvents = (status, ...steps) =>
  events(
    {event_type: 'interaction.created', interaction: {id: 'i', status: 'in_progress'}},
    ...steps.flat(),
    {event_type: 'interaction.completed', interaction: {id: 'i', status}},
  );
const written = (words) => ({type: 'text', text: words});

function partialArgs(value, jsonPath = '$') {
  if (typeof value === 'string')
    return [
      ...[...value].map((stringValue) => ({jsonPath, stringValue, willContinue: true})),
      {jsonPath, stringValue: ''},
    ];
  if (value === null) return [{jsonPath, nullValue: 'NULL_VALUE'}];
  if (typeof value !== 'object')
    return [{jsonPath, [typeof value === 'number' ? 'numberValue' : 'boolValue']: value}];
  const stepTo = (key) =>
    Array.isArray(value) ? `[${key}]` : /\W/.test(key) ? `['${key}']` : `.${key}`;
  return Object.entries(value).flatMap(([key, each]) => partialArgs(each, jsonPath + stepTo(key)));
}

/** Each thinks "Hmm", says "Hello" and calls the render tool. */
const GOOD = {
  "Ollama's chat": [
    ollama,
    ollamaLines(
      'stop',
      {thinking: 'Hmm'},
      {content: 'Hel'},
      {content: 'lo'},
      {tool_calls: [{function: {name, arguments: ARGS}}]},
    ),
  ],
  "Mistral's content as a list": [
    (serverURL) => new Mistral({serverURL, apiKey: 'none'}).chat.stream(asked),
    events(
      chunk({role: 'assistant', content: ''}),
      chunk({content: [{type: 'thinking', thinking: [written('Hmm')]}, written('Hel')]}),
      chunk({content: 'lo'}),
      chunk(
        {tool_calls: [{id: 'a', index: 0, function: {name, arguments: JSON_ARGS}}]},
        'tool_calls',
      ),
    ),
  ],
  'a whole message of Anthropic': [
    message,
    whole({
      type: 'message',
      role: 'assistant',
      content: [
        {type: 'thinking', thinking: 'Hmm'},
        written('Hello'),
        {type: 'tool_use', id: 'a', name, input: ARGS},
      ],
      stop_reason: 'tool_use',
    }),
  ],
  'a whole response of OpenAI': [
    response(false),
    whole({
      object: 'response',
      status: 'completed',
      error: null,
      output: [
        {id: 'r', type: 'reasoning', summary: [{type: 'summary_text', text: 'Hmm'}]},
        {id: 'm', type: 'message', content: [{type: 'output_text', text: 'Hello'}]},
        {id: 'f', type: 'function_call', call_id: 'a', name, arguments: JSON_ARGS},
      ],
    }),
  ],
  "Gemini's partialArgs": [
    gemini,
    events(
      candidate([{text: 'Hmm', thought: true}, {text: 'Hello'}]),
      candidate([{functionCall: {name, willContinue: true}}]),
      ...partialArgs(ARGS).map((each) =>
        candidate([{functionCall: {partialArgs: [each], willContinue: true}}]),
      ),
      candidate([{functionCall: {}}], 'STOP'),
    ),
  ],
  "Gemini's Interactions": [
    interaction(true),
    interactionEvents(
      'requires_action',
      step(0, {type: 'thought'}, {type: 'thought_summary', content: written('Hmm')}),
      step(1, {type: 'model_output'}, written('Hel'), written('lo')),
      step(
        2,
        {type: 'function_call', id: 'a', name, arguments: {}},
        ...JSON_ARGS.match(/.{1,30}/g).map((piece) => ({
          type: 'arguments_delta',
          arguments: piece,
        })),
      ),
    ),
  ],
  'a whole interaction of Gemini': [
    interaction(false),
    whole({
      id: 'i',
      model: 'mock',
      status: 'requires_action',
      steps: [
        {type: 'user_input', content: [written('Hi')]},
        {type: 'thought', summary: [written('Hmm')]},
        {type: 'model_output', content: [written('Hello')]},
        {type: 'function_call', id: 'a', name, arguments: ARGS},
      ],
    }),
  ],
};

const stoppedBy = (reason) => `The model stopped early (${reason}).`;
const BAD = [
  ...['OTHER', 'LANGUAGE', 'UNEXPECTED_TOOL_CALL', 'TOO_MANY_TOOL_CALLS', 'SPII'].map((reason) => [
    gemini,
    events(candidate([{text: 'Hel'}], reason)),
    stoppedBy(reason),
  ]),
  [interaction(true), interactionEvents('incomplete'), stoppedBy('incomplete')],
  [ollama, ollamaLines('length', {content: 'Hel'}), stoppedBy('length')],
  [
    message,
    whole({type: 'message', content: [], stop_reason: 'max_tokens'}),
    stoppedBy('max_tokens'),
  ],
  [
    (url) => openAi(url).chat.completions.create({...asked, stream: true}),
    events(chunk({refusal: 'I will '}), chunk({refusal: 'not.'}), chunk({}, 'stop')),
    'I will not.',
  ],
  [
    response(true),
    events(
      {type: 'response.refusal.delta', delta: 'No.'},
      {type: 'response.completed', response: {}},
    ),
    'No.',
  ],
  [
    response(false),
    whole({
      object: 'response',
      status: 'completed',
      output: [{type: 'message', content: [{type: 'refusal', refusal: 'No.'}]}],
    }),
    'No.',
  ],
];

/** Two clients: one has read the body as it came, and one what the library made of it. */
async function clientsAfter(context, call, {type, body}) {
  const url = await listen(context, (_, answer) =>
    answer.writeHead(200, {'content-type': type}).end(body),
  );
  const given = await call(url);
  async function* items() {
    yield* Symbol.asyncIterator in given ? given : [given];
  }
  const consumed = async (source) => {
    const client = Object.assign(newClient(), {reasoning: ''});
    const reasoned = (piece) => (client.reasoning += piece);
    client.parts.pipeline.listener = {reasoned, said() {}, reported() {}, willChange() {}};
    await client.consume(source);
    return client;
  };
  return [await consumed(fetch(url)), await consumed(items())];
}

for (const [title, [call, answer]] of Object.entries(GOOD))
  test(title, async (context) => {
    for (const client of await clientsAfter(context, call, answer)) {
      assert.deepEqual([client.errors, client.reasoning, client.prose], [[], 'Hmm', 'Hello']);
      assert.deepEqual(client.getData('s'), DATA);
      assert.deepEqual(client.save().messages[1].updateComponents.components, ARGS.components);
    }
  });

test('a reply that ends badly fails with its reason', async (context) => {
  for (const [call, answer, words] of BAD)
    for (const {errors} of await clientsAfter(context, call, answer))
      assert.deepEqual(
        errors.map(({code, agentMessage}) => [code, agentMessage]),
        [['TRANSPORT_FAILED', words]],
      );
});
