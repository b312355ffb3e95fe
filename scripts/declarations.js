import {execFileSync} from 'node:child_process';
import {readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import ts from 'typescript';
import {LIBRARY_ENTRIES} from './entries.js';
import {addFrameworkTypes} from './framework-types.js';

const TYPES = join('dist', 'lib', 'types');

/** The declaration files that the entries' types lead to. */
function reachable() {
  const files = new Set(LIBRARY_ENTRIES.map((name) => join(TYPES, 'entries', `${name}.d.ts`)));
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    for (const {fileName} of ts.preProcessFile(text).importedFiles)
      if (fileName.startsWith('.'))
        files.add(join(dirname(file), fileName.replace(/\.js$/, '.d.ts')));
  }
  return files;
}

/** Writes the package's types, without the members marked `@internal` and the files that nothing public needs. */
export function writeDeclarations(manifest) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], {stdio: 'inherit'});
  const kept = reachable();
  const all = readdirSync(TYPES, {recursive: true}).map((path) => join(TYPES, path));
  for (const file of all) if (file.endsWith('.d.ts') && !kept.has(file)) rmSync(file);
  for (const name of LIBRARY_ENTRIES)
    writeFileSync(`dist/lib/${name}.d.ts`, `export * from './types/entries/${name}.js';\n`);
  addFrameworkTypes(manifest);
}
