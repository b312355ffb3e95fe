import assert from 'node:assert/strict';
import {test} from 'node:test';
import {Connection} from '../../dist/lib/agent.js';
import {A2uiClient} from '../../dist/lib/core.js';
import {checkReply} from '../../dist/lib/server.js';
import {httpTransport} from '../../dist/lib/transport-http.js';
import {block, gate, startRoute, until} from '../support/route.js';

/** A client on the route, with what it has shown. */
function pageOn(agent) {
  const client = new A2uiClient();
  const page = {client, prose: '', failures: []};
  client.addEventListener('a2ui-text', ({detail}) => (page.prose += detail.text));
  client.addEventListener('a2ui-error', ({detail}) => {
    if (detail.code === 'TRANSPORT_FAILED') page.failures.push(detail.agentMessage);
  });
  const fetch = (url, init) => agent(new Request(url, init));
  const connection = new Connection(client, httpTransport('http://app.test/agent', {fetch}));
  const texts = () =>
    client
      .save()
      .messages.flatMap(({updateComponents}) => updateComponents?.components ?? [])
      .flatMap(({text}) => text ?? []);
  return Object.assign(page, {connection, texts, send: (prompt) => connection.send(prompt)});
}

const ids = ({client}) => client.surfaces.map(({id}) => id);

test('a reply shows while the model is still writing, and is reported', async (t) => {
  const rest = gate();
  const {agent, model, reports} = await startRoute(
    t,
    [['Here.\n<a2ui>\nsurface("s")\nroot = Column([Text("One"), ', rest, 'Text("Two")])\n</a2ui>']],
    {instructions: ({user = 'nobody'}) => `Serve ${user}.`},
  );
  const page = pageOn(agent);
  const sent = page.send('Go');
  await until(() => page.texts().includes('One'));
  const openedAt = performance.now();
  rest.open();
  assert.equal(await sent, true);
  assert.deepEqual(page.texts().sort(), ['One', 'Two']);
  assert.match(model.requests[0][0].content, /A2UI Express[^]*Serve nobody\.\n$/);
  const [{outcome, tokens, repairs, errors, firstUiMs, totalMs}] = reports;
  assert.deepEqual([outcome, tokens, repairs, errors], ['done', {input: 100, output: 10}, 0, []]);
  assert.ok(performance.now() - totalMs + firstUiMs < openedAt + 50 && firstUiMs < totalMs);
});

const REPAIRS = {
  'a missing child': [
    block('surface("s")', 'root = Column([Text("One"), two])'),
    block('surface("s", update=true)', 'two = Text("Two")'),
    /"two", which was never sent/,
  ],
  'a missing root': [
    block('surface("s")', 'one = Text("One")', 'two = Text("Two")'),
    block('surface("s", update=true)', 'root = Column([one, two])'),
    /no component with the id "root"/,
  ],
  'a missing root, with a repair that forgets update=true': [
    block('surface("s")', 'one = Text("One")', 'two = Text("Two")'),
    block('surface("s")', 'root = Column([one, two])'),
    /"root"/,
  ],
  'a missing root, with a repair under a new id': [
    block('surface("old")', 'one = Text("One")'),
    block('surface("s")', 'root = Column([Text("One"), Text("Two")])'),
    /"root"/,
  ],
  'an unknown component, with a repair that sends it all again': [
    block('surface("s")', 'root = Column([Text("One"), Txt("Two")])'),
    block('surface("s")', 'root = Column([Text("One"), Text("Two")])'),
    /Txt/,
  ],
  'the token limit': [
    [
      '<a2ui>\nsurface("s")\nroot = Column([one, two])\none = Text("One")\ntwo = Text("T',
      {finish: 'length'},
    ],
    block('surface("s", update=true)', 'two = Text("Two")'),
    /ends inside/,
  ],
};

