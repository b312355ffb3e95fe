import assert from 'node:assert/strict';
import {fork, spawn, spawnSync} from 'node:child_process';
import {once} from 'node:events';
import {mkdtempSync, rmSync} from 'node:fs';
import {createServer, request as forward} from 'node:http';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {test} from 'node:test';
import {namedExamples} from '../support/docs.js';
import {block, gate, listen, poster, press, scriptedModel, until} from '../support/route.js';
import {appFolder} from './support/app-folder.js';

const PLAIN_STORE = `
  import KeyvRedis from '@keyv/redis';
  import Keyv from 'keyv';
  export const store = new Keyv(new KeyvRedis(process.env.REDIS_URL));`;

const options = {
  skip: !!spawnSync('redis-server', ['--version']).error && 'There is no redis-server.',
  timeout: 120_000,
};

async function kill(child) {
  if (child.exitCode !== null || child.signalCode) return;
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** A Redis that keeps its data when it is killed and started again. */
async function startRedis(context) {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const {port} = probe.address();
  await once(probe.close(), 'close');
  const folder = mkdtempSync(join(tmpdir(), 'a2ui-redis-'));
  let child;
  async function start() {
    const settings = {bind: '127.0.0.1', port, dir: folder, appendonly: 'yes'};
    child = spawn(
      'redis-server',
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]),
    );
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => /Ready to accept/.test(chunk) && resolve());
      child.on('exit', () => reject(new Error('Redis has ended.')));
    });
  }
  context.after(() => kill(child).then(() => rmSync(folder, {recursive: true})));
  await start();
  return {url: `redis://127.0.0.1:${port}`, start, stop: () => kill(child)};
}

/** Two servers on one Redis, behind an address that sends each request to the next that lives. */
async function startCluster(context, replies, isPlain = false) {
  const [redis, model] = await Promise.all([startRedis(context), scriptedModel(context, replies)]);
  const storeFile = isPlain ? 'plain-store.js' : 'store.js';
  const folder = appFolder(context, {
    ...namedExamples('docs/server.md'),
    'plain-store.js': PLAIN_STORE,
  });
  const settings = JSON.stringify({model: model.settings, store: join(folder, storeFile)});
  const env = {...process.env, REDIS_URL: redis.url};
  const instances = await Promise.all(
    [0, 1].map(async () => {
      const script = new URL('support/route-instance.js', import.meta.url);
      const child = fork(script, [settings], {env, silent: true, execArgv: []});
      child.stderr.resume();
      context.after(() => kill(child));
      return {child, port: (await once(child, 'message'))[0]};
    }),
  );
  let count = 0;
  const address = await listen(context, (request, response) => {
    const alive = instances.filter(({child}) => !child.killed);
    const {port} = alive[count++ % alive.length];
    const {method, headers} = request;
    const passed = forward({host: '127.0.0.1', port, method, headers, agent: false}, (answer) =>
      answer
        .on('error', () => response.destroy())
        .pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(passed.on('error', () => response.destroy()));
  });
  const post = poster(async (request) =>
    fetch(address, {method: 'POST', headers: request.headers, body: await request.text()}),
  );
  return {redis, model, post, kill: (index) => kill(instances[index].child)};
}

const form = (id) => block(`surface("${id}")`, `root = Button(Text("Go"), action=Event("go"))`);
const formAsAsked = (messages) => form(/\w+/.exec(messages.at(-1).content)[0]);
const lastHistory = ({requests}) =>
  requests
    .at(-1)
    .slice(1)
    .map(({content}) => content);

test('a conversation goes on when its server is killed between turns', options, async (t) => {
  const {post, model, kill} = await startCluster(t, formAsAsked);
  await post({prompt: 'a', turnId: 'first'});
  await post('b');
  await kill(0);
  assert.equal((await post({prompt: 'a', turnId: 'first'})).status, 409);
  assert.equal((await post(press('a', 'stop'))).status, 403);
  assert.equal((await post(press('a', 'go'))).events.at(-1).type, 'finish');
  assert.deepEqual(lastHistory(model).slice(0, 4), ['a', form('a'), 'b', form('b')]);
});

test('it goes on when the server is killed within a turn', options, async (t) => {
  const {post, model, kill} = await startCluster(t, [[form('a'), gate()]]);
  await post.open('a');
  // The other server knows the form by now, or waits for it.
  await until(async () => (await post(press('a', 'go'))).status === 200);
  await kill(0);
  assert.equal((await post('Again')).events.at(-1).type, 'finish');
  assert.match(lastHistory(model).join('\n'), /^a\n[^]*Event\("go"\)[^]*broke off[^]*Again$/);
});

test(
  'forty turns at once on one conversation lose none, and each runs once',
  options,
  async (t) => {
    const {post, model} = await startCluster(t, formAsAsked);
    const ids = Array.from({length: 40}, (_, index) => `s${index}`);
    const answers = await Promise.all(
      ids.flatMap((id) => [0, 1].map(() => post({prompt: id, turnId: id}))),
    );
    const endings = answers.map(({status, events}) => events.at(-1)?.type ?? status);
    assert.deepEqual(endings.sort(), [...ids.map(() => 409), ...ids.map(() => 'finish')]);
    await post('last');
    assert.equal(model.requests.length, 41);
    assert.deepEqual(lastHistory(model).sort(), [...ids, ...ids.map(form), 'last'].sort());
  },
);

for (const [name, isPlain] of [
  ['the Keyv of the docs', false],
  ['a Keyv with its defaults', true],
])
  test(`with ${name}, a Redis that goes away gives plain words`, options, async (t) => {
    const rest = gate();
    const {post, model, redis} = await startCluster(t, [form('a'), ['Well', rest]], isPlain);
    await post('a');
    const underWay = post('Two');
    await until(() => model.requests.length === 2);
    await redis.stop();
    rest.open();
    const answers = await Promise.all([underWay, post('Three'), post(press('a', 'go'))]);
    assert.deepEqual(
      answers.map(({words}) => words),
      [
        'This reply could not be saved, so the agent will not remember it.',
        'The agent is not available. Please try again.',
        'The agent is not available. Please try again.',
      ],
    );
    assert.equal(model.requests.length, 2);

    await redis.start();
    await until(async () => (await post(press('a', 'go'))).status === 200);
    assert.deepEqual(lastHistory(model).slice(0, 2), ['a', form('a')]);
  });
