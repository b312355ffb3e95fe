import assert from 'node:assert/strict';
import {test} from 'node:test';
import express from 'express';
import {createAgent, toNodeHandler} from '../../dist/lib/server.js';
import {gate, listen, poster, startRoute, until} from '../support/route.js';

test('what is no turn is refused, and the model is not asked', async (t) => {
  const {post, model} = await startRoute(t, [], {limits: {bodyBytes: 5000, promptCharacters: 100}});
  const statusOf = async (...args) => (await post(...args)).status;
  assert.equal(await statusOf('Hi', {method: 'PUT'}), 405);
  assert.equal(await statusOf('Hi', {headers: {'content-type': 'text/plain'}}), 415);
  for (const body of ['', '{', 'null', '[]']) assert.equal(await statusOf('', {body}), 400);
  for (const turn of [' ', {prompt: 5}, {messages: [null]}, {prompt: 'Hi', conversationId: {}}])
    assert.equal(await statusOf(turn), 400);
  assert.equal(await statusOf('x'.repeat(101)), 413);
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(new Uint8Array(1000)),
  });
  assert.equal(await statusOf('', {body: endless, duplex: 'half'}), 413);
  assert.deepEqual(model.requests, []);
});

test("another site's page cannot post a turn, unless it is listed", async (t) => {
  const {post} = await startRoute(t, [], {origins: ['https://friend.test']});
  const statusOf = async (headers) => (await post('Hi', {headers})).status;
  for (const headers of [
    {origin: 'https://other.test'},
    {origin: 'null'},
    {origin: 'https://sub.app.test', 'sec-fetch-site': 'same-site'},
    {'sec-fetch-site': 'cross-site'},
  ])
    assert.equal(await statusOf(headers), 403, JSON.stringify(headers));
  for (const headers of [
    {origin: 'http://app.test'},
    {origin: 'https://public.test', 'x-forwarded-host': 'public.test'},
    {origin: 'https://public.test', 'sec-fetch-site': 'same-origin'},
    {origin: 'https://friend.test', 'sec-fetch-site': 'cross-site'},
  ])
    assert.equal(await statusOf(headers), 200, JSON.stringify(headers));
  const headers = {origin: 'https://friend.test', 'access-control-request-headers': 'content-type'};
  const preflight = await post.open('', {method: 'OPTIONS', body: null, headers});
  assert.equal(preflight.headers.get('access-control-allow-origin'), 'https://friend.test');
  assert.equal(preflight.headers.get('access-control-allow-headers'), 'content-type');
});

const SERVERS = {
  'plain Node': (handler) => handler,
  Express: (handler) => express().post('/agent', handler),
  'Express with its JSON parser': (handler) =>
    express().use(express.json()).post('/agent', handler),
};

for (const [name, serve] of Object.entries(SERVERS))
  test(`in ${name}, it streams, refuses a large body, and notices a client that leaves`, async (t) => {
    const {agent, model} = await startRoute(t, [['Hello', gate()], 'Again'], {
      limits: {bodyBytes: 5000},
    });
    const url = `${await listen(t, serve(toNodeHandler(agent)))}/agent`;
    const post = poster(async (request) =>
      fetch(url, {method: 'POST', headers: request.headers, body: await request.text()}),
    );
    const reader = (await post.open('One')).body.pipeThrough(new TextDecoderStream()).getReader();
    await until(async () => (await reader.read()).value.includes('Hello'));
    await reader.cancel();
    await until(() => model.left);
    assert.equal((await post('x'.repeat(9000))).status, 413);
    assert.equal((await post('Two')).events.at(-1).type, 'finish');
  });

test('a setting that cannot work throws at the start', () => {
  const model = {baseUrl: 'http://localhost/v1', name: 'm'};
  assert.throws(() => createAgent({}), /model must be/);
  assert.throws(() => createAgent({model: {...model, baseUrl: undefined}}), /baseUrl must be/);
  assert.throws(() => createAgent({model, tools: {}}), /tools need/);
  assert.throws(() => createAgent({model, limits: {history: 5}}), /historyTokens/);
});