for (const [name, [first, repair, told]] of Object.entries(REPAIRS))
  test(`one response mends ${name}`, async (t) => {
    const {agent, model, reports} = await startRoute(t, [
      ['Here.\n', first].flat(),
      `Sorry about that.\n${repair}\nIs it right now?`,
      'Fine.',
    ]);
    const page = pageOn(agent);
    assert.equal(await page.send('Go'), true);
    assert.deepEqual(page.texts().sort(), ['One', 'Two']);
    assert.deepEqual(ids(page), ['s']);
    assert.equal(page.client.save().unfinished, undefined);
    assert.equal(page.prose.trim(), 'Here.');
    assert.match(model.requests[1].at(-1).content, told);
    const [{outcome, repairs, errors, remainingErrors, tokens}] = reports;
    assert.deepEqual([outcome, repairs, remainingErrors, tokens.output], ['done', 1, [], 20]);
    assert.ok(errors.length);

    await page.send('Thanks');
    const [, , remembered, ...rest] = model.requests[2];
    assert.equal(rest.length, 1);
    assert.doesNotMatch(remembered.content, /Sorry|Txt/);
    assert.deepEqual(checkReply(remembered.content).errors, []);
    assert.match(remembered.content, /^Here\.[^]*"One"[^]*"Two"/);
  });

test('prose that meets the token limit goes on in the same text', async (t) => {
  const {agent} = await startRoute(t, [['The tide is hi', {finish: 'length'}], 'gh at noon.']);
  const page = pageOn(agent);
  const blocks = new Set();
  page.client.addEventListener('a2ui-text', ({detail}) => blocks.add(detail.block));
  assert.equal(await page.send('Go'), true);
  assert.deepEqual([page.prose, blocks.size], ['The tide is high at noon.', 1]);
});

test('a reply that stays broken ends in a notice, after repairRounds', async (t) => {
  const broken = block(
    'surface("s")',
    'root = Column([Text("One"), Button(Text("Go"), "loud", 5)])',
  );
  const {agent, model, reports} = await startRoute(t, [broken, 'I cannot.', 'No.'], {
    repairRounds: 2,
  });
  const page = pageOn(agent);
  assert.equal(await page.send('Go'), false);
  assert.equal(model.requests.length, 3);
  assert.deepEqual(page.failures, ['A part of this reply could not be shown. Please try again.']);
  assert.ok(page.texts().includes('One'));
  assert.equal(reports[0].outcome, 'broken');
});

test('a surface that never gets a root does not stay as a blank', async (t) => {
  const {agent} = await startRoute(t, [block('surface("s")', 'a = Text("A")')], {repairRounds: 0});
  const page = pageOn(agent);
  assert.equal(await page.send('Go'), false);
  assert.deepEqual(ids(page), []);
});

test('a later reply may create an id again, on the page and on the server', async (t) => {
  const {agent, reports} = await startRoute(t, [
    block('surface("s")', 'root = Column([a])', 'a = Text("Old")'),
    block('surface("s")', 'root = Text("New")'),
  ]);
  const page = pageOn(agent);
  await page.send('One');
  await page.send('Two');
  assert.deepEqual(page.texts(), ['New']);
  assert.deepEqual(reports[1].errors, []);
});

test('an update that names nothing on screen is mended', async (t) => {
  const {agent, model} = await startRoute(t, [
    block('surface("s")', 'root = Column([Text("Old")])'),
    block('surface("s", update=true)', 'title = Text("New")'),
    block('surface("s", update=true)', 'root = Column([title])'),
  ]);
  const page = pageOn(agent);
  await page.send('One');
  assert.equal(await page.send('Two'), true);
  assert.match(
    model.requests[2].at(-1).content,
    /written inside root\. Write root again, with title/,
  );
});

test('a value that does not fit its place is mended, by other data too', async (t) => {
  const {agent, reports} = await startRoute(t, [
    block('surface("s")', '$/n = "abc"', 'root = Text(formatCurrency($/n, "EUR"))'),
    block('surface("s", update=true)', '$/n = 5'),
  ]);
  assert.equal(await pageOn(agent).send('Go'), true);
  assert.match(reports[0].errors[0].message, /abc/);
  assert.deepEqual([reports[0].repairs, reports[0].remainingErrors], [1, []]);
});

test('with syntax json, the prompt and the repair are in JSON', async (t) => {
  const message = (kind, components) =>
    JSON.stringify({version: '1.0', [kind]: {surfaceId: 's', components}});
  const {agent, model} = await startRoute(
    t,
    [
      message('createSurface', [{id: 'root', component: 'Column', children: ['a']}]),
      message('updateComponents', [{id: 'a', component: 'Text', text: 'A'}]),
    ],
    {syntax: 'json'},
  );
  const page = pageOn(agent);
  assert.equal(await page.send('Go'), true);
  assert.deepEqual(page.texts(), ['A']);
  assert.doesNotMatch(JSON.stringify(model.requests[1]), /<a2ui>/);
});

