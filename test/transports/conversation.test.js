// What the transports with no library on the other side do with a server's frames and failures.
import express from 'express';
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {test} from 'node:test';
import {setTimeout} from 'node:timers/promises';
import {Connection} from 'a2ui-elements/agent';
import {httpTransport} from 'a2ui-elements/transports/http';
import {sseTransport} from 'a2ui-elements/transports/sse';
import {codes, newClient} from '../support/client.js';
import {jsonLines, surface, text, write} from '../support/messages.js';

async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 1000, `Still false: ${condition}`);
    await setTimeout(10);
  }
}

/** A server that leaves each request in `asked`, for the test to answer. */
async function connect(context, makeTransport, options) {
  const asked = [];
  const server = express()
    .use(express.json(), (request, response) => asked.push({request, response}))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = newClient();
  const connection = new Connection(
    client,
    makeTransport(`http://127.0.0.1:${server.address().port}/`, options),
  );
  context.after(() => {
    connection.close();
    server.close().closeAllConnections();
  });
  const next = () => until(() => asked.length).then(() => asked.shift());
  return {client, connection, asked, next};
}

async function follow(context, options) {
  const connected = await connect(context, sseTransport, options);
  const feed = await connected.next();
  feed.response.type('text/event-stream').flushHeaders();
  return {...connected, ...feed};
}

test("an HTTP error's body is passed on, whatever its shape", async (context) => {
  const {client, connection, next} = await connect(context, httpTransport);
  for (const body of [
    'Quota used up',
    {error: {message: 'Quota used up'}},
    {detail: [{msg: 'Quota used up'}]},
  ]) {
    const sent = connection.send('Hi');
    (await next()).response
      .status(429)
      .type(typeof body === 'string' ? 'text' : 'json')
      .send(body);
    assert.equal(await sent, false);
    assert.match(client.errors.pop().message, /HTTP 429: Quota used up/);
  }
});

test('an empty reply to a prompt is a failure', async (context) => {
  const {client, connection, next} = await connect(context, httpTransport);
  const sent = connection.send('Hi');
  (await next()).response.type('text/event-stream').end(': hi\n\ndata: [DONE]\n\n');
  assert.equal(await sent, false);
  assert.match(client.errors.at(-1).message, /reply was empty/);
});

test('a slow reply sets only what no later one has set', async (context) => {
  const {client, connection, next} = await connect(context, httpTransport);
  client.push(surface([text('root', 'Hi')]));
  const slow = connection.send('Slow');
  const first = await next();
  const quick = connection.send('Quick');
  (await next()).response.end(jsonLines([write('/state', 'quick')]));
  await quick;
  first.response.end(jsonLines([write('/', {state: 'slow', own: 1})]));
  await slow;
  assert.deepEqual([client.getData('s'), client.errors], [{state: 'quick', own: 1}, []]);
});

test('with `queue`, a turn waits for the end of the one before it', async (context) => {
  const {connection, asked, next} = await connect(context, httpTransport, {queue: true});
  const sent = ['One', 'Two', 'Three'].map((prompt) => connection.send(prompt));
  for (const prompt of ['One', 'Two', 'Three']) {
    const {request, response} = await next();
    await setTimeout(50);
    assert.deepEqual([request.body.prompt, asked.length], [prompt, 0]);
    response.end('Fine');
  }
  assert.deepEqual(await Promise.all(sent), [true, true, true]);
});

test('a feed names the conversation that its posts name', async (context) => {
  const {connection, request, next} = await follow(context);
  const sent = connection.send('Hi');
  const post = await next();
  post.response.sendStatus(202);
  assert.equal(await sent, true);
  assert.equal(request.query.conversationId, post.request.body.conversationId);
});

