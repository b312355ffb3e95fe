import {readFileSync} from 'node:fs';
import {defineConfig, type BuildEnvironmentOptions} from 'vite';
import {demoAgent} from './demo/agent/server.js';
import {iconSets} from './scripts/icon-sets.js';
import {omitUnusedTables} from './scripts/omit-unused-tables.js';
import {shortenMembers} from './scripts/shorten-members.js';
import {trimTemplates} from './scripts/trim-templates.js';
import {worldOutline} from './scripts/world-outline.js';
import {shortenSignals} from './scripts/shorten-signals.js';
import {PAGES, siteLayout} from './demo/site/layout.js';

const {dependencies, peerDependencies} = JSON.parse(readFileSync('package.json', 'utf8'));
const isDependency = (id: string) =>
  !id.endsWith('?inline') &&
  Object.keys({...dependencies, ...peerDependencies}).some(
    (name) => id === name || id.startsWith(`${name}/`),
  );

const minified = {minify: true, comments: false};

const treeshake = {moduleSideEffects: [{test: /node_modules/, sideEffects: false}]};

const frameworkEntries = Object.fromEntries(
  ['angular', 'react', 'svelte', 'vue'].map((name) => [name, `src/frameworks/${name}.ts`]),
);

const TRANSPORTS = {
  http: 'http',
  sse: 'sse',
  websocket: 'websocket',
  a2a: 'a2a/index',
  'ag-ui': 'ag-ui',
  mcp: 'mcp',
};
const agentEntries = (prefix: string) => ({
  [`${prefix}agent`]: 'src/agent.ts',
  ...Object.fromEntries(
    Object.entries(TRANSPORTS).map(([name, file]) => [
      `${prefix}transport-${name}`,
      `src/transports/${file}.ts`,
    ]),
  ),
});

/** Both script-tag builds load the one `a2ui-connect.js` that the `agent` build writes. */
const sharedConnect = {
  name: 'shared-connect',
  enforce: 'pre' as const,
  resolveId: (id: string) =>
    id.endsWith('/transports/connect.js') ? {id: './a2ui-connect.js', external: true} : undefined,
};

/** Keeps the extended catalog and the dialects out of `a2ui.iife.js`, where asking for them fails at once. */
const basicOnly = {
  name: 'basic-only',
  enforce: 'pre' as const,
  transform: (code: string, id: string) =>
    /src\/(catalog\/default|protocol\/dialects\/recognise)\.ts$/.test(id)
      ? code.replace(
          /const (\w+) = new OnDemand\(.*/,
          'const $1 = new OnDemand(); $1.provide(null);',
        )
      : undefined,
};

const oneFile = (entry: string, fileName: string): BuildEnvironmentOptions => ({
  rolldownOptions: {
    treeshake,
    output: {...minified, extend: true},
    checks: {ineffectiveDynamicImport: false},
  },
  lib: {entry, formats: ['iife'], name: 'A2UI', fileName: () => fileName},
});

/** The builds, chosen with `--mode`. */
const builds: Record<string, BuildEnvironmentOptions> = {
  lib: {
    outDir: 'dist/lib',
    lib: {
      entry: {
        index: 'src/index.ts',
        core: 'src/core.ts',
        cli: 'src/cli/main.ts',
        devtools: 'src/devtools/index.ts',
        testing: 'src/devtools/testing/index.ts',
        extended: 'src/extended.ts',
        catalog: 'src/authoring/index.ts',
        ...frameworkEntries,
        ...agentEntries(''),
        'theme-v0_8': 'src/theme-v0_8.ts',
      },
      formats: ['es'],
    },
    rolldownOptions: {
      external: (id) => id.startsWith('node:') || isDependency(id),
      // The modules that `index.ts` and `core.ts` provide up front are also imported on demand.
      checks: {ineffectiveDynamicImport: false},
      output: {chunkFileNames: 'chunks/[name]-[hash].js'},
    },
  },
  module: {
    license: {fileName: 'THIRD-PARTY-LICENSES.md'},
    lib: {
      entry: {
        a2ui: 'src/browser.ts',

        'a2ui-theme-v0_8': 'src/theme-v0_8.ts',
      },
      formats: ['es'],
    },
    rolldownOptions: {
      treeshake,
      preserveEntrySignatures: 'allow-extension',
      // A page may import these itself, so their names are fixed. As entries they would split `a2ui.js`.
      output: {
        ...minified,
        chunkFileNames: ({name}) =>
          name === 'extended' ? 'a2ui-[name].js' : 'a2ui-[name]-[hash].js',
      },
    },
  },
  // Apart, so that a page with no components of its own loads none of it.
  catalog: {
    lib: {
      entry: 'src/authoring/index.ts',
      formats: ['es', 'iife'],
      name: 'A2UI',
      fileName: (format) => (format === 'es' ? 'a2ui-catalog.js' : 'a2ui-catalog.iife.js'),
    },
    rolldownOptions: {treeshake, output: {...minified, extend: true}},
  },
  site: {
    outDir: '../site',
    emptyOutDir: true,
    minify: true,
    rolldownOptions: {
      input: Object.keys(PAGES).map((name) => `demo/${name}.html`),
      checks: {ineffectiveDynamicImport: false},
    },
  },
  devtools: {
    lib: {
      entry: 'src/devtools/index.ts',
      formats: ['es', 'iife'],
      name: 'A2UI',
      fileName: (format) => (format === 'es' ? 'a2ui-devtools.js' : 'a2ui-devtools.iife.js'),
    },
    rolldownOptions: {treeshake, output: {...minified, extend: true}},
  },
  agent: {
    license: {fileName: 'THIRD-PARTY-LICENSES-AGENT.md'},
    lib: {
      entry: {'a2ui-connect': 'src/transports/connect.ts', ...agentEntries('a2ui-')},
      formats: ['es'],
    },
    rolldownOptions: {output: {...minified, chunkFileNames: 'a2ui-agent-[name]-[hash].js'}},
  },
  iife: oneFile('src/index.ts', 'a2ui.iife.js'),
  full: oneFile('src/full.ts', 'a2ui-full.iife.js'),
};

export default defineConfig(({command, mode}) => ({
  root: command === 'serve' || mode === 'site' ? 'demo' : '.',
  base: './',
  optimizeDeps: {entries: '*.html'},
  plugins: [
    iconSets(mode === 'module' ? 16 : 1),
    trimTemplates(),
    worldOutline(),
    ['module', 'iife', 'full'].includes(mode) && [
      omitUnusedTables(),
      shortenSignals(),
      sharedConnect,
    ],
    mode === 'iife' && [basicOnly, shortenMembers()],
    command === 'serve' && demoAgent(),
    siteLayout(),
  ],
  define: mode === 'agent' ? {'process.env': '{}'} : {},
  // Browsers that have `light-dark()` and relative colours, which must reach them unchanged.
  build: {
    target: ['chrome123', 'firefox128', 'safari18'],
    emptyOutDir: false,
    cssMinify: true,
    minify: false,
    ...builds[mode],
  },
  server: {host: '127.0.0.1'},
}));
