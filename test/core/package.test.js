import {extendedCatalog} from 'a2ui-elements/extended';
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import {test} from 'node:test';
import ts from 'typescript';
import {reference} from '../../scripts/reference.js';
import {readJson} from '../support/examples.js';

test('every entry point has types, and imports without a DOM', async () => {
  const names = {};
  for (const [entry, {types}] of Object.entries(readJson('package.json').exports)) {
    if (!types) continue;
    assert.ok(existsSync(types), types);
    names[entry] = Object.keys(await import(`a2ui-elements${entry.slice(1)}`));
  }
  assert.deepEqual(names, {
    '.': ['A2uiClient', 'A2uiSurface', 'A2uiView', 'basicCatalog', 'defaultTheme'],
    './core': ['A2uiClient', 'basicCatalog'],
    './catalog':
      'action child children defineCatalog defineComponent defineFunction itemChild itemCondition loadCatalog mediaUrl policyLines toCapabilities toJsonSchema toPrompt'.split(
        ' ',
      ),
    './extended': ['extendedCatalog', 'textToSurface'],
    './data': ['defineMutation', 'defineQuery', 'fromMcpTools'],
    './server': ['checkReply', 'createAgent', 'toNodeHandler'],
    './devtools': ['A2uiInspector', 'Recorder', 'observe', 'replay'],
    './testing': ['drivePage', 'driveView', 'mockAgent'],
    './agent': ['A2uiChat', 'A2uiMarkdown', 'Connection', 'Conversation', 'ask', 'present'],
    './transports/http': ['httpTransport'],
    './transports/sse': ['sseTransport'],
    './transports/websocket': ['webSocketTransport'],
    './transports/ai-sdk': ['aiSdkTransport'],
    './transports/a2a': ['a2aTransport'],
    './transports/ag-ui': ['agUiTransport'],
    './transports/mcp': ['mcpTransport'],
    './angular': ['conversationSignal', 'mountAngular'],
    './react': [
      'A2uiChat',
      'A2uiMarkdown',
      'A2uiSlot',
      'A2uiSurface',
      'A2uiView',
      'useConversation',
      'usePortals',
    ],
    './svelte': ['conversationStore', 'mountSvelte'],
    './vue': ['A2uiChat', 'A2uiMarkdown', 'A2uiSurface', 'A2uiView', 'mountVue', 'useConversation'],
    './theme-v0_8': ['fromV08Theme'],
  });
});

test('core takes an extended component and a dialect at once, and loads no Lit, highlight.js or Temml', () => {
  const hook = `export function resolve(name, context, next) {
    if (/^(@lit|lit|highlight|temml)/.test(name)) throw new Error(name + ' is imported by ' + context.parentURL);
    return next(name, context);
  }`;
  const script = `
    import {register} from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    const {A2uiClient} = await import('a2ui-elements/core');
    const client = new A2uiClient();
    client.addEventListener('a2ui-error', ({detail}) => console.log(detail.message));
    const components = [{id: 'root', component: 'Code', code: 'let a', language: 'js'}];
    client.push({version: '1.0', createSurface: {surfaceId: 's', components}});
    client.push({root: 'a', elements: {a: {type: 'Text', props: {text: '**Here**'}}}});
    console.log(client.surfaces.length);
    await client.whenSettled();
    console.log(await import('lit').then(() => 'allowed', () => 'refused'));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
  });
  assert.equal(output, '2\nrefused\n');
});

test('docs/reference.md is what `npm run reference` writes', async () => {
  assert.equal(readFileSync('docs/reference.md', 'utf8'), await reference());
});

test('every file that has been released is still built', () => {
  const transports = 'a2a ag-ui http mcp sse websocket'
    .split(' ')
    .map((name) => `transport-${name}`);
  const parts =
    'agent catalog catalog.iife connect devtools devtools.iife extended full.iife theme-v0_8';
  const files = [...parts.split(' '), ...transports].map((name) => `a2ui-${name}.js`);
  for (const file of ['a2ui.js', 'a2ui.iife.js', 'custom-elements.json', 'lib/cli.js', ...files])
    assert.ok(existsSync(`dist/${file}`), file);
  assert.match(readFileSync('dist/THIRD-PARTY-LICENSES.md', 'utf8'), /## zod/);
  assert.match(
    readFileSync('dist/THIRD-PARTY-LICENSES-AGENT.md', 'utf8'),
    /## @a2a-js\/sdk[^]*## @ag-ui/,
  );
});

test('the manifest has every tag and part that the reference lists', () => {
  const elements = readJson('dist/custom-elements.json').modules.flatMap((it) => it.declarations);
  const parts = elements.flatMap(({tagName, cssParts = []}) =>
    cssParts.map(({name}) => `${tagName} ${name}`),
  );
  const listed = [
    ...readFileSync('docs/reference.md', 'utf8').matchAll(/^\| `(a2ui-[\w-]+)` \| `(\w+)`/gm),
  ];
  assert.ok(listed.length > 100);
  for (const [, tag, part] of listed) assert.ok(parts.includes(`${tag} ${part}`), `${tag} ${part}`);
  for (const {name} of extendedCatalog.components.values()) {
    const tag = `a2ui${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    assert.ok(
      elements.some(({tagName}) => tagName === tag),
      tag,
    );
  }
});

test('the declarations are sound, and hold no internals', () => {
  const entries = Object.values(readJson('package.json').exports).flatMap(({types}) => types ?? []);
  const program = ts.createProgram(entries, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
  });
  const own = program.getSourceFiles().filter(({fileName}) => !fileName.includes('node_modules'));
  const errors = own.flatMap((file) => program.getSemanticDiagnostics(file));
  assert.deepEqual(
    errors.map(
      ({file, messageText}) =>
        `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    ),
    [],
  );
  for (const {fileName, text} of own)
    assert.doesNotMatch(
      text,
      /@internal|Pipeline|SurfaceHost|DataStore|ChatTurn|Transcript/,
      fileName,
    );
});
