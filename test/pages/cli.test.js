import assert from 'node:assert/strict';
import {execFile, spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync} from 'node:fs';
import {get} from 'node:http';
import {tmpdir} from 'node:os';
import {join, resolve} from 'node:path';
import {after, test} from 'node:test';
import {pathToFileURL} from 'node:url';
import {PNG} from 'pngjs';
import {findChromium} from '../../scripts/find-browser.js';
import {examples} from '../support/examples.js';
import {
  button,
  column,
  component,
  define,
  field,
  jsonLines,
  surface,
  text,
} from '../support/messages.js';
import {startSite} from '../support/site.js';
import {messageValidator} from '../support/schemas.js';

const site = await startSite();
const cwd = mkdtempSync(join(tmpdir(), 'a2ui-'));
const CLI = resolve('dist/lib/cli.js');
after(() => site.close().then(() => rmSync(cwd, {recursive: true})));

const save = (name, content) => (writeFileSync(join(cwd, name), content), name);
const a2ui = (line, input = '') =>
  new Promise((done) => {
    const options = {cwd, maxBuffer: 2 ** 26, env: {...process.env, CHROME_PATH: findChromium()}};
    execFile(
      process.execPath,
      [CLI, ...line.split(' ').filter(Boolean)],
      options,
      (error, out, err) => done({code: error?.code ?? 0, out, err}),
    ).stdin.end(input);
  });
const problemsOf = async (line, input) =>
  JSON.parse((await a2ui(`validate --json ${line}`, input)).out).problems;
const hello = (words) => jsonLines(surface([text('root', words)]));

test('convert goes both ways, and validate finds the line of a fault in Express', async () => {
  const form = jsonLines(
    surface([column('root', ['my-name']), field('my-name', '/name')], {name: 'Ada'}, 'v0.9'),
  );
  const express = (await a2ui('convert --to express', form)).out;
  assert.match(
    express,
    /^\$\/ = \{name: "Ada"\}\nroot = Column\(\[TextField\("my-name", \$\/name\)\]\)$/m,
  );
  assert.match((await a2ui('convert --to express --keep-ids', form)).out, /^my_name = TextField/m);
  const json = (await a2ui('convert --to json', express)).out;
  assert.deepEqual(
    [await problemsOf('--strict', json), (await a2ui('convert --to express', json)).out],
    [[], express],
  );
  const [{line, message}] = await problemsOf(
    '',
    '<a2ui>\nroot = Card(a)\na = Text()\n</a2ui>',
  ).then((all) => all.filter(({code}) => code !== 'MISSING_CHILD'));
  assert.deepEqual([line, message], [3, 'a: Text lacks its "text".']);
  const old = await a2ui('convert --to express', '{"beginRendering":{"surfaceId":"s","root":"r"}}');
  assert.deepEqual(
    [old.code, /no form for "beginRendering"/.test(old.err), (await a2ui('convert')).code],
    [1, true, 2],
  );
  assert.match((await a2ui('prompt --syntax express')).out, /<a2ui>\nsurface/);
});

test('convert fails, and says where, if its Express means something else', async () => {
  const action = {event: {name: 'go', context: {}, userMessage: 'Go'}};
  const input = jsonLines(surface(button('root', 'Go', {action})));
  const {code, err} = await a2ui('convert --to express', input);
  assert.deepEqual([code, /The surface "s" changes in Express/.test(err)], [1, true]);
});

test('exit codes: 0 valid, 1 invalid, 2 misuse', async () => {
  save('bad-policy.json', '{"protect": 1}');
  for (const [line, input, code] of [
    ['--help', '', 0],
    ['validate', hello('Hi'), 0],
    ['validate -', '', 1],
    ['validate', 'Only prose', 1],
    ['inspect', '{"version":', 1],
    ['', '', 2],
    ['valdate', '', 2],
    ['validate --stric', '', 2],
    ['validate none.json', '', 2],
    ['validate .', '', 2],
    ['validate --policy bad-policy.json', '', 2],
    ['validate --catalog bad-policy.json', '', 2],
    ['render', hello('Hi'), 2],
    ['prompt --protocol 7', '', 2],
    ['catalog --strict', '', 2],
    ['preview --port x', '', 2],
  ]) {
    const result = await a2ui(line, input);
    assert.deepEqual(
      [line, result.code, result.err.startsWith('a2ui: '), /\n +at .*:\d+/.test(result.err)],
      [line, code, code === 2, false],
    );
  }
});