test('a feed that ends comes back after its own `retry`, from its last id, until a 204', async (context) => {
  const {client, connection, response, next} = await follow(context, {retryMs: 600_000});
  response.end('retry: 5\nid: 7\ndata: Hello\n\n');
  const again = await next();
  assert.equal(again.request.get('last-event-id'), '7');
  again.response.sendStatus(204);
  await until(() => connection.status === 'idle');
  assert.deepEqual([client.prose, client.errors], ['Hello', []]);
});

test('a feed that is refused is not tried again, and one that is busy is', async (context) => {
  const {client, connection, next} = await connect(context, sseTransport, {retryMs: 600_000});
  (await next()).response.set('retry-after', '0').sendStatus(503);
  (await next()).response.status(401).json({message: 'Sign in'});
  await until(() => connection.status === 'failed');
  assert.equal(client.errors.at(-1).agentMessage, 'Sign in');
});

test('heartbeats and control frames are not text, and A2UI among text is found', async (context) => {
  const {client, response} = await follow(context);
  const reply = `The word "op" or "elements". <a2ui-json>${JSON.stringify(surface([text('root', 'Hi')], {n: 1}))}</a2ui-json>`;
  response.write(': beat\n\ndata: ping\n\nevent: heartbeat\ndata: 17\n\ndata: {"type":"ping"}\n\n');
  for (const token of reply.match(/.{1,7}/g)) response.write(`data: ${token}\n\n`);
  response.write('data: [DONE]\n\n');
  await until(() => client.getData('s')?.n);
  assert.deepEqual([client.prose.trim(), client.errors], ['The word "op" or "elements".', []]);
});

test('an error event of a feed is reported in its own words', async (context) => {
  const {client, response} = await follow(context);
  response.write('event: error\ndata: {"message":"Quota used up"}\n\n');
  await until(() => client.errors.length);
  assert.deepEqual(
    [codes(client), client.errors[0].agentMessage],
    [['TRANSPORT_FAILED'], 'Quota used up'],
  );
});

for (const [kind, frame] of Object.entries({
  spec: '{"root": "a", "elements" : {"a": {"type": "Text", "props": {"text": "Hi"}}}}',
  patch: '{"op":"add","path":"/root","value":"a"}',
})) {
  test(`an event with a json-render ${kind} makes a surface`, async (context) => {
    const {client, response} = await follow(context);
    response.write(`data: ${frame}\n\n`);
    await until(() => client.surfaces.length);
    assert.equal(client.prose, '');
  });
}

test('a busy server tells the user and the host when to try again', async (context) => {
  const {client, connection, next} = await connect(context, httpTransport);
  for (const [seconds, body, words] of [
    [30, 'Slow down', 'Slow down. Try again in 30 seconds.'],
    [600, '', 'Try again in 10 minutes.'],
  ]) {
    const sent = connection.send('Hi');
    (await next()).response.status(429).set('retry-after', seconds).end(body);
    await sent;
    const {agentMessage, retryAfterMs} = client.errors.pop();
    assert.deepEqual([agentMessage, retryAfterMs], [words, seconds * 1000]);
  }
});

test('a feed that turns out to be plain text is not opened again', async (context) => {
  const {client, connection, next} = await connect(context, sseTransport);
  (await next()).response.type('text').end('OK');
  await until(() => connection.status === 'failed');
  assert.match(client.errors[0].message, /answered with text\/plain/);
});

test("a feed's own events go to the host, and leave the tokens around them whole", async (context) => {
  const {client, response} = await follow(context);
  const events = [];
  client.addEventListener('a2ui-server-event', ({detail}) => events.push(detail));
  const tokens = JSON.stringify(surface([text('root', 'Hi')], {n: 1})).match(/.{1,7}/g);
  response.write(
    tokens.map((token) => `data: ${token}\n\n`).join('event: tool\ndata: {"n":2}\n\n'),
  );
  await until(() => client.surfaces[0]?.componentCount);
  assert.deepEqual(
    [client.prose, client.errors, events[0]],
    ['', [], {name: 'tool', data: {n: 2}}],
  );
});
