// The files of `src/entries/`, by what is built from them.
import {readFileSync} from 'node:fs';
import {basename} from 'node:path';

/** The package's exports. Each becomes `dist/lib/<name>.js`. */
export const LIBRARY_ENTRIES = Object.values(
  JSON.parse(readFileSync('package.json', 'utf8')).exports,
)
  .filter(({types}) => types)
  .map((target) => basename(target.default, '.js'));

/** Each becomes `dist/a2ui-<name>.js`, which imports nothing. */
export const STANDALONE_MODULES = [
  'agent',
  'connect',
  'theme-v0_8',
  ...LIBRARY_ENTRIES.filter((name) => name.startsWith('transport-')),
];
