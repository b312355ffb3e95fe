import {readFileSync} from 'node:fs';
import {defineConfig, type BuildEnvironmentOptions} from 'vite';
import {iconSets} from './scripts/icon-sets.js';
import {omitUnicodeTables} from './scripts/omit-unicode-tables.js';
import {trimTemplates} from './scripts/trim-templates.js';

const {dependencies} = JSON.parse(readFileSync('package.json', 'utf8'));
const isDependency = (id: string) =>
  Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`));

const minified = {minify: true, comments: false};

const treeshake = {moduleSideEffects: [{test: /node_modules/, sideEffects: false}]};

/** The three builds, chosen with `--mode`. */
const builds: Record<string, BuildEnvironmentOptions> = {
  lib: {
    outDir: 'dist/lib',
    lib: {
      entry: {index: 'src/index.ts', core: 'src/core.ts', 'theme-v0_8': 'src/theme-v0_8.ts'},
      formats: ['es'],
    },
    rolldownOptions: {
      external: isDependency,
      // The modules that `index.ts` and `core.ts` provide up front are also imported on demand.
      checks: {ineffectiveDynamicImport: false},
      output: {chunkFileNames: 'chunks/[name]-[hash].js'},
    },
  },
  module: {
    license: {fileName: 'THIRD-PARTY-LICENSES.md'},
    lib: {entry: {a2ui: 'src/browser.ts', 'a2ui-theme-v0_8': 'src/theme-v0_8.ts'}, formats: ['es']},
    rolldownOptions: {
      treeshake,
      preserveEntrySignatures: 'allow-extension',
      output: {...minified, chunkFileNames: 'a2ui-[name]-[hash].js'},
    },
  },
  iife: {
    rolldownOptions: {treeshake, output: minified, checks: {ineffectiveDynamicImport: false}},
    lib: {entry: 'src/index.ts', formats: ['iife'], name: 'A2UI', fileName: () => 'a2ui.iife.js'},
  },
};

export default defineConfig(({mode}) => ({
  plugins: [
    iconSets(mode === 'module' ? 8 : 1),
    trimTemplates(),
    mode !== 'lib' && omitUnicodeTables(),
  ],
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
