import {readFileSync} from 'node:fs';
import {defineConfig, type BuildEnvironmentOptions} from 'vite';
import {iconSets} from './scripts/icon-sets.js';
import {trimTemplates} from './scripts/trim-templates.js';

const {dependencies} = JSON.parse(readFileSync('package.json', 'utf8'));
const isDependency = (id: string) =>
  Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`));

/** The three builds, chosen with `--mode`. */
const builds: Record<string, BuildEnvironmentOptions> = {
  lib: {
    outDir: 'dist/lib',
    minify: false,
    lib: {entry: {index: 'src/index.ts', core: 'src/core.ts'}, formats: ['es']},
    rolldownOptions: {external: isDependency, output: {chunkFileNames: 'chunks/[name]-[hash].js'}},
  },
  module: {
    lib: {entry: {a2ui: 'src/index.ts'}, formats: ['es']},
    rolldownOptions: {
      preserveEntrySignatures: 'allow-extension',
      output: {minify: true, chunkFileNames: 'a2ui-[name]-[hash].js'},
    },
  },
  iife: {
    lib: {entry: 'src/index.ts', formats: ['iife'], name: 'A2UI', fileName: () => 'a2ui.iife.js'},
  },
};

export default defineConfig(({mode}) => ({
  plugins: [iconSets(), trimTemplates()],
  // Browsers that have `light-dark()` and relative colours, which must reach them unchanged.
  build: {
    target: ['chrome123', 'firefox128', 'safari18'],
    emptyOutDir: false,
    cssMinify: true,
    ...builds[mode],
  },
  server: {host: '127.0.0.1'},
}));
