import {readFileSync} from 'node:fs';
import {dirname, resolve} from 'node:path';
import {defineConfig, type BuildEnvironmentOptions} from 'vite';
import {demoAgent} from './demo/agent/server.js';
import {docsPages} from './demo/site/docs-pages.js';
import {PAGES, siteLayout} from './demo/site/layout.js';
import {CLASSIC_SCRIPTS, LIBRARY_ENTRIES, SDK_TRANSPORTS, SIDE_MODULES} from './scripts/entries.js';
import {iconSets} from './scripts/icon-sets.js';
import {worldOutline} from './scripts/world-outline.js';

const {dependencies, peerDependencies} = JSON.parse(readFileSync('package.json', 'utf8'));
const isDependency = (id: string) =>
  !id.endsWith('?inline') &&
  Object.keys({...dependencies, ...peerDependencies}).some(
    (name) => id === name || id.startsWith(`${name}/`),
  );

const entry = (name: string) => `src/entries/${name}.ts`;
/** A classic script is decoded as its page is, which need not be UTF-8. */
const minified = {minify: {codegen: {asciiOnly: true}}, comments: false};
const treeshake = {
  moduleSideEffects: [{test: /node_modules|(on-demand|preload)\.ts$/, sideEffects: false}],
};
/** Some builds include up front what others import on demand. */
const checks = {ineffectiveDynamicImport: false};

/** Every script-tag build takes A2A and AG-UI, which bring large SDKs, from the same files beside it. */
const sdkTransportsBeside = {
  name: 'sdk-transports-beside',
  enforce: 'pre' as const,
  resolveId(id: string, importer = '') {
    const name = importer.endsWith('/by-url.ts') && /^\.\/(a2a|ag-ui)\//.exec(id)?.[1];
    return name ? {id: `./a2ui-transport-${name}.js`, external: true} : undefined;
  },
};

/** The sources of `a2ui-agent.js`. */
const AGENT_FILE = /src[\\/](conversation|elements[\\/]chat|entries)[\\/]/;

/** It takes lit and the rest of our code from the page's main file. A name that is missing there fails the build. */
const restFromMainFile = {
  name: 'rest-from-main-file',
  enforce: 'pre' as const,
  resolveId(id: string, importer = '') {
    const isRest = id.startsWith('.')
      ? !AGENT_FILE.test(resolve(dirname(importer), id))
      : /^lit\b/.test(id);
    return isRest && AGENT_FILE.test(importer) ? resolve(entry('from-main-file')) : undefined;
  },
};

const oneFile = (name: string, format: 'es' | 'iife', file: string): BuildEnvironmentOptions => ({
  lib: {entry: entry(name), name: 'A2UI', formats: [format], fileName: () => file},
  rolldownOptions: {treeshake, checks, output: {...minified, extend: true}},
});

/** This, with all that it imports, makes up `a2ui.js`, which thus comes in one round trip. */
const MAIN_FILE = /src\/entries\/main-file\.ts$/;

/**
 * What two parts both use goes there too. As a file of its own it would be one more that each part
 * waits for, and that a second attempt cannot fetch anew.
 */
const SHARED_BY_PARTS =
  /src\/(catalog\/value-format|common\/sum|components\/extended\/[\w-]+\/(faults|palette|row-keys))\.ts$/;

/** Which file of `src/entries/modules/` says what a build has up front. */
const modulesOf = (mode: string) => ({module: 'on-demand', full: 'all'})[mode] ?? 'usual';

/** The builds, chosen with `--mode`. */
const builds: Record<string, BuildEnvironmentOptions> = {
  lib: {
    outDir: 'dist/lib',
    lib: {
      entry: Object.fromEntries(
        [...LIBRARY_ENTRIES, 'cli', 'svelte-support'].map((name) => [name, entry(name)]),
      ),
      formats: ['es'],
    },
    rolldownOptions: {
      external: (id) => id.startsWith('node:') || isDependency(id),
      checks,
      output: {
        chunkFileNames: 'chunks/[name]-[hash].js',
        // Lets a server component of Next.js render them.
        banner: ({isEntry, name}) => (isEntry && name === 'react' ? `'use client';` : ''),
      },
    },
  },
  module: {
    license: {fileName: 'THIRD-PARTY-LICENSES.md'},
    lib: {
      entry: {
        a2ui: entry('main-file'),
        'a2ui-extended': entry('extended'),
      },
      formats: ['es'],
    },
    rolldownOptions: {
      treeshake,
      preserveEntrySignatures: 'allow-extension',
      output: {
        ...minified,
        chunkFileNames: 'a2ui-[name]-[hash].js',
        codeSplitting: {
          groups: [{name: 'a2ui', test: (id) => MAIN_FILE.test(id) || SHARED_BY_PARTS.test(id)}],
        },
      },
    },
  },
  side: {
    lib: {
      entry: Object.fromEntries(SIDE_MODULES.map((name) => [`a2ui-${name}`, entry(name)])),
      formats: ['es'],
    },
    rolldownOptions: {treeshake, output: {...minified, chunkFileNames: 'a2ui-shared-[hash].js'}},
  },
  agent: {
    license: {fileName: 'licenses-agent.md'},
    lib: {entry: entry('agent'), formats: ['es'], fileName: () => 'a2ui-agent.js'},
    rolldownOptions: {treeshake, checks, output: {...minified, codeSplitting: false}},
  },
  ...Object.fromEntries(
    Object.entries(CLASSIC_SCRIPTS).map(([name, file]) => [name, oneFile(name, 'iife', file)]),
  ),
  ...Object.fromEntries(
    SDK_TRANSPORTS.map((name) => [
      name,
      {...oneFile(name, 'es', `a2ui-${name}.js`), license: {fileName: `licenses-${name}.md`}},
    ]),
  ),
  site: {
    outDir: '../site',
    emptyOutDir: true,
    minify: true,
    rolldownOptions: {input: Object.keys(PAGES).map((name) => `demo/${name}.html`), checks},
  },
};

export default defineConfig(({command, mode}) => ({
  root: command === 'serve' || mode === 'site' ? 'demo' : '.',
  base: './',
  optimizeDeps: {entries: '*.html'},
  plugins: [
    iconSets(),
    worldOutline(),
    (mode === 'module' || mode in CLASSIC_SCRIPTS) && sdkTransportsBeside,
    mode === 'agent' && restFromMainFile,
    command === 'serve' && demoAgent(),
    siteLayout(),
    (command === 'serve' || mode === 'site') && docsPages(),
  ],
  resolve: {
    alias: [
      {find: 'virtual:modules', replacement: resolve(entry(`modules/${modulesOf(mode)}`))},
      // Leaflet's main file is CommonJS, whose helpers would be a chunk that two others wait for.
      ...(mode === 'module'
        ? [{find: /^leaflet$/, replacement: 'leaflet/dist/leaflet-src.esm.js'}]
        : []),
    ],
  },
  define: {
    WITH_EXTENSIONS: mode !== 'main-file',
    // TanStack Query reads it, and a page has no `process`.
    ...(/^(side|full)$/.test(mode) && {'process.env.NODE_ENV': '"production"'}),
    ...(SDK_TRANSPORTS.includes(mode) && {'process.env': '{}'}),
  },
  // Browsers that have `light-dark()` and relative colours, which must reach them unchanged.
  build: {
    target: ['chrome123', 'firefox128', 'safari18'],
    emptyOutDir: false,
    cssMinify: true,
    minify: false,
    sourcemap: true,
    ...builds[mode],
  },
  server: {host: '127.0.0.1'},
}));
