import assert from 'node:assert/strict';
import {existsSync, readFileSync} from 'node:fs';
import {test} from 'node:test';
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
      'action child children defineCatalog defineComponent defineFunction loadCatalog mediaUrl policyLines toCapabilities toJsonSchema toPrompt'.split(
        ' ',
      ),
    './extended': ['extendedCatalog', 'textToSurface'],
    './devtools': ['A2uiInspector', 'Recorder', 'observe', 'replay'],
    './testing': ['drivePage', 'driveView', 'mockAgent'],
    './agent': ['A2uiChat', 'Connection', 'ask', 'present'],
    './transports/http': ['httpTransport'],
    './transports/sse': ['sseTransport'],
    './transports/websocket': ['webSocketTransport'],
    './transports/a2a': ['a2aTransport'],
    './transports/ag-ui': ['agUiTransport'],
    './transports/mcp': ['mcpTransport'],
    './angular': ['mountAngular'],
    './react': ['usePortals'],
    './svelte': ['mountSvelte'],
    './vue': ['mountVue'],
    './theme-v0_8': ['fromV08Theme'],
  });
});

test('docs/reference.md is what `npm run reference` writes', async () => {
  assert.equal(readFileSync('docs/reference.md', 'utf8'), await reference());
});
