// A route that calls a model through its vendor's library, and passes the stream on.
import Anthropic from '@anthropic-ai/sdk';
import {GoogleGenAI} from '@google/genai';
import {jsonSchema, streamText} from 'ai';
import assert from 'node:assert/strict';
import {Readable} from 'node:stream';
import {pipeline} from 'node:stream/promises';
import {test} from 'node:test';
import OpenAI from 'openai';
import {holdConversation} from './support/conversation.js';
import {languageModel} from './support/language-model.js';
import {serveModelApis, whenDropped} from './support/model-apis.js';
import {Model} from './support/model.js';
import {stage, until, viewPage} from './support/stage.js';

const user = (content) => ({model: 'mock', messages: [{role: 'user', content}]});
const settings = (baseURL) => ({baseURL, apiKey: 'none', maxRetries: 0});
const openAi = (url) => new OpenAI(settings(url));
const anthropic = (url) => new Anthropic(settings(url));
const bodyOf = async (request) => (await request.asResponse()).body;

/** Each item as an event, and a thrown error as an event too. */
async function* asEvents(items, toData = JSON.stringify) {
  try {
    for await (const item of await items) {
      const data = toData(item);
      if (data) yield `${data.replace(/^/gm, 'data: ')}\n\n`;
    }
  } catch (error) {
    yield `event: error\ndata: ${error.message}\n\n`;
  }
}

/** Each gives the body of the route's response. `.stream()` checks the events as it adds them up. */
const ROUTES = {
  'OpenAI chat completions, as they come': ({url, input, signal}) =>
    bodyOf(openAi(url).chat.completions.create({...user(input), stream: true}, {signal})),
  "OpenAI chat completions, from the library's stream": ({url, input, signal}) =>
    asEvents(openAi(url).chat.completions.stream(user(input), {signal})),
  'OpenAI Responses, as they come': ({url, input, signal}) =>
    bodyOf(openAi(url).responses.create({model: 'mock', input, stream: true}, {signal})),
  "OpenAI Responses, from the library's stream": ({url, input, signal}) =>
    asEvents(openAi(url).responses.stream({model: 'mock', input}, {signal})),
  'Anthropic, as it comes': ({url, input, signal}) =>
    bodyOf(
      anthropic(url).messages.create({...user(input), max_tokens: 99, stream: true}, {signal}),
    ),
  "Anthropic, from the library's stream": ({url, input, signal}) =>
    asEvents(anthropic(url).messages.stream({...user(input), max_tokens: 99}, {signal})),
  "the AI SDK's UI message stream": ({model, input, signal}) =>
    streamText({
      model: languageModel(model),
      prompt: input,
      tools: {render_a2ui: {inputSchema: jsonSchema({type: 'object'})}},
      abortSignal: signal,
      onError() {},
    }).toUIMessageStreamResponse({onError: ({message}) => message}).body,
};

const TEXT_ROUTES = {
  Gemini: ({url, input, signal}) =>
    asEvents(
      new GoogleGenAI({
        apiKey: 'none',
        vertexai: false,
        httpOptions: {baseUrl: url},
      }).models.generateContentStream({
        model: 'mock',
        contents: input,
        config: {abortSignal: signal},
      }),
    ),
  'one raw token in each event': ({url, input, signal}) =>
    asEvents(
      openAi(url).chat.completions.create({...user(input), stream: true}, {signal}),
      ({choices: [{delta}]}) => delta.content,
    ),
};

const mounting = (model, route) => (app, port) => {
  serveModelApis(app, model);
  app.post('/agent', async ({body}, response) => {
    const url = `http://127.0.0.1:${port}/model`;
    const stream = await route({
      url,
      model,
      input: JSON.stringify(body),
      signal: whenDropped(response),
    });
    await pipeline(Readable.from(stream), response.type('text/event-stream')).catch(() => {});
  });
};

for (const [name, route] of Object.entries({...ROUTES, ...TEXT_ROUTES})) {
  const styles =
    name in TEXT_ROUTES ? ['text'] : name.includes('library') ? ['tool'] : ['text', 'tool'];
  for (const style of styles) {
    test(`${name}, with UI in its ${style}`, async (context) => {
      const model = new Model(style);
      const staged = await stage(context, viewPage('agent="/agent"'), mounting(model, route));
      await holdConversation(context, staged, model, {overlaps: true});
    });
  }
}

test("consume() reads the JSON Lines of a library's toReadableStream()", async (context) => {
  const model = new Model();
  const route = async ({url, input}) =>
    (await openAi(url).chat.completions.create({...user(input), stream: true})).toReadableStream();
  const {page, shows, news} = await stage(context, viewPage(), mounting(model, route));
  const request = {
    method: 'POST',
    headers: {'content-type': 'application/json'},
    body: '["DO_form"]',
  };
  const done = page.evaluate((request) => window.view.consume(fetch('/agent', request)), request);
  await shows('A table');
  await until(() => model.isHeld);
  model.release();
  await done;
  await shows('Ready');
  assert.deepEqual(await news(), {prose: 'Hello.', errors: []});
});
