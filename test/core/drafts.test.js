// What is no part of a reply: reasoning in its text, the server's own events, and steps that were taken back.
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {codes, newClient} from '../support/client.js';
import {define, jsonLines, surface, text, write} from '../support/messages.js';

const form = (words, data) => jsonLines(surface([text('root', words)], data));
const tagged = (messages) => `<a2ui-json>${messages}</a2ui-json>`;
const [DRAFT, FINAL] = [tagged(form('Draft', {draft: 1})), tagged(form('Final', {n: 1}))];

const piecesOf = (whole, size) => whole.match(new RegExp(`[^]{1,${size}}`, 'g'));
const event = (data, name) =>
  `${name ? `event: ${name}\n` : ''}${data.replace(/^/gm, 'data: ')}\n\n`;
const CARRIERS = {
  text: (token) => token,
  'raw tokens': (token) => event(token),
  events: (content) => ({choices: [{delta: {content}}]}),
};

async function read(items, client = newClient()) {
  const [blocks, events] = [new Map(), []];
  client.addEventListener('a2ui-text', ({detail: {text, block, replaces}}) =>
    blocks.set(block, replaces ? text : (blocks.get(block) ?? '') + text),
  );
  client.addEventListener('a2ui-server-event', ({detail}) => events.push(detail));
  await client.consume(items);
  const shown = client
    .save()
    .messages.flatMap(({updateComponents}) => updateComponents?.components ?? [])
    .map((each) => each.text);
  return {client, events, shown, prose: [...blocks.values()].join('').trim()};
}

for (const [name, carry] of Object.entries(CARRIERS))
  test(`a draft in the reasoning leaves nothing behind, in ${name}`, async () => {
    const other = '<a2ui>\nsurface("other")\nroot = Text("Draft")\n';
    for (const thought of [`Hmm. ${DRAFT} No.`, `Hmm.\n${other}</a2ui>\n`, other])
      for (const opener of ['<think>', ''])
        for (const size of [1, 7, 40]) {
          const reply = `${opener}${thought}</think>\n\nHere.${FINAL}`;
          const {client, shown, prose} = await read(piecesOf(reply, size).map(carry));
          assert.deepEqual(
            [shown, prose, client.getData('s'), client.errors, client.redo()],
            [['Final'], 'Here.', {n: 1}, [], false],
            reply,
          );
        }
  });

test('a draft that breaks off does not swallow the reply', async () => {
  const {shown, prose} = await read([`So ${DRAFT.slice(0, 40)} ... no.\n</think>Here.${FINAL}`]);
  assert.deepEqual([shown, prose], [['Final'], 'Here.']);
});

test("a draft's changes to an earlier surface are undone", async () => {
  const client = newClient();
  client.push(form('Old', {n: 1}));
  const draft = tagged(jsonLines([write('/n', 2), define([text('root', 'Draft')])]));
  const {shown} = await read([draft, '</think>Nothing to change.'].map(CARRIERS.events), client);
  assert.deepEqual([shown, client.getData('s'), client.errors], [['Old'], {n: 1}, []]);
});

test('a draft goes although the host has changed something since, and is not proposed in review', async () => {
  const client = newClient();
  client.write(DRAFT);
  client.push({version: '1.0', createSurface: {surfaceId: 'own'}});
  client.write(`</think>${FINAL}`);
  assert.deepEqual([client.getData('s'), client.surfaces.length, client.errors], [{n: 1}, 2, []]);

  const reviewed = newClient({review: true});
  await read([`${DRAFT}</think>${FINAL}`], reviewed);
  reviewed.proposal.accept();
  assert.deepEqual([reviewed.getData('s'), reviewed.errors], [{n: 1}, []]);
});

test('a reply that only names the tags keeps its text', async () => {
  for (const words of [
    'It ends with `</think>`.',
    'It stands between <think> and </think> tags.',
    'So:\n```\n<think>a</think>\n```',
  ]) {
    const reply = words + tagged(form('</think>'));
    const {shown, prose} = await read(piecesOf(reply, 3).map(CARRIERS.events));
    assert.deepEqual([shown, prose], [['</think>'], words]);
  }
});

test("the server's own events go to the host, wherever they stand among the tokens", async () => {
  const OWN = [
    [event('{"name":"find"}', 'tool'), 'tool', {name: 'find'}],
    [event('{"error":"No list"}', 'tool_result'), 'tool_result', {error: 'No list'}],
    [event('Searching', 'progress'), 'progress', 'Searching'],
    [event('12', 'credits'), 'credits', '12'],
    [event('{"type":"credits"}'), 'credits', {type: 'credits'}],
  ];
  for (const name of ['', 'token'])
    for (const [own, ownName, data] of OWN) {
      const tokens = piecesOf(`Here.${FINAL}`, 5).map((token) => event(token, name));
      const {client, events, shown, prose} = await read(piecesOf(tokens.join(own), 9));
      assert.deepEqual([shown, prose, client.errors], [['Final'], 'Here.', []], own);
      assert.deepEqual(events, Array(tokens.length - 1).fill({name: ownName, data}));
    }
});

test('tokens and messages under a name of their own are still read', async () => {
  const tokens = piecesOf(`Here.${FINAL}`, 5).map((token) => event(token, 'llm'));
  assert.deepEqual((await read([tokens.join(event('x', 'tool'))])).shown, ['Final']);
  const {shown, prose} = await read([event('Here.'), event(form('Final').trim(), 'ui')]);
  assert.deepEqual([shown, prose], [['Final'], 'Here.']);
});

test('a reply whose end is never told has failed, and keeps what it has shown', async () => {
  const half = FINAL.slice(0, -20);
  const candidates = [{content: {parts: [{text: half}]}}];
  for (const events of [
    [{type: 'start'}, {type: 'text-delta', delta: half}, {type: 'finish-step'}],
    [{choices: [{delta: {role: 'assistant'}}]}, CARRIERS.events(half)],
    [{type: 'response.created'}, {type: 'response.output_text.delta', delta: half}],
    [{type: 'message_start'}, {type: 'content_block_delta', delta: {text: half}}],
    [{candidates, modelVersion: 'm'}],
    [{event_type: 'interaction.created'}, {event_type: 'step.delta', delta: {text: half}}],
    [{model: 'm', response: half, done: false}],
  ]) {
    const {client, shown} = await read(events.map((each) => event(JSON.stringify(each))));
    assert.deepEqual(shown, ['Fin']);
    assert.equal(client.errors.at(-1).message, "The agent's reply was cut off.");
    if (events[0].type !== 'start') assert.deepEqual(codes(client), ['TRANSPORT_FAILED']);
  }
});

test('`[DONE]` is enough for the end of a chat completion, and events may be pushed one by one', async () => {
  const chunks = [{choices: [{delta: {role: 'assistant'}}]}, CARRIERS.events('Hi')];
  const {client} = await read([
    ...chunks.map((each) => event(JSON.stringify(each))),
    event('[DONE]'),
  ]);
  client.push({type: 'start'});
  assert.deepEqual(client.errors, []);
});
