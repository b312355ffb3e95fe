import './support/no-telemetry.js';
import {BaseLlm, LlmAgent, setLogger, toA2a} from '@google/adk';
import {DefaultRequestHandler, InMemoryTaskStore} from 'a2a-sdk-0.3/server';
import {jsonRpcHandler, restHandler, UserBuilder} from 'a2a-sdk-0.3/server/express';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {serveA2a1} from '../support/a2a-1.js';
import {FILES, talkThrough} from '../support/talk.js';
import {holdConversation} from './support/conversation.js';
import {Model} from './support/model.js';
import {stage, until, viewPage} from './support/stage.js';

const CARD = '/agent/.well-known/agent-card.json';
const PAGE = viewPage(`agent="${CARD}"`);

setLogger(null);

/** Streams as Gemini does through the ADK: in chunks, and then whole. */
class AdkModel extends BaseLlm {
  constructor(script) {
    super({model: 'mock'});
    this.script = script;
  }

  async *generateContentAsync({contents}, _stream, signal) {
    const answer = (part, partial) => ({content: {role: 'model', parts: [part]}, partial});
    let whole = '';
    for await (const {thought, text = ''} of this.script.reply(contents.at(-1), signal)) {
      whole += text;
      yield answer(thought ? {text: thought, thought: true} : {text}, true);
    }
    yield answer({text: whole}, false);
  }
}

test('a stock Google ADK agent', async (context) => {
  const model = new Model();
  const agent = new LlmAgent({name: 'waiter', model: new AdkModel(model)});
  const staged = await stage(context, PAGE, (app, port) =>
    toA2a(agent, {app, port, host: '127.0.0.1', basePath: '/agent', allowUnauthenticated: true}),
  );
  // Its executor has no cancelling, and gives its model a message's parts without the metadata.
  await holdConversation(context, staged, model, {stopsModel: false, dataModel: /Ada/});
  await context.test('files reach its model, and its reasoning comes once', async () => {
    const {send} = await talkThrough(staged.page, 'a2a', CARD);
    const {text, reasoning} = await send({prompt: '', attachments: [FILES[0]]});
    assert.deepEqual([text, reasoning], ['Still here.', 'Let me think.']);
    const [{inlineData}] = JSON.parse(model.calls.at(-1).input).parts;
    assert.deepEqual([inlineData.mimeType, atob(inlineData.data)], ['image/png', 'picture']);
  });
});

/** Runs the model as a task. `publish` takes `{state, words}` and `{text, append}`. */
function workerFor(model) {
  const running = new Map();
  return {
    cancel: (taskId) => running.get(taskId)?.abort(),
    async run(taskId, message, publish) {
      const controller = new AbortController();
      running.set(taskId, controller);
      let append = false;
      try {
        for await (const {text} of model.reply(message.parts, controller.signal, message)) {
          if (text) publish({text, append});
          append ||= !!text;
        }
        // So that the next turns find a task that they could go on with.
        publish({state: model.calls.at(-1).intent === 'go' ? 'input-required' : 'completed'});
      } catch ({message: words}) {
        publish(controller.signal.aborted ? {state: 'canceled'} : {state: 'failed', words});
      }
    },
  };
}

const BILL = {filename: 'bill.pdf', mediaType: 'application/pdf'};
const statuses = (...all) => all.map((words) => ({state: 'working', words}));

/** By prompt, what a task publishes before it completes, and the text that this makes. */
const SCRIPTS = {
  statuses: [
    statuses('Searching...', 'Searching...', 'Looking at 3 flights', 'Found one.'),
    'Searching...\n\nLooking at 3 flights\n\nFound one.',
  ],
  tokens: [
    statuses('Mc', 'Donald', ' is in the U', '.', 'S.', ' Go there.'),
    'McDonald is in the U.S. Go there.',
  ],
  link: [
    [{file: {...BILL, url: 'https://files.test/a (1).pdf'}}],
    '[bill.pdf](https://files.test/a%20%281%29.pdf)',
  ],
  bytes: [[{file: {...BILL, raw: btoa('document')}}], 'bill.pdf'],
  late: [[{text: 'Half'}, 'drop', {text: ' and half.', append: true}], 'Half and half.'],
};

