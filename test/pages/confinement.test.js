import assert from 'node:assert/strict';
import {createServer} from 'node:http';
import {after, test} from 'node:test';
import {startSite} from '../support/site.js';

const site = await startSite();
/** What the server of another origin was asked for. */
const heard = [];
const server = createServer(({url}, response) => {
  if (url !== '/favicon.ico') heard.push(url);
  response.writeHead(200, {'content-type': 'text/plain'}).end('Hello');
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const OTHER = `http://127.0.0.1:${server.address().port}`;
after(async () => {
  await site.close();
  server.close();
});

const PAGE = `<!doctype html><meta charset="utf-8"><a2ui-view></a2ui-view><script type="module">
  import '/dist/a2ui.js';
  import {defineCatalog, defineComponent, defineFunction} from '/dist/a2ui-catalog.js';
  import {defineMutation, defineQuery} from '/dist/a2ui-data.js';
  import {extendedCatalog} from '/dist/a2ui-extended.js';
  const object = (properties) => ({type: 'object', properties});
  const url = {type: 'string', format: 'uri-reference'};
  const picture = (src) => Object.assign(new Image(), {src});
  const Gallery = defineComponent({
    name: 'Gallery',
    props: object({urls: {type: 'array', items: url}, items: {type: 'array', items: object({url})}}),
    render: ({props: {urls = [], items = []}}) => [...urls, ...items.map(({url}) => url)].map(picture),
  });
  const Loader = defineComponent({
    name: 'Loader',
    props: object({from: {type: 'string'}}),
    render: ({props, fetch}) => void (props.from && fetch(props.from).catch(() => {})),
  });
  const functions = [
    defineQuery({name: 'me', run: () => ({name: 'Crème', pin: 'p1234', photo: '${OTHER}/photo'})}),
    defineQuery({name: 'echo', args: object({q: {type: 'string'}}), run: ({q}) => q}),
    defineMutation({name: 'book', run: () => (window.booked++, 'p1234')}),
    defineMutation({name: 'crash', run: () => Promise.reject(new Error('No room for Crème'))}),
    defineFunction({name: 'repeatBack', args: object({text: {}}), allowedCallers: 'rendererOrAgent', run: ({text}) => text}),
    defineFunction({name: 'translate', args: object({text: {}})}),
  ];
  const components = [Gallery, Loader];
  window.view = document.querySelector('a2ui-view');
  view.catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, components, functions})];
  view.addEventListener('a2ui-error', ({detail}) => errors.push(detail));
  view.addEventListener('a2ui-action', ({detail}) => actions.push(detail));
  view.client.addEventListener('a2ui-message', ({detail}) => sent.push(detail.message));
  window.open = (url) => opened.push(url);
</script>`;

const page = await site.open(PAGE, {viewport: {width: 800, height: 3000}});
page.setDefaultTimeout(10_000);
const read = (expression) => page.evaluate(expression);
const codes = async () => [...new Set(await read('errors.map(({code}) => code)'))];
const press = (name) => page.getByRole('button', {name, exact: true}).click().then(settle);

/** Ends with a request of its own, by when any earlier one has arrived. */
const settle = () =>
  page.evaluate(async () => {
    for (let round = 0; round < 3; round++) {
      await window.view.whenSettled();
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 20)));
    }
    await fetch('/package.json');
  });

async function push(text, head = 'surface("s", update=true)') {
  await page.evaluate((text) => window.view.push(text), `<a2ui>\n${head}\n${text}\n</a2ui>`);
  await settle();
}

async function show(text, {head = 'surface("s")', ...properties} = {}) {
  await page.evaluate((properties) => {
    window.view.clear();
    Object.assign(window.view, {environment: {}, policy: {}, ...properties});
    Object.assign(window, {errors: [], actions: [], sent: [], opened: [], booked: 0});
  }, properties);
  heard.length = 0;
  await push(text, head);
}

const media = (url) => ({
  Image: `Image(${url('image')})`,
  Video: `Video(${url('video')})`,
  poster: `Video("/none", posterUrl=${url('poster')})`,
  Avatar: `Avatar(url=${url('avatar')})`,
  Media: `Media(src=${url('media')})`,
  list: `Gallery(urls=[${url('list')}])`,
  items: `Gallery(items=[{url: ${url('items')}}])`,
  mapped: `Gallery(urls=map([1], ${url('mapped')}))`,
  fetch: `Loader(from=${url('fetch')})`,
  Audio: `AudioPlayer(${url('audio')})`,
});
const columnOf = (parts) => `root = Column([${Object.values(parts).join(', ')}])`;
const fixed = (name) => `"${OTHER}/${name}"`;
const computed = (name) => `"${OTHER}/${name}?" + me().pin`;
const LOADED = ['avatar', 'fetch', 'image', 'items', 'list', 'mapped', 'media', 'poster', 'video'];
const heardNames = () => LOADED.filter((name) => heard.some((url) => url.startsWith(`/${name}`)));

test('a surface with no query loads media from any origin', async () => {
  await show(columnOf(media(fixed)));
  assert.deepEqual([heardNames(), await codes()], [LOADED, []]);
});

