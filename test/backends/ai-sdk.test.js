import {
  convertToModelMessages,
  createUIMessageStream,
  jsonSchema,
  pipeUIMessageStreamToResponse,
  streamText,
  validateUIMessages,
} from 'ai';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {surface, text} from '../support/messages.js';
import {holdConversation} from './support/conversation.js';
import {languageModel} from './support/language-model.js';
import {whenDropped} from './support/model-apis.js';
import {Model} from './support/model.js';
import {stage, viewPage} from './support/stage.js';

const PAGE = viewPage('agent="/api/chat" agent-protocol="ai-sdk"');
const inputSchema = jsonSchema({type: 'object'});

for (const [name, style, execute] of [
  ['a UI message stream', 'text'],
  ['a text stream', 'text'],
  ['a render tool with no executor', 'tool'],
  ['a render tool with an executor', 'tool', async () => 'shown'],
]) {
  test(`a stock AI SDK route with ${name}`, async (context) => {
    const model = new Model(style);
    const isPlain = name === 'a text stream';
    const staged = await stage(context, PAGE, (app) =>
      app.post('/api/chat', async ({body}, response) => {
        const result = streamText({
          model: languageModel(model),
          messages: await convertToModelMessages(await validateUIMessages(body)),
          tools: {render_a2ui: {inputSchema, execute}},
          abortSignal: whenDropped(response),
          onError() {},
        });
        if (isPlain) result.pipeTextStreamToResponse(response);
        else result.pipeUIMessageStreamToResponse(response, {onError: ({message}) => message});
      }),
    );
    // A text stream has no way to carry an error.
    await holdConversation(context, staged, model, isPlain ? {failure: /./} : {});
    assert.match(model.calls.at(-1).input, /DO_form.*Hello\..*DO_go.*Thanks, Ada/);
  });
}

test('data parts of the AI SDK bring A2UI messages and json-render specs', async (context) => {
  const {send, shows, news} = await stage(context, PAGE, (app) =>
    app.post('/api/chat', (_, response) => {
      const stream = createUIMessageStream({
        execute({writer}) {
          for (const data of surface([text('root', 'From a part')]))
            writer.write({type: 'data-a2ui', data});
          writer.write({type: 'data-weather', data: {city: 'Oslo'}});
          for (const [path, value] of [
            ['/root', 'a'],
            ['/elements/a', {type: 'Text', props: {text: 'From a spec'}}],
          ])
            writer.write({
              type: 'data-spec',
              data: {type: 'patch', patch: {op: 'add', path, value}},
            });
        },
      });
      pipeUIMessageStreamToResponse({response, stream});
    }),
  );
  assert.equal(await send('Hi'), true);
  await shows('From a part');
  await shows('From a spec');
  assert.deepEqual(await news(), {prose: '', errors: []});
});
