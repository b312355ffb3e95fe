import {readFileSync} from 'node:fs';
import {defineConfig, type BuildEnvironmentOptions} from 'vite';
import {demoAgent} from './demo/agent/server.js';
import {docsPages} from './demo/site/docs-pages.js';
import {PAGES, siteLayout} from './demo/site/layout.js';
import {LIBRARY_ENTRIES, STANDALONE_MODULES} from './scripts/entries.js';
import {iconSets} from './scripts/icon-sets.js';
import {trimTemplates} from './scripts/trim-templates.js';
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
const treeshake = {moduleSideEffects: [{test: /node_modules/, sideEffects: false}]};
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

/** A build that imports nothing else, so that it comes in one round trip and works beside any main file. */
const oneFile = (name: string, files: {es?: string; iife?: string}): BuildEnvironmentOptions => ({
  lib: {
    entry: entry(name),
    name: 'A2UI',
    formats: Object.keys(files) as ('es' | 'iife')[],
    fileName: (format) => files[format as 'es' | 'iife']!,
  },
  rolldownOptions: {treeshake, checks, output: {...minified, extend: true}},
});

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
    lib: {entry: {a2ui: entry('browser')}, formats: ['es']},
    rolldownOptions: {
      treeshake,
      preserveEntrySignatures: 'allow-extension',
      output: {
        ...minified,
        // A page may import the extended catalog itself, so its name is fixed.
        chunkFileNames: ({facadeModuleId}) =>
          facadeModuleId?.endsWith(entry('extended'))
            ? 'a2ui-extended.js'
            : 'a2ui-[name]-[hash].js',
      },
    },
  },
  iife: oneFile('basic', {iife: 'a2ui.iife.js'}),
  full: oneFile('full', {iife: 'a2ui-full.iife.js'}),
  catalog: oneFile('catalog', {es: 'a2ui-catalog.js', iife: 'a2ui-catalog.iife.js'}),
  devtools: oneFile('devtools', {es: 'a2ui-devtools.js', iife: 'a2ui-devtools.iife.js'}),
  ...Object.fromEntries(
    STANDALONE_MODULES.map((name) => [
      name,
      {...oneFile(name, {es: `a2ui-${name}.js`}), license: {fileName: `licenses-${name}.md`}},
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
    trimTemplates(),
    worldOutline(),
    ['module', 'iife', 'full'].includes(mode) && sdkTransportsBeside,
    command === 'serve' && demoAgent(),
    siteLayout(),
    (command === 'serve' || mode === 'site') && docsPages(),
  ],
  // Leaflet's main file is CommonJS, whose helpers would be a chunk that two others wait for.
  resolve:
    mode === 'module'
      ? {alias: [{find: /^leaflet$/, replacement: 'leaflet/dist/leaflet-src.esm.js'}]}
      : {},
  define: mode.startsWith('transport-') ? {'process.env': '{}'} : {},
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