const faulty = surface(
  [
    column('root', ['title', 'gone', 'loop', 'name']),
    text('title', {path: '/usr/name'}, {variant: 'h11'}),
    column('loop', ['loop']),
    text('lost', 'A'),
    text('lost', 'B'),
    field('name', '/typed'),
  ],
  {user: {name: 'Ada'}},
);

for (const [form, content] of Object.entries({
  'JSON Lines': jsonLines(faulty),
  'one line': JSON.stringify({messages: faulty}),
  indented: JSON.stringify(faulty, null, 2).replaceAll('\n', '\r\n'),
  prose: `Sure {thing}:\n\`\`\`json\n${jsonLines(faulty)}\`\`\``,
  'server-sent events': faulty.map((each) => `data: ${JSON.stringify(each)}\n\n`).join(''),
})) {
  test(`validate finds each kind of problem at its line and column: ${form}`, async () => {
    const problems = await problemsOf(
      `${save('faulty.txt', content)} ${save('fine.txt', Buffer.from(`\ufeff${hello('Hi')}`, 'utf16le'))}`,
    );
    const rows = content.split('\n');
    const textAt = ({line, column}) => /^("\w+"|\{)/.exec(rows[line - 1].slice(column - 1))?.[0];
    assert.deepEqual(
      problems.map((it) => [
        it.file,
        it.code,
        it.pointer.replace('/updateComponents/components', ''),
        textAt(it),
        it.suggestion,
      ]),
      [
        ['MISSING_CHILD', '/0/children', '"children"'],
        ['ABSENT_DATA', '/1/text/path', '"path"', '/user/name'],
        ['VALIDATION_FAILED', '/1/variant', '"variant"', 'h1'],
        ['CYCLIC_REFERENCE', '/2', '{'],
        ['ORPHAN_COMPONENT', '/4', '{'],
        ['INTEGRITY_ERROR', '/4/id', '"id"'],
      ].map(([code, pointer, found, suggestion]) => [
        'faulty.txt',
        code,
        pointer,
        found,
        suggestion,
      ]),
    );
  });
}

test('validate tells of a missing root, a syntax fault and a fault in a dialect', async () => {
  assert.match(
    (await a2ui('validate', jsonLines(surface([text('main', 'Hi')])))).out,
    /^<stdin>:1:\d+: error MISSING_ROOT.*\n.*\n1 file: 1 error, 0 warnings\n$/,
  );
  const [syntax] = await problemsOf('', `${hello('Hi')}{"version": "v0.9", "deleteSurface": ?}`);
  assert.deepEqual([syntax.code, syntax.line, syntax.column], ['PARSE_ERROR', 4, 38]);
  assert.match(
    (await a2ui('validate', Buffer.from(hello('Café'), 'latin1'))).out,
    /:3:\d+: warning PARSE_ERROR.*UTF-8/,
  );
  const [dialect] = await problemsOf(
    '',
    '{"root": "a", "elements": {\n"a": {"type": "Slider", "props": {"max": []}}}}',
  );
  assert.deepEqual(
    [dialect.pointer, dialect.line, dialect.column],
    ['/elements/a/props/max', 2, 35],
  );
});

test('--strict passes the examples that the schemas do, and fails what is only understood', async () => {
  const validators = {v0_9: messageValidator('v0_9'), v1_0: messageValidator('v1_0')};
  const files = examples
    .filter(
      ({version, messages}) =>
        version !== 'v0_8' && messages.every((each) => validators[version](each)),
    )
    .map(({messages}, index) => save(`example-${index}.json`, JSON.stringify(messages)));
  assert.deepEqual(
    (await problemsOf(`--strict ${files.join(' ')}`)).filter(({severity}) => severity === 'error'),
    [],
  );
  for (const lax of [jsonLines(surface([text('root', 5)])), hello('Hi').replace('}}', '},}')])
    assert.deepEqual(
      [(await a2ui('validate', lax)).code, (await a2ui('validate --strict', lax)).code],
      [0, 1],
    );
});

test('a catalog and a policy apply, and export', async () => {
  const catalog = JSON.parse((await a2ui('catalog --protocol v0.9')).out);
  catalog.components.Rating = {
    type: 'object',
    properties: {stars: {type: 'number'}},
    required: ['stars'],
  };
  save('catalog.json', JSON.stringify(catalog));
  save('policy.json', '{"components": {"deny": ["Rating"]}}');
  const rating = jsonLines(surface([component('root', 'Rating', {stars: 3})]));
  const codes = async (line) => (await problemsOf(line, rating)).map(({code}) => code)[0];
  assert.deepEqual(
    [await codes(''), await codes('--strict --catalog catalog.json')],
    ['UNKNOWN_COMPONENT_TYPE', undefined],
  );
  assert.ok(
    (await problemsOf('--catalog catalog.json --policy policy.json', rating)).some(
      ({rule}) => rule === 'components.deny',
    ),
  );
  assert.match((await a2ui('prompt --catalog catalog.json')).out, /- Rating \{stars: number\}/);
  const {out: refusing} = await a2ui('prompt --catalog catalog.json --policy policy.json');
  assert.deepEqual(refusing.match(/.*Rating.*/g), ['- Never use these components: Rating.']);
  save('own.mjs', `export {extendedCatalog} from '${pathToFileURL('dist/lib/extended.js')}';`);
  assert.ok(JSON.parse((await a2ui('catalog --catalog own.mjs')).out).components.Chart);
});

test('inspect prints the resolved tree and the data, with no terminal codes', async () => {
  const input = jsonLines(
    surface([column('root', {componentId: 'b', path: '/list'}), ...button('b', {path: 'name'})], {
      list: [{name: 'A\u009b'}],
    }),
  );
  assert.equal(
    (await a2ui('inspect', input)).out.split('Data')[0],
    `Surface s (v0.9)
Column #root justify="start" align="stretch"
└─ Button #b @/list/0 variant="default" action={"name":"b","context":{}}
   └─ Text #b-label @/list/0 variant="body" text="A\\u009b"
`,
  );
  assert.deepEqual(JSON.parse((await a2ui('inspect --json', input)).out).surfaces[0].data, {
    list: [{name: 'A\u009b'}],
  });
});

test('render writes one self-contained page, and a picture', async () => {
  const input = jsonLines(
    surface([
      column('root', ['t', 'c']),
      text('t', '</script><!-- *Hi*'),
      component('c', 'Chart', {data: [3], colors: ['#ff0000']}),
    ]),
  );
  assert.equal((await a2ui('render -o out.html', input)).code, 0);
  const page = await site.open(readFileSync(join(cwd, 'out.html')));
  await page.getByText('</script><!-- Hi').waitFor();
  await page.locator('canvas[width]').waitFor();
  assert.deepEqual([page.requests.length, page.errors], [1, []]);
  assert.equal((await a2ui('render -o out.png --width 360 --dark', input)).code, 0);
  const {width, height, data} = PNG.sync.read(readFileSync(join(cwd, 'out.png')));
  assert.deepEqual(
    [width, height > 300 && height < 450, data[0], data.includes(Buffer.from([255, 0, 0, 255]))],
    [360, true, 0x11, true],
  );
});

test('preview serves on loopback, only under its own name, and follows the file', async () => {
  const child = spawn(
    process.execPath,
    [CLI, 'preview', save('live.jsonl', hello('First')), '--json'],
    {cwd},
  );
  after(() => child.kill());
  const {url} = JSON.parse((await once(child.stdout, 'data'))[0]);
  assert.match(url, /^http:\/\/127\.0\.0\.1:/);
  const page = await site.browser.newPage();
  await page.goto(url);
  await page.locator('a2ui-view').getByText('First').waitFor();
  renameSync(
    join(cwd, save('next.jsonl', hello('One') + jsonLines([define([text('root', 'Second')])]))),
    join(cwd, 'live.jsonl'),
  );
  await page.locator('a2ui-view').getByText('Second').waitFor();
  const statusOf = async (options) =>
    (await once(get(url, options), 'response'))[0].resume().statusCode;
  assert.deepEqual(
    [
      await statusOf({headers: {host: 'other.example'}}),
      await statusOf({path: '/../package.json'}),
    ],
    [403, 404],
  );
  child.kill();
});