/** @param drop Ends the stream in good order, as a proxy does after a while. */
const scriptedWorker = (drop) => ({
  async run(_, {parts: [{text: prompt}]}, publish) {
    for (const step of SCRIPTS[prompt][0]) await (step === 'drop' ? drop() : publish(step));
    publish({state: 'completed'});
  },
});

function serveA2a0_3(app, url, transport, worker) {
  const executor = {
    cancelTask: async (taskId) => worker.cancel(taskId),
    async execute({userMessage, taskId, contextId, task}, bus) {
      if (!task) bus.publish({kind: 'task', id: taskId, contextId, status: {state: 'working'}});
      await worker.run(taskId, userMessage, ({state, words, text = words, append, file}) => {
        const {filename: name, mediaType: mimeType, raw, url: uri} = file ?? {};
        const content = raw ? {bytes: raw} : {uri};
        const parts = [
          file ? {kind: 'file', file: {name, mimeType, ...content}} : {kind: 'text', text},
        ];
        const message = words && {
          kind: 'message',
          messageId: crypto.randomUUID(),
          role: 'agent',
          parts,
        };
        const update = state
          ? {kind: 'status-update', status: {state, message}, final: state !== 'working'}
          : {kind: 'artifact-update', artifact: {artifactId: userMessage.messageId, parts}, append};
        bus.publish({taskId, contextId, ...update});
      });
      bus.finished();
    },
  };
  // The interface that a browser can use is not the preferred one.
  const card = {
    name: 'Test',
    protocolVersion: '0.3.0',
    url: `${url}/grpc`,
    preferredTransport: 'GRPC',
    additionalInterfaces: [{url, transport}],
    capabilities: {streaming: true},
  };
  const requestHandler = new DefaultRequestHandler(card, new InMemoryTaskStore(), executor);
  const handler = transport === 'JSONRPC' ? jsonRpcHandler : restHandler;
  app.use('/rpc', handler({requestHandler, userBuilder: UserBuilder.noAuthentication}));
  return card;
}

for (const [version, serve] of Object.entries({0.3: serveA2a0_3, '1.x': serveA2a1})) {
  for (const binding of ['JSONRPC', 'HTTP+JSON']) {
    test(`the A2A SDK ${version} over ${binding}`, async (context) => {
      const model = new Model();
      const staged = await stage(context, PAGE, (app, port) => {
        const card = serve(app, `http://127.0.0.1:${port}/rpc`, binding, workerFor(model));
        app.get(CARD, (_, response) => response.json(card));
      });
      await holdConversation(context, staged, model);
      await context.test('a file arrives, and its task goes on after a reload', async () => {
        const {send, reload} = await talkThrough(staged.page, 'a2a', CARD);
        assert.equal((await send({prompt: 'DO_go', attachments: [FILES[0]]})).failure, undefined);
        const {input} = model.calls.at(-1);
        assert.ok(input.includes(`"${btoa('picture')}"`) && input.includes('image/png'), input);
        await reload();
        assert.equal((await send({prompt: 'DO_chat'})).text, 'Still here.');
      });
    });

    test(`statuses, files and a stream that ends early, with the A2A SDK ${version} over ${binding}`, async (context) => {
      let [stream, timesAsked] = [undefined, 0];
      async function drop() {
        await page.waitForFunction("talk.heard.text === 'Half'");
        const [ended, before] = [stream, timesAsked];
        ended.end();
        Object.assign(ended, {write() {}, end() {}});
        await until(() => timesAsked > before + 1);
      }
      const {page} = await stage(context, '<!doctype html>', (app, port) => {
        app.use('/rpc', (_, response, next) => ((stream = response), timesAsked++, next()));
        const card = serve(app, `http://127.0.0.1:${port}/rpc`, binding, scriptedWorker(drop));
        app.get(CARD, (_, response) => response.json(card));
      });
      const {send} = await talkThrough(page, 'a2a', CARD);
      await page.evaluate(
        "talk.client.addEventListener('a2ui-server-event', ({detail}) => (window.file = detail.data))",
      );
      for (const [prompt, [, expected]] of Object.entries(SCRIPTS)) {
        const {text, failure} = await send({prompt});
        // This binding has no place for a file's name.
        const named = version === '0.3' && binding === 'HTTP+JSON' ? 'File' : 'bill.pdf';
        assert.deepEqual([text, failure], [expected.replace('bill.pdf', named), undefined]);
      }
      assert.equal(await page.evaluate('file.url'), FILES[1].url);
    });
  }
}