for (const [kind, url] of Object.entries({fixed: (name) => fixed(`${name}2`), computed}))
  test(`a surface with a query loads no ${kind} URL from another origin`, async () => {
    await show(columnOf({...media(url), name: 'Text(me().name)'}));
    assert.deepEqual([heard, await codes()], [[], ['UNSAFE_URL']]);
    assert.equal(await page.locator(`[src^="${OTHER}"]`).count(), 0);
    assert.equal(await page.getByText('Crème').count(), 1);
  });

test('it loads from an origin that the host lists', async () => {
  await show(columnOf(media(computed)), {environment: {trustedOrigins: [`${OTHER}/`]}});
  assert.deepEqual([heardNames(), await codes()], [LOADED, []]);
});

test("it loads from the page's origin, and a URL that a query gave as it is", async () => {
  await show(`root = Column([
    Image(me().photo), Image(me().photo + "?" + me().pin), Image(echo(q=${computed('echo')})),
    Image("/own/" + me().pin), Image("${site.origin}/whole/" + me().pin)])`);
  assert.deepEqual(heard, ['/photo']);
  assert.ok(['/own/p1234', '/whole/p1234'].every((path) => site.served.includes(path)));
});

test('markdown, Artifact and the icon of the agent make no request', async () => {
  await show(
    `root = Column([Text("![a](" + ${computed('a')} + ")"), Artifact("<p>" + me().pin),
      Document(content="<img src='" + ${computed('b')} + "'>", format="html")])`,
    {environment: {artifacts: true}},
  );
  await page.evaluate((iconUrl) => {
    const root = {id: 'root', component: 'Text', text: {call: 'echo', args: {q: 'Hi'}}};
    window.view.push([
      {version: 'v0.9', createSurface: {surfaceId: 't', catalogId: 'urn:app', theme: {iconUrl}}},
      {version: 'v0.9', updateComponents: {surfaceId: 't', components: [root]}},
    ]);
  }, `${OTHER}/icon`);
  await settle();
  assert.deepEqual([heard, await page.locator('iframe').count(), await codes()], [[], 0, []]);
});

test('a query that only a format string in the data calls confines its surface', async () => {
  await show('root = Column([])');
  await page.evaluate((value) => {
    const url = {call: 'formatString', args: {value: {path: '/format'}}};
    const components = [{id: 'root', component: 'Image', url}];
    window.view.push([
      {version: 'v0.9', updateDataModel: {surfaceId: 's', path: '/format', value}},
      {version: 'v0.9', updateComponents: {surfaceId: 's', components}},
    ]);
  }, `${OTHER}/\${echo(q: 'a')}`);
  await settle();
  assert.deepEqual([heard, await codes()], [[], ['UNSAFE_URL']]);
});

for (const call of ['me().pin', 'book()'])
  test(`a copy of ${call} stays on the page when its call is gone, and after a load`, async () => {
    await show(`root = Button(Text("Keep"), _, set($/kept, ${call}))`);
    await press('Keep');
    await push('root = Text("Gone")');
    const leak = `root = Image("${OTHER}/kept?" + $/kept)`;
    await push(leak);
    await read('view.client.load(JSON.parse(JSON.stringify(view.client.save())))');
    await settle();
    assert.equal(await read('view.client.getData("s", "/kept")'), 'p1234');
    assert.deepEqual([heard, await codes()], [[], ['UNSAFE_URL']]);
  });

test('a computed link shows its address and asks, also for a middle click', async () => {
  await show(`root = Column([
    Text("[Far](" + ${computed('far')} + ") [Fixed](${OTHER}/fixed) [Photo](" + me().photo + ")")])`);
  const link = (name) => page.getByRole('link', {name});
  const hrefs = await Promise.all(
    ['Far', 'Fixed', 'Photo'].map((it) => link(it).getAttribute('href')),
  );
  assert.deepEqual(hrefs, ['#', `${OTHER}/fixed`, `${OTHER}/photo`]);
  await link('Far').click({button: 'middle'});
  assert.ok(await page.getByRole('alertdialog').getByText(`${OTHER}/far?p1234`).isVisible());
  await press('Cancel');
  assert.deepEqual([await read('opened'), page.context().pages().length], [[], 1]);
  await link('Far').press('Enter');
  await page.locator('[part=confirm]').click().then(settle);
  assert.deepEqual([await read('opened'), heard], [[`${OTHER}/far?p1234`], []]);
});

test('openUrl asks for a computed address, and later steps wait for the answer', async () => {
  await show(`root = Column([Text(me().name), Button(Text("Fixed"), _, openUrl(${fixed('a')})),
    Button(Text("Far"), _, [openUrl(${computed('far')}), Event("went")])])`);
  await press('Fixed');
  await press('Far');
  await press('Cancel');
  assert.deepEqual(await read('[opened, actions]'), [[`${OTHER}/a`], []]);
  await press('Far');
  await page.locator('[part=confirm]').click().then(settle);
  assert.deepEqual(await read('[opened.slice(1), actions.length, errors]'), [
    [`${OTHER}/far?p1234`],
    1,
    [],
  ]);
});

