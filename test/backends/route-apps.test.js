// The route as an app has it: from the docs, through a type checker, and in a bundle.
import {serve} from '@hono/node-server';
import {Hono} from 'hono';
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {join} from 'node:path';
import {test} from 'node:test';
import {run} from '../../scripts/assemble-app.js';
import {namedExamples} from '../support/docs.js';
import {block, call, gate, poster, scriptedModel, until} from '../support/route.js';
import {appFolder} from './support/app-folder.js';

const examples = namedExamples('docs/server.md');

const APP = `
  const orders = {ada: [{id: 1, item: 'Sencha'}], eve: [{id: 2, item: 'Assam'}]};
  export const userOf = ({headers}) => headers.get('user');
  export const ordersOf = (user) => ({
    list: () => orders[user],
    remove: (id) => orders[user].some((each) => each.id === id) && (orders[user] = []),
  });`;
const ORDERS = block(
  'surface("o", "urn:example:shop")',
  'root = Table(orders(), ["item"], rowActions=[{label: "Cancel", action: cancel($id)}])',
);

test('the example of the docs runs in Hono, which streams and notices a client that leaves', async (t) => {
  const model = await scriptedModel(t, [ORDERS, ['So far', gate()]]);
  Object.assign(process.env, {OPENAI_BASE_URL: model.settings.baseUrl, OPENAI_MODEL: 'mock'});
  const {agent} = await import(join(appFolder(t, {...examples, 'app.js': APP}), 'agent.js'));
  const app = new Hono().all('/agent', (c) => agent(c.req.raw));
  const server = serve({fetch: app.fetch, port: 0, hostname: '127.0.0.1'});
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  const post = poster(async (request) => {
    const init = {method: 'POST', headers: request.headers, body: await request.text()};
    return fetch(`http://127.0.0.1:${server.address().port}/agent`, init);
  });
  const asAda = {headers: {user: 'ada'}};
  const answerTo = async (...args) =>
    (await post(call('o', ...args), asAda)).body.agentFunctionResponse;

  assert.equal((await post('Orders')).raw, 'Please sign in.');
  assert.equal((await post('Orders', asAda)).events.at(-1).type, 'finish');
  assert.deepEqual((await answerTo('orders')).value, [{id: 1, item: 'Sencha'}]);
  assert.equal((await answerTo('cancel', {id: 2})).error.message, 'You have no such order.');
  await answerTo('cancel', {id: 1});
  assert.deepEqual((await answerTo('orders')).value, []);
  assert.equal((await post('Orders', {headers: {user: 'eve'}})).status, 403);
  assert.equal((await post('x'.repeat(1_100_000), asAda)).status, 413);

  const reader = (await post.open('More', asAda)).body
    .pipeThrough(new TextDecoderStream())
    .getReader();
  await until(async () => (await reader.read()).value.includes('So far'));
  await reader.cancel();
  await until(() => model.left);
});

test("the docs' example of checkReply finds the missing child", async (t) => {
  assert.match(await run('node check.js', appFolder(t, examples)), /^false .*title/);
});

const TYPED = `
  import {createServer} from 'node:http';
  import {defineCatalog} from 'a2ui-elements/catalog';
  import {checkReply, createAgent, toNodeHandler} from 'a2ui-elements/server';
  import {tool, type LanguageModel, type ToolSet} from 'ai';
  import {Hono} from 'hono';
  import Keyv from 'keyv';
  import * as z from 'zod';

  declare const model: LanguageModel;
  declare const toolSet: ToolSet;
  const weather = tool({inputSchema: z.object({city: z.string()}), execute: ({city}) => city.length});
  const catalog = defineCatalog({id: 'mine'});

  const agent = createAgent({
    model,
    catalog,
    store: new Keyv(),
    context: async (request) => ({user: {id: request.url}, plan: 'free'}),
    instructions: ({plan}) => plan.toUpperCase(),
    tools: ({plan}) => (plan ? {weather} : toolSet),
    functions: {
      orders: (args, {context, signal}) => [args['status'], context.user.id, signal.aborted],
      cancel: async ({id}: {id: number}) => id + 1,
      // @ts-expect-error The context has no such member.
      wrong: (_, {context}) => context.nonsense,
    },
    onTurn: ({context, tokens}) => console.log(context.plan, tokens?.input),
  });
  createAgent({model, tools: {weather}, store: new Map<string, string>()});
  // @ts-expect-error It is no model.
  createAgent({model: {name: 'a'}});
  createServer(toNodeHandler(agent));
  new Hono().all('/agent', (c) => agent(c.req.raw));
  export const valid: boolean = checkReply('', {catalog}).valid;`;

for (const ai of ['ai', 'ai7'])
  test(`a strict type check accepts a route on ${ai === 'ai' ? 'ai 6' : 'ai 7'}`, async (t) => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'nodenext',
      types: ['node'],
    };
    const files = {
      'route.ts': TYPED,
      'tsconfig.json': JSON.stringify({compilerOptions, files: ['route.ts']}),
    };
    assert.equal(await run(`npx tsc -p "${appFolder(t, files, {ai})}"`), '');
  });
