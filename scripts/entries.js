// The files of `src/entries/`, by what is built from them.
import {readFileSync} from 'node:fs';
import {basename} from 'node:path';

/** The package's exports. Each becomes `dist/lib/<name>.js`. */
export const LIBRARY_ENTRIES = Object.values(
  JSON.parse(readFileSync('package.json', 'utf8')).exports,
)
  .filter(({types}) => types)
  .map((target) => basename(target.default, '.js'));

/**
 * Each becomes `dist/a2ui-<name>.js`, which imports nothing. The classic scripts fetch these by themselves, and in one graph
 * with `a2ui.js`, AG-UI's SDK would add the rest of zod to it.
 */
export const SDK_TRANSPORTS = ['transport-a2a', 'transport-ag-ui'];

/**
 * Each becomes `dist/a2ui-<name>.js`. They work beside any main file, so they share chunks with each other and not with `a2ui.js`.
 * None may import lit-html, whose second copy a strict CSP refuses.
 */
export const SIDE_MODULES = [
  'catalog',
  'connect',
  'data',
  'devtools',
  'theme-v0_8',
  ...LIBRARY_ENTRIES.filter(
    (name) => name.startsWith('transport-') && !SDK_TRANSPORTS.includes(name),
  ),
];

/** A classic script cannot import, so each of these is one file. */
export const CLASSIC_SCRIPTS = {
  'main-file': 'a2ui.iife.js',
  full: 'a2ui-full.iife.js',
  catalog: 'a2ui-catalog.iife.js',
  devtools: 'a2ui-devtools.iife.js',
};