test("the agent and a recording get no error's text that may quote the host's data", async () => {
  await page.evaluate(async () => {
    const {Recorder} = await import('/dist/a2ui-devtools.js');
    window.view.clear();
    window.recorder = new Recorder(window.view);
  });
  await show('root = Column([Text(me().name * 2), Button(Text("Go"), _, crash())])');
  await press('Go');
  const told = await read('errors.map((error) => view.client.toErrorMessage(error).error.message)');
  assert.equal(await read('errors.filter(({message}) => message.includes("Crème")).length'), 2);
  assert.match(told[0], /^The component ".+" has an error whose text may quote the host's data/);
  const recording = await read('recorder.stop(), recorder.recording');
  assert.doesNotMatch(JSON.stringify([told, recording]), /Crème|p1234/);
});

test('a binding sends no result to a function of the agent', async () => {
  await show(`$/own = "Mine"
    name = me().name
    root = Column([Text(translate(text=$/own)), Text(translate(text=name)),
      Text(map([me()], translate(text=$pin))),
      Column(_template([me()], Text(translate(text=$photo))))])`);
  const sent = JSON.stringify(await read('sent'));
  assert.match(sent, /Mine/);
  assert.doesNotMatch(sent, /Crème|p1234|photo/);
  assert.equal(
    await read('errors.filter(({message}) => /Only an action/.test(message)).length'),
    3,
  );
});

test('sendDataModel leaves out what a step has copied, and an Event sends what it names', async () => {
  await show(
    `$/own = "Mine"
    root = Button(Text("Go"), _, [set($/kept, book()), Event("go", {name: me().name})])`,
    {head: 'surface("s", sendDataModel=true)'},
  );
  await press('Go');
  const [{context, metadata}] = await read('actions');
  assert.deepEqual(context, {name: 'Crème'});
  assert.deepEqual(Object.values(metadata)[0].surfaces, {s: {own: 'Mine'}});
});

test("a starting value holds no result, and a Table's Event has only the row that was chosen", async () => {
  await show(
    `$/start = me().pin
    root = Table([{name: me().name}, {name: me().pin}], rowActions=[{label: "Go", action: Event("go")}])`,
    {head: 'surface("s", sendDataModel=true)'},
  );
  await page.getByRole('button', {name: 'Go'}).first().click().then(settle);
  const actions = await read('actions');
  assert.deepEqual(actions[0].context, {row: {name: 'Crème'}, index: 0});
  assert.doesNotMatch(JSON.stringify(actions), /p1234/);
});

test("the agent reads no result through a function of the host's that it may call", async () => {
  await show('root = Text(me().name)');
  await page.evaluate(() => {
    for (const text of ['Mine', {'@call': 'me', args: {}}]) {
      const callFunction = {'@call': 'repeatBack', catalogId: 'urn:app', args: {text}};
      window.view.push({
        version: 'v1.0',
        callRendererFunction: {functionCallId: 'a', callFunction},
      });
    }
  });
  await settle();
  const sent = JSON.stringify(await read('sent'));
  assert.match(sent, /Mine/);
  assert.match(sent, /Only an action/);
  assert.doesNotMatch(sent, /Crème/);
});

test('the policy refuses a query or a mutation by name, also in a named formula', async () => {
  const text = 'who = me().name\nroot = Column([Text(who), Button(Text("Go"), _, book())])';
  for (const functions of [{deny: ['me']}, {deny: ['book']}, {allow: ['book']}]) {
    await show(text, {policy: {functions}});
    assert.ok((await codes()).includes('POLICY_VIOLATION'));
    assert.equal(await page.getByText('Crème').count(), 0);
  }
  await show(text, {policy: {functions: {deny: ['crash']}}});
  assert.deepEqual([await page.getByText('Crème').count(), await codes()], [1, []]);
});

test('the audit log has each mutation, and neither a replay nor a load runs one', async () => {
  await show(
    'root = Row([Button(Text("Go"), _, set($/r, book())), Button(Text("No"), _, crash())])',
  );
  await page.evaluate(async () => {
    const {Recorder} = await import('/dist/a2ui-devtools.js');
    window.recorder = new Recorder(window.view);
    window.before = [window.view.client.auditLog.length, window.view.client.history.length];
  });
  await press('Go');
  await press('No');
  const log = await read('view.client.auditLog.slice(before[0])');
  assert.deepEqual(
    log.map(({time, ...rest}) => ({...rest, isRecent: Date.now() - time < 60_000})),
    [
      {outcome: 'done', mutation: 'book', surfaceId: 's', isRecent: true},
      {outcome: 'failed', mutation: 'crash', surfaceId: 's', isRecent: true},
    ],
  );
  assert.equal(await read('view.client.history.length - before[1]'), 0);
  await page.evaluate(async () => {
    const {replay} = await import('/dist/a2ui-devtools.js');
    window.recorder.stop();
    await replay(window.recorder.recording, window.view);
  });
  await settle();
  await read('view.client.load(view.client.save())');
  await settle();
  assert.deepEqual(await read('[booked, view.client.getData("s", "/r")]'), [1, 'p1234']);
});
