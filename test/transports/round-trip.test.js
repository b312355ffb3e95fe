import assert from 'node:assert/strict';
import {resolve} from 'node:path';
import {after, test} from 'node:test';
import {build} from 'vite';
import {launchChromium} from '../../scripts/find-browser.js';
import {startAgent} from '../support/agents.js';

const browser = await launchChromium();
after(() => browser.close());

const lib = {entry: 'test/support/mcp-client.js', formats: ['es']};
const [{output}] = await build({configFile: false, logLevel: 'error', build: {write: false, lib}});

const WATCH = `<script>
  Object.assign(window, {errors: [], statuses: [], prose: '', view: document.querySelector('a2ui-view')});
  addEventListener('a2ui-error', ({detail}) => detail.code === 'NO_MESSAGES' || errors.push(detail));
  addEventListener('a2ui-status', ({detail}) => statuses.push(detail.status));
  addEventListener('a2ui-text', ({detail}) => (prose += detail.text));
</script>`;
const pageWith = (
  attributes = '',
  script = '<script type="module" src="/dist/a2ui.js"></script>',
) => `<!doctype html>${script}<a2ui-view ${attributes}></a2ui-view>${WATCH}`;

async function open(context, protocol, html = pageWith(), extend) {
  const agent = await startAgent(protocol, html, (app) => {
    app.get('/mcp-client.js', (_, response) => response.type('js').send(output[0].code));
    extend?.(app);
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  context.after(() => page.close().then(agent.kill));
  await page.goto(agent.origin);
  const act = async (name) => {
    await page.getByLabel('Name').fill(name);
    await page.getByRole('button').click();
  };
  return {
    agent,
    page,
    act,
    shows: (words) => page.getByText(words, {exact: true}).waitFor(),
    until: (state) => page.waitForFunction(state),
  };
}

/** Sets the view's transport, as a page would. */
const connect = (page, name, options) =>
  page.evaluate(
    async ([name, given]) => {
      const [make] = Object.values(await import(`/dist/a2ui-transport-${name}.js`));
      const headers = {authorization: 'Bearer token'};
      const url = `${name === 'websocket' ? 'ws' : 'http'}://${location.host}/agent`;
      const target =
        name === 'mcp' ? await (await import('/mcp-client.js')).connect(url, headers) : url;
      const transport = make(target, {
        headers: async () => headers,
        retryMs: 100,
        promptTool: 'chat',
        ...given,
      });
      // As for an agent elsewhere, whose turns wait while the browser is offline.
      window.view.transport = {...transport, url: 'https://agent.example/'};
    },
    [name, options],
  );

const actionsOf = (agent) => agent.turns.flatMap(({action}) => action?.context.name ?? []);

for (const protocol of [
  'http',
  'sse',
  'websocket',
  'a2a 1.0',
  'a2a 1.0, not streaming',
  'a2a 0.3',
  'a2a 0.3, not streaming',
  'ag-ui',
  'mcp',
]) {
  const [name] = protocol.split(' ');
  const hasLine = name === 'sse' || name === 'websocket';

  test(`${protocol}: a round trip, a server killed mid-stream, a restart and a spell offline`, async (context) => {
    const {agent, page, act, shows, until} = await open(context, protocol);
    await connect(page, name);
    assert.equal(
      await page.evaluate('view.send("Hi")'),
      true,
      JSON.stringify(await page.evaluate('errors')),
    );
    await act('Ada');
    await shows('Thanks, Ada');
    await until('view.status === "idle"');
    assert.deepEqual(await page.evaluate('[errors, prose]'), [[], name === 'mcp' ? '' : 'Hello.']);
    assert.equal(await page.getByLabel('Name').inputValue(), 'Ada');
    const {raw} = agent.turns[1];
    assert.equal((raw.metadata ?? raw.forwardedProps).a2uiClientDataModel.surfaces.s.name, 'Ada');
    if (name !== 'websocket') assert.deepEqual([...agent.tokens], ['Bearer token']);
    if (name === 'a2a') {
      assert.ok(
        raw.taskId &&
          raw.contextId &&
          raw.metadata.a2uiClientCapabilities['v0.9'].supportedCatalogIds.length,
      );
      assert.equal(raw.taskId, agent.turns[0].raw.taskId);
      assert.match(raw.activated[0], /a2a-extension\/a2ui\/v0\.9/);
    }

    await act('stall');
    if (!/not streaming|mcp/.test(protocol)) await shows('Working');
    while (agent.turns.length < 3) await page.waitForTimeout(20);
    await agent.kill();
    await until(`view.status === "${hasLine ? 'reconnecting' : 'failed'}"`);
    assert.deepEqual(await page.evaluate('errors.map((error) => error.code)'), [
      'TRANSPORT_FAILED',
    ]);
    assert.equal(await page.getByLabel('Name').inputValue(), 'stall');

    // A line holds the action until it is back.
    if (hasLine) await act('Bob');
    await agent.start();
    if (!hasLine) await act('Bob');
    await shows('Thanks, Bob');
    await until('view.status === "idle"');

    await page.context().setOffline(true);
    await act('Cy');
    await until('view.status === "reconnecting"');
    await page.context().setOffline(false);
    await shows('Thanks, Cy');
    assert.deepEqual(actionsOf(agent), ['Ada', 'stall', 'Bob', 'Cy']);
    assert.deepEqual(
      await page.evaluate('errors.filter((error) => error.code !== "TRANSPORT_FAILED")'),
      [],
    );
  });

  test(`${protocol}: the agent is sent its errors, up to the cap`, async (context) => {
    const {agent, page, shows, until} = await open(context, protocol);
    await connect(page, name, {repairRounds: 2});
    await page.evaluate('view.send("Hi")');
    await shows('Ready');
    await page.evaluate('view.send("broken")');
    await until('errors.length === 3 && view.status === "idle"');
    await page.waitForTimeout(100);
    assert.deepEqual(
      agent.turns.flatMap(({errors}) => errors?.code ?? []),
      ['DATA_ERROR', 'DATA_ERROR'],
    );
  });
}

for (const [protocol, attributes, script] of [
  ['http', 'agent="/agent"'],
  ['http', 'agent="/agent"', '<script src="/dist/a2ui.iife.js"></script>'],
  ['websocket', 'agent="/agent" agent-protocol="websocket"'],
  ['sse', 'agent="/agent" agent-protocol="sse"'],
  ['ag-ui', 'agent="/agent" agent-protocol="ag-ui"'],
  ['a2a 1.0', 'agent="/agent/.well-known/agent-card.json"'],
]) {
  test(`<a2ui-view ${attributes}> is enough${script ? ' in the classic build' : ''}`, async (context) => {
    const {page, act, shows} = await open(context, protocol, pageWith(attributes, script));
    await page.evaluate('view.send("Hi")');
    await act('Ada');
    await shows('Thanks, Ada');
  });
}

for (const file of ['a2ui.iife.js', 'a2ui-full.iife.js']) {
  for (const protocol of ['http', 'sse', 'websocket']) {
    test(`${file} alone sends the prompt attribute once, over ${protocol}`, async (context) => {
      const attributes = `agent="/agent" agent-protocol="${protocol}" prompt="Hi"`;
      const html = pageWith(attributes, '<script src="/alone/a2ui.js"></script>');
      const {agent, page, act, shows} = await open(context, protocol, html, (app) =>
        app.get('/alone/a2ui.js', (_, response) => response.sendFile(resolve('dist', file))),
      );
      await shows('Ready');
      await page.evaluate(
        'view.readonly = false, view.prompt = "Other", document.body.append(view)',
      );
      await act('Ada');
      await shows('Thanks, Ada');
      assert.deepEqual(
        agent.turns.map(({prompt}) => prompt),
        ['Hi', undefined],
      );
      assert.deepEqual(await page.evaluate('errors'), []);
    });
  }
}

test('a transport whose script failed to load is tried again by the next turn', async (context) => {
  let isDown = true;
  const html = pageWith(
    'agent="/agent" agent-protocol="ag-ui"',
    '<script type="module" src="/flaky/a2ui.js"></script>',
  );
  const {page, shows, until} = await open(context, 'ag-ui', html, (app) =>
    app.get('/flaky/:file', ({params: {file}}, response) =>
      isDown && file.includes('ag-ui')
        ? response.sendStatus(503)
        : response.sendFile(resolve('dist', file)),
    ),
  );
  await until('view.status === "failed"');
  assert.deepEqual(await page.evaluate('errors.map((error) => error.code)'), ['LOAD_FAILED']);
  isDown = false;
  assert.equal(await page.evaluate('view.send("Hi")'), true);
  await shows('Ready');
});

test('an HTTP error and an HTML page are named, and change nothing', async (context) => {
  const failures = [];
  const {page, act, until} = await open(context, 'http', pageWith('agent="/agent"'), (app) => {
    app.post('/agent', (_, response, next) =>
      failures.length ? failures.pop()(response) : next(),
    );
  });
  await page.evaluate('view.send("Hi")');
  assert.deepEqual(await page.evaluate('statuses'), ['connecting', 'streaming', 'idle']);
  failures.push(
    (response) => response.send('<h1>Sign in</h1>'),
    (response) => response.sendStatus(503),
  );
  for (const count of [1, 2]) {
    await act('Ada');
    await until(`errors.length === ${count}`);
  }
  const [first, second] = await page.evaluate('errors.map((error) => error.message)');
  assert.match(first, /HTTP 503.*action "go"/);
  assert.match(second, /HTML page/);
  assert.deepEqual(await page.evaluate('[view.status, view.getData("s")]'), [
    'failed',
    {name: 'Ada', state: 'Ready'},
  ]);
});

for (const protocol of ['http', 'a2a 1.0', 'a2a 0.3', 'ag-ui']) {
  test(`${protocol}: a button is pending during the reply, which abort() ends quietly`, async (context) => {
    const {agent, page, act, shows, until} = await open(context, protocol);
    await connect(page, protocol.split(' ')[0]);
    await page.evaluate('view.send("Hi")');
    await act('stall');
    await shows('Working');
    await page.getByRole('button').click({force: true});
    await page.evaluate('view.abort()');
    await until('view.status === "idle"');
    assert.deepEqual([await page.evaluate('errors'), actionsOf(agent)], [[], ['stall']]);
  });
}

test('an action on a line that stays down is reported as not sent', async (context) => {
  const {agent, page, act, shows, until} = await open(context, 'websocket');
  await connect(page, 'websocket', {retries: 1});
  await page.evaluate('view.send("Hi")');
  await shows('Ready');
  await agent.kill();
  await until('view.status === "failed"');
  await act('Ada');
  await until('errors.some((error) => error.code === "SEND_FAILED")');
  await agent.start();
  await act('Bob');
  await shows('Thanks, Bob');
  assert.deepEqual(actionsOf(agent), ['Bob']);
});

test('a view that leaves the page closes its line, and one that moves does not', async (context) => {
  const {page, shows} = await open(context, 'websocket', pageWith('agent-protocol="websocket"'));
  const opened = page.waitForEvent('websocket');
  await page.evaluate('view.agent = "/agent", view.send("Hi")');
  const socket = await opened;
  await page.evaluate('document.body.append(view)');
  await shows('Ready');
  assert.equal(socket.isClosed(), false);
  await Promise.all([socket.waitForEvent('close'), page.evaluate('view.remove()')]);
});

test('a failed A2A task is reported', async (context) => {
  const {page} = await open(context, 'a2a 1.0', pageWith('agent="/agent" agent-protocol="a2a"'));
  assert.equal(await page.evaluate('view.send("fail")'), false);
  assert.match(await page.evaluate('errors[0].message'), /state "failed"/);
});

test('an MCP resource shows at the start', async (context) => {
  const {page, act, shows} = await open(context, 'mcp');
  await connect(page, 'mcp', {resource: 'a2ui://form'});
  await act('Ada');
  await shows('Thanks, Ada');
});

test('a socket that speaks the a2ui-surface envelope gets bare action frames', async (context) => {
  const {page} = await open(context, 'http');
  const components = [
    {id: 'root', component: {Button: {child: 'label', action: {name: 'go'}}}},
    {id: 'label', component: {Text: {text: {literalString: 'Go'}}}},
  ];
  const frames = [];
  await page.routeWebSocket(/socket$/, (socket) => {
    socket.send(JSON.stringify({type: 'a2ui-surface', surfaceId: 's', surface: {components}}));
    socket.onMessage((frame) => frames.push(JSON.parse(frame)));
  });
  await page.reload();
  await page.evaluate('view.agent = `ws://${location.host}/socket`');
  await page.getByRole('button').click();
  while (!frames.length) await page.waitForTimeout(20);
  assert.deepEqual([frames[0].type, frames[0].surfaceId], ['a2ui-action', 's']);
});

test('an A2A artifact without `append` replaces its text', async (context) => {
  const update = (text, append) => ({
    kind: 'artifact-update',
    taskId: 't',
    append,
    artifact: {artifactId: 'a', parts: [{kind: 'text', text}]},
  });
  const results = [
    update('A dra'),
    update('ft', true),
    update('The final text'),
    {taskId: 't', status: {state: 'completed'}},
  ];
  const html = `<script type="module" src="/dist/a2ui.js"></script><script type="module" src="/dist/a2ui-agent.js"></script>
    <a2ui-chat agent="/agent" agent-protocol="a2a" prompt="Hi"></a2ui-chat>`;
  const {page, shows} = await open(context, 'a2a 0.3', html, (app) =>
    app.post('/agent/rpc', (_, response) =>
      response
        .type('text/event-stream')
        .end(results.map((result) => `data: ${JSON.stringify({result})}\n\n`).join('')),
    ),
  );
  await shows('The final text');
  assert.deepEqual(await page.evaluate('document.querySelector("a2ui-chat").save().entries'), [
    {from: 'user', text: 'Hi'},
    {from: 'agent', text: 'The final text'},
  ]);
});

test("an AG-UI agent is told only of the components that are on in the view's environment", async (context) => {
  const {agent, page} = await open(context, 'ag-ui');
  await page.evaluate(async () => {
    const {extendedCatalog} = await import('/dist/a2ui-extended.js');
    Object.assign(window.view, {catalogs: [extendedCatalog], environment: {artifacts: true}});
  });
  await connect(page, 'ag-ui');
  await page.evaluate('view.send("Hi")');
  const {components} = JSON.parse(agent.turns[0].raw.context[0].value);
  assert.deepEqual(
    ['Chart', 'Artifact', 'FileUpload'].filter((name) => name in components),
    ['Chart', 'Artifact'],
  );
});