const refuse = (status) => (response) =>
  response.writeHead(status).end('{"error": {"message": "Bad key sk-secret\\n at stack.js:1"}}');

const FAILURES = {
  'refuses the key': [[refuse(401)], /not set up rightly/],
  'is busy': [[refuse(429)], /busy/],
  fails: [[refuse(500)], /The model failed/],
  stalls: [['Hel', gate()], /stopped answering/],
  'ends with no finish': [['Hel', (response) => response.end()], /broke off/],
  'drops the connection': [
    ['Hel', (response) => response.write('\n', () => response.destroy())],
    /broke off/,
  ],
  declines: [[{delta: {refusal: 'No.'}}], /declined/],
  'is filtered': [['Hel', {finish: 'content_filter'}], /declined/],
  'says nothing': [[''], /no answer/],
  'never stops': [['la '.repeat(400)], /too long/],
};

for (const [name, [reply, words]] of Object.entries(FAILURES))
  test(`a model that ${name} gives plain words`, async (t) => {
    const limits = {replyCharacters: 1000, ...(name === 'stalls' && {stallMs: 300})};
    const {post, reports} = await startRoute(t, [reply], {limits});
    const answer = await post('Go');
    assert.match(answer.words, words);
    assert.doesNotMatch(answer.raw, /sk-secret|stack|127\.0\.0\.1/);
    assert.equal(reports[0].outcome, 'failed');
    assert.doesNotMatch(reports[0].failure.message, /sk-secret/);
  });

test('a client that leaves aborts the model, and the turn stays as far as it was seen', async (t) => {
  const {agent, model, reports} = await startRoute(t, [
    ['Look.\n<a2ui>\nsurface("s")\nroot = Column([Text("Seen"), ', gate()],
    'Fine.',
  ]);
  const page = pageOn(agent);
  void page.send('First');
  await until(() => page.texts().includes('Seen'));
  page.connection.abort();
  await until(() => model.left && reports.length);
  assert.equal(reports[0].outcome, 'stopped');
  await page.send('Second');
  const [, first, seen] = model.requests[1];
  assert.equal(first.content, 'First');
  assert.match(
    seen.content,
    /^Look\.[^]*Text\("Seen"\)[^]*<\/a2ui>\s+\(This reply broke off here\.\)$/,
  );
});

test('a draft in the reasoning counts neither on the page nor in the check', async (t) => {
  const draft = block('surface("draft")', 'root = Column([Txt("Draft"), lost])');
  const change = block('surface("s", update=true)', 'root = Text("Draft")');
  for (const opener of ['<think>', '']) {
    const {agent, model, reports} = await startRoute(t, [
      `${opener}Hmm.\n${draft}\n</think>Here.\n${block('surface("s")', 'root = Text("Final")')}`,
      `${opener}${draft}${change}</think>As it is.`,
      `${opener}Hmm.${draft}</think>`,
    ]);
    const page = pageOn(agent);
    assert.deepEqual([await page.send('Go'), await page.send('Again')], [true, true]);
    assert.deepEqual([ids(page), page.texts()], [['s'], ['Final']]);
    assert.deepEqual(
      reports.map(({repairs, errors}) => [repairs, errors]),
      [
        [0, []],
        [0, []],
      ],
    );
    assert.equal(await page.send('Once more'), false);
    assert.doesNotMatch(JSON.stringify(model.requests.at(-1).slice(1)), /Hmm|draft/i);
  }
});

test('a model that goes on after the token limit may think again', async (t) => {
  const {agent} = await startRoute(t, [
    [`Hmm.</think>${block('surface("a")', 'root = Text("One")')}`, {finish: 'length'}],
    `${block('surface("draft")', 'root = Text("Draft")')}</think>${block('surface("b")', 'root = Text("Two")')}`,
  ]);
  const page = pageOn(agent);
  assert.deepEqual([await page.send('Go'), ids(page)], [true, ['a', 'b']]);
});

test("a stream of the route's that loses its finish fails the turn", async (t) => {
  const {post} = await startRoute(t, ['Hello.']);
  const {raw} = await post('Go');
  const page = pageOn(
    async () => new Response(raw.slice(0, raw.lastIndexOf('data: {"type":"finish"}'))),
  );
  assert.deepEqual([await page.send('Go'), page.prose, page.failures.length], [false, 'Hello.', 1]);
});
